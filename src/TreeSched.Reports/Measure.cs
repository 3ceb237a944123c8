using System.Globalization;

namespace TreeSched.Reports;

/// <summary>What runs on one input are ranked by and measured in, in every table, sweep, report and gate.</summary>
/// <param name="Name">What the distance from the optimum is measured in.</param>
/// <param name="FigureName">The figure by which people are told the ranking.</param>
/// <param name="Figure">A run's figure.</param>
/// <param name="Excess">A run's ratio to its bound, less 1.</param>
internal sealed record Measure(
    string Name,
    string FigureName,
    Func<RunSummary, double> Figure,
    Func<RunSummary, double?> Excess
)
{
    public static Measure Flow { get; } = new("flow", "mean flow", run => run.MeanFlow, run => run.FlowExcess);

    /// <summary>For one group that is there from tick 0, such as a build, whose flow this is.</summary>
    public static Measure Makespan { get; } = new("makespan", "makespan", run => run.Makespan, run => run.FlowExcess);

    public static Measure WeightedFlow { get; } =
        new("weighted flow", "weighted flow", run => (double)ScoreOf(run), run => run.FlowExcess);

    public static Measure Objective { get; } = new("objective", "objective", run => run.Objective, run => run.Excess);

    public static Measure Latency { get; } =
        new(
            "latency",
            "mean latency",
            run => run.Network?.MeanLatency ?? run.MeanFlow,
            run => run.Network?.LatencyExcess
        );

    /// <summary>The heading of the column of distances.</summary>
    public string Heading => $"{Wording.Capital(Name)}\nabove optimum";

    private bool IsMean => this == Flow || this == Latency;

    public static Measure Of(Workload workload, bool isNetwork) =>
        isNetwork ? Latency
        : !workload.Cost.IsFinishTime ? Objective
        : Chains.IsOneGroup(workload) && workload.Grouping.Releases[0] == 0 ? Makespan
        : workload.HasWeights ? WeightedFlow
        : Flow;

    public static Measure Of(RunResult run) => Of(run.Workload, run.Summary.Network is not null);

    /// <summary>The one that serves two inputs, as those of a sweep may differ.</summary>
    public Measure Or(Measure other) =>
        this == other
            ? this
            : Array.Find([Latency, Objective, WeightedFlow], one => one == this || one == other) ?? Flow;

    /// <summary>What a run is ranked by, exactly: its total latency, or what its jobs cost after their releases.</summary>
    public static Int128 ScoreOf(RunSummary run) => run.Network?.TotalLatency ?? run.Objective - run.ReleaseCost;

    public Distance DistanceOf(RunSummary run) =>
        new(Excess(run), run.Network?.LatencyBoundIsLeast ?? run.BoundIsOptimum);

    /// <summary>The figure that a run would have at its bound.</summary>
    public double FloorOf(RunSummary run) =>
        this == Objective ? run.LowerBound : Figure(run) / (1 + (Excess(run) ?? double.PositiveInfinity));

    /// <summary>The same as text. Sums are exact, where a double might round a bound up.</summary>
    public string FormatFloor(RunSummary run) =>
        this == Objective || this == WeightedFlow ? Format(run with { Objective = run.LowerBound })
        : DistanceOf(run).IsExact ? Format(FloorOf(run))
        : FormatBelow(FloorOf(run));

    /// <summary>A run's figure as text.</summary>
    public string Format(RunSummary run) =>
        this == Objective ? Wording.Whole(run.Objective)
        : this == WeightedFlow ? Wording.Whole((long)ScoreOf(run))
        : this == Makespan ? Wording.Whole(run.Makespan)
        : Format(Figure(run));

    /// <summary>The same for a mean of figures.</summary>
    public string Format(double figure) =>
        IsMean ? Wording.Mean(figure) : figure.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>The same rounded down, for a bound. The little extra undoes the rounding of a quotient.</summary>
    public string FormatBelow(double floor) =>
        Format(IsMean && floor < 100_000 ? Math.Floor((100 * floor) + 1e-6) / 100 : Math.Floor(floor + 1e-6));

    /// <summary>"a mean flow of 3.67 ticks", or "an objective of 11".</summary>
    public string Say(string figure) =>
        this == Objective ? $"an {FigureName} of {figure}" : $"a {FigureName} of {figure} ticks";

    public string Say(RunSummary run) => Say(Format(run));
}
