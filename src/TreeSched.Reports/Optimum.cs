namespace TreeSched.Reports;

/// <summary>What the runs on one workload show of the optimum of one model: it lies between their best bound and their best schedule.</summary>
internal sealed class Optimum
{
    private readonly Measure measure;
    private readonly RunSummary best;
    private readonly Bound bound;

    // Among policies alone, the best schedule says little.
    private readonly bool isSought;

    private Optimum(Measure measure, RunSummary[] runs, bool interrupts)
    {
        (this.measure, Interrupts) = (measure, interrupts);
        Bound[] bounds = [.. runs.Where(run => run.HasPreemptiveOptimum == interrupts).Select(BoundOf)];
        bound = bounds.MaxBy(one => (one.Value, one.IsOptimum))!;
        RunSummary[] allowed = Array.FindAll(runs, run => interrupts || Covers(run) || run.Preemptions == 0);
        (best, isSought) = (allowed.MinBy(Measure.ScoreOf)!, Array.Exists(allowed, run => !run.IsPolicy));
    }

    public bool Interrupts { get; }

    /// <summary>The figure of the ranking under which no schedule lies.</summary>
    public double Floor => measure.FloorOf(HeldAgainst(best, bound));

    /// <summary>One for each model that has a run. The first holds for all runs, and so is the yardstick of the ranking.</summary>
    public static Optimum[] Of(Measure measure, RunSummary[] runs) =>
        [
            .. from interrupts in runs.Select(run => run.HasPreemptiveOptimum).Distinct().OrderDescending()
            select new Optimum(measure, runs, interrupts),
        ];

    /// <summary>Whether the run's scheduler belongs to this model.</summary>
    public bool Covers(RunSummary run) => Interrupts || !run.HasPreemptiveOptimum;

    public Distance DistanceOf(RunSummary run)
    {
        Bound reached = new(long.CreateSaturating(best.Network?.TotalLatency ?? best.Objective));
        double least = isSought ? measure.Excess(HeldAgainst(run, reached)) ?? 0 : 0;
        return measure.DistanceOf(HeldAgainst(run, bound)) with { Least = Math.Max(0, least) };
    }

    /// <summary>The optimum as a line of text, with its objective where it is exact.</summary>
    public override string ToString()
    {
        string model =
            best.Network is not null ? ""
            : Interrupts ? " with interruptions"
            : " without interruptions";
        string floor = measure.FormatFloor(HeldAgainst(best, bound));
        string figure =
            bound.IsOptimum ? floor
            : isSought ? $"{floor} to {measure.Format(best)}"
            : $"at least {floor}";
        string objective =
            bound.IsOptimum && measure != Measure.Objective && best.Network is null
                ? $", objective {Wording.Whole(bound.Value)}"
                : "";
        return $"Optimum{model}: {measure.FigureName} {figure}{objective}";
    }

    private static Bound BoundOf(RunSummary run) =>
        run.Network is { } network
            ? new(network.TotalLatencyBound, network.LatencyBoundIsLeast)
            : new(run.LowerBound, run.BoundIsOptimum);

    private static RunSummary HeldAgainst(RunSummary run, Bound bound) =>
        run.Network is null
            ? run with
            {
                LowerBound = bound.Value,
                BoundIsOptimum = bound.IsOptimum,
            }
            : run.WithLatencyBound(bound.Value, bound.IsOptimum);
}
