using System.Globalization;

namespace TreeSched.Reports;

/// <summary>An output field: its name, and its value as text, a whole number, a fraction, a truth value or null.</summary>
internal sealed record ResultField(string Name, Func<RunSummary, object?> ValueOf)
{
    /// <summary>Whether a run has the field. By default it has it unless the value is null.</summary>
    public Func<RunSummary, bool> AppliesTo { get; init; } = run => ValueOf(run) is not null;
}

/// <summary>The fields that scripts read, in their order. JSON and CSV both take them from here.</summary>
internal static class ResultFields
{
    private static readonly ResultField[] Always =
    [
        new("preemptive", run => run.Preemptive),
        new("jobs", run => run.Jobs),
        new("conflicts", run => run.Conflicts),
        new("objective", run => run.Objective),
        new("lowerBound", run => run.LowerBound),
        new("boundIsOptimum", run => run.BoundIsOptimum),
        new("excess", run => Ratio(run.Excess)),
        new("flowExcess", run => Ratio(run.FlowExcess)),
        new("status", Outcome.StatusOf),
        new("sumCompletion", run => run.SumCompletion),
        new("meanCompletion", run => Mean(run.MeanCompletion)),
        new("meanFlow", run => Mean(run.MeanFlow)),
        new("p95Flow", run => run.P95Flow),
        new("meanWait", run => Mean(run.MeanWait)),
        new("makespan", run => run.Makespan),
        new("preemptions", run => run.Preemptions),
    ];

    private static readonly ResultField[] Sometimes =
    [
        new("frames", run => run.Network is { Frames: > 0 } network ? network.Frames : null)
        {
            AppliesTo = run => run.Network is not null,
        },
        new("packets", run => run.Network?.Packets),
        new("delivered", run => run.Network?.Delivered),
        new("meanLatency", run => run.Network is { } network ? Mean(network.MeanLatency) : null),
        new("p95Latency", run => run.Network?.P95Latency),
        new("blockedLinks", run => run.Network?.BlockedLinks),
        new("messages", run => run.Messages),
        new("informedObjective", run => run.InformedObjective),
        new("latencyBound", run => run.Network?.LatencyBound is { } bound ? Math.Floor(1000 * bound) / 1000 : null),
        new("latencyExcess", run => Ratio(run.Network?.LatencyExcess)),
        new("cores", run => (long?)run.Cores) { AppliesTo = run => run.PeakRunning is not null },
        new("peakRunning", run => run.PeakRunning),
        new("groups", run => run.Groups),
        new("p99Flow", run => run.P99Flow),
        new("maxFlow", run => run.MaxFlow),
        new("utilisation", run => Ratio(run.Utilisation)) { AppliesTo = run => run.Groups is not null },
        new("recordedMeanFlow", run => run.Recorded is { } recorded ? Mean(recorded.MeanFlow) : null),
        new("recordedMakespan", run => run.Recorded?.Makespan),
        new("knows", run => run.Knows is { } knows ? Wording.Name(knows) : null),
    ];

    public static IReadOnlyList<ResultField> Timings { get; } =
    [
        new("loadSeconds", run => Math.Round(run.Timings.LoadSeconds, 6)),
        new("solveSeconds", run => Math.Round(run.Timings.SolveSeconds, 6)),
        new("simulateSeconds", run => Math.Round(run.Timings.SimulateSeconds, 6)),
        new("boundSeconds", run => Math.Round(run.Timings.BoundSeconds, 6)),
    ];

    /// <summary>The fields after <c>scenario</c> and <c>scheduler</c>: the usual ones, then those that any of these runs has.</summary>
    public static IReadOnlyList<ResultField> Of(params IEnumerable<RunSummary> runs) =>
        [.. Always, .. Sometimes.Where(field => runs.Any(field.AppliesTo))];

    private static double Mean(double value) => Math.Round(value, 3, MidpointRounding.AwayFromZero);

    /// <summary>Six significant digits, so that a small excess never reads as none.</summary>
    private static double? Ratio(double? value) =>
        value is { } ratio
            ? double.Parse(ratio.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : null;
}
