namespace TreeSched.Reports;

/// <summary>What each group costs more in one run than in its reference. A job that names no group is one.</summary>
/// <param name="Run">The run in question.</param>
/// <param name="Reference">The best run at hand that its scheduler would have been allowed to make.</param>
internal sealed record Losses(RunResult Run, RunResult Reference)
{
    public long[] Ends { get; } = [.. Run.Workload.Grouping.Latest(Run.Finishes)];

    public long[] ReferenceEnds { get; } = [.. Run.Workload.Grouping.Latest(Reference.Finishes)];

    /// <summary>The groups that lose anything.</summary>
    public IEnumerable<int> Losers => Enumerable.Range(0, Ends.Length).Where(group => LossOf(group) > 0);

    /// <summary>Whether a run of <c>auto</c> on the true lengths could be a better reference than any run at hand.</summary>
    public static bool NeedReference(Comparison comparison)
    {
        RunResult[] runs = [.. comparison.Ranked];
        bool made = !comparison.Workload.HasActuals && comparison.Outcomes.Any(outcome => outcome.Scheduler == "auto");
        return !made
            && Array.Exists(runs, run =>
                AppliesTo(run) && !Rivals(run, runs).Any(other => other.Summary.IsOptimal)
            );
    }

    /// <summary>An optimal run has nothing to regret, one group has no other to lose to, and a network's jobs differ from run to run.</summary>
    public static bool AppliesTo(RunResult run) =>
        run is { Packets: null, Summary.IsOptimal: false } && !Chains.IsOneGroup(run.Workload);

    /// <summary>An entry for each run that has a better one to be held against.</summary>
    public static Losses[] Of(RunResult[] runs, RunResult? extra)
    {
        RunResult[] all = extra is null ? runs : [.. runs, extra];
        return
        [
            .. from run in runs
            where AppliesTo(run)
            let reference = Rivals(run, all).MinBy(other => (other.Summary.Objective, !other.Summary.IsOptimal))!
            where reference.Summary.Objective < run.Summary.Objective
            select new Losses(run, reference),
        ];
    }

    /// <summary>What a group adds to the objective, less what it adds in the reference.</summary>
    public long LossOf(int group) =>
        Run.Workload.Grouping.Weights[group]
        * (Run.Workload.Cost.At(Ends[group]) - Run.Workload.Cost.At(ReferenceEnds[group]));

    private static IEnumerable<RunResult> Rivals(RunResult run, RunResult[] runs) =>
        runs.Where(other => run.Summary.Preemptive || !other.Summary.Preemptive);
}
