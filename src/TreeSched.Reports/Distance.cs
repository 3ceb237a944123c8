namespace TreeSched.Reports;

/// <summary>The one distance from the optimum that people are told: in flow, in a network's latency, or with cost steps in the objective.</summary>
/// <param name="Measure">What it is measured in.</param>
/// <param name="Excess">The ratio to the bound, less 1; null if the bound is 0 and the run's figure is not.</param>
/// <param name="IsExact">Whether the bound is the optimum. If not, the excess is an upper limit.</param>
internal readonly record struct Distance(string Measure, double? Excess, bool IsExact)
{
    public const string BoundNote = "≤ is measured from a lower bound: the true distance may be smaller.";

    /// <summary>The heading of its column.</summary>
    public string Heading => $"{char.ToUpperInvariant(Measure[0])}{Measure[1..]}\nabove optimum";

    public static Distance Of(RunSummary run, Workload workload) =>
        run.Network is { } network ? new("latency", network.LatencyExcess, network.LatencyBoundIsLeast)
        : workload.Cost.IsFinishTime
            ? new(workload.HasWeights ? "weighted flow" : "flow", run.FlowExcess, run.BoundIsOptimum)
        : new("objective", run.Excess, run.BoundIsOptimum);

    /// <summary>
    /// "optimal" only for a proven optimum, "+2.5%" for a known distance, and "≤ 2.5%", rounded up, where only a bound is known.
    /// </summary>
    public override string ToString() =>
        Excess switch
        {
            0 => "optimal",
            null => "unbounded",
            { } ratio when !IsExact => $"≤ {Wording.Percent(Math.Round(ratio, ratio < 0.01 ? 4 : 3, MidpointRounding.ToPositiveInfinity))}",
            < 0.0001 => "< 0.01%",
            { } ratio => $"+{Wording.Percent(ratio)}",
        };
}
