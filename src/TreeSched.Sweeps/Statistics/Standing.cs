namespace TreeSched.Sweeps;

/// <summary>How one scheduler did at one point, over the seeds for which it has figures.</summary>
/// <param name="First">Its first run, which tells what kind of scheduler it is.</param>
/// <param name="Measure">The figure by which schedulers are ranked.</param>
/// <param name="Behind">The measure less the reference's, paired by seed; null for the reference, or without a seed in common.</param>
internal sealed record Standing(RunSummary First, Estimate Measure, Estimate? Behind)
{
    public string Scheduler => First.Scheduler;

    /// <summary>The mean of its distances from the optimum that all are held against, as <c>compare</c> gives them.</summary>
    public required Distance Distance { get; init; }

    /// <summary>The same from the optimum without interruptions, if that is another and it never interrupts.</summary>
    public required Distance? OwnDistance { get; init; }

    /// <summary>The 99th percentile of flow, or in a network the 95th of latency; null where a journal lacks it.</summary>
    public required Estimate? Tail { get; init; }

    public required Estimate? Utilisation { get; init; }

    /// <summary>Says its figure, as in "fifo has a makespan of 20 ticks".</summary>
    public string Has(Measure measure) => $"{Scheduler} has {measure.Say(measure.Format(Measure.Mean))}";
}

/// <summary>The schedulers at one point.</summary>
/// <param name="Point">The point.</param>
/// <param name="Standings">Those that have any figures, best first.</param>
/// <param name="Reference">The scheduler that differences are taken from: the baseline if it has figures, else the best.</param>
/// <param name="Winner">The contender that all others are behind by more than noise, if any.</param>
/// <param name="Loser">The one of three or more that is so behind all others, if any.</param>
internal sealed record PointSummary(
    Point Point,
    IReadOnlyList<Standing> Standings,
    string? Reference,
    string? Winner,
    string? Loser
)
{
    /// <summary>The mean over the seeds of the figure under which no schedule is proven to lie.</summary>
    public required double? Floor { get; init; }

    /// <summary>Whether a schedule that interrupts jobs may lie under the floor, since none was tried on some seed.</summary>
    public required bool FloorIsUninterrupted { get; init; }

    /// <summary>The policy with the least mean, or without a policy any scheduler.</summary>
    public Standing? Best => Standings.OrderBy(row => !row.First.IsPolicy).FirstOrDefault();
}
