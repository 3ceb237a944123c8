namespace TreeSched.Core;

/// <summary>Holds a workload against a scheduler's <see cref="Needs"/>, and puts needs into words.</summary>
internal static class Requirements
{
    private static readonly (Needs Need, string Words, Func<Workload, string?> Breach)[] Rules =
    [
        (Needs.Forest, "a forest", workload => FindCycle(workload, oddOnly: false)),
        (Needs.Paths, "paths", workload => FindCycle(workload, oddOnly: false) ?? FindBranch(workload)),
        (Needs.Bipartite, "a bipartite graph", workload => FindCycle(workload, oddOnly: true)),
        (Needs.NoGaps, "no gaps", FindGap),
        (Needs.NoCostSteps, "no cost steps", workload => workload.Cost.IsFinishTime ? null : "the scenario has them"),
        (Needs.NoWeights, "no weights", workload => Has(workload, workload.Weights.IndexOfAnyExcept(1), "a weight")),
        (Needs.NoReleases, "no releases", workload =>
            Has(workload, workload.Releases.IndexOfAnyExcept(0), "a release")
        ),
    ];

    private static readonly (MachineFeatures Feature, string Words)[] Features =
    [
        (MachineFeatures.Cores, "a limit on cores"),
        (MachineFeatures.Causal, "causal forks"),
        (MachineFeatures.SwitchCost, "a switch cost"),
    ];

    public static MachineFeatures Takes(this IScheduler scheduler) =>
        scheduler.TakesPackets() ? MachineFeatures.None
        : scheduler.Info.Takes ?? (scheduler is IPlanner ? MachineFeatures.None : MachineFeatures.All);

    public static string Describe(Needs needs) =>
        string.Join(", ", Rules.Where(rule => needs.HasFlag(rule.Need)).Select(rule => rule.Words));

    /// <summary>Whether a scheduler takes a network's packets as they are, and no jobs.</summary>
    public static bool TakesPackets(this IScheduler scheduler) => scheduler is IPacketPolicy or IPacketPlanner;

    public static bool IsPlanner(this IScheduler scheduler) => scheduler is IPlanner or IPacketPlanner;

    public static bool AreMet(Needs needs, Workload workload) => FirstBreach(needs, workload) is null;

    /// <exception cref="UnsupportedWorkloadException">A need is not met.</exception>
    public static void Check(SchedulerInfo info, Workload workload)
    {
        if (FirstBreach(info.Needs, workload) is { } breach)
        {
            throw new UnsupportedWorkloadException(info.Name, breach, AlternativeFor(info, workload));
        }
    }

    /// <exception cref="UnsupportedWorkloadException">A need is not met, or the scheduler does not take the machine.</exception>
    public static void CheckWithMachine(IScheduler scheduler, Workload workload)
    {
        MachineFeatures lacking = workload.Machine.Features & ~scheduler.Takes();
        if (lacking != MachineFeatures.None)
        {
            string words = string.Join(
                " or ",
                Features.Where(one => lacking.HasFlag(one.Feature)).Select(one => one.Words)
            );
            throw new UnsupportedWorkloadException(
                scheduler.Info.Name,
                $"does not take {words}",
                AlternativeFor(scheduler.Info, workload)
            );
        }

        Check(scheduler.Info, workload);
    }

    private static string AlternativeFor(SchedulerInfo info, Workload workload) =>
        (workload.Graph.IsForest, info.Preemptive) switch
        {
            (_, false) when workload.Machine != MachineSpec.Ideal => "auto",
            (true, false) => "optimal",
            (true, true) => "preemptive",
            (false, false) => "forest-search",
            (false, true) => "srpt",
        };

    private static string? FirstBreach(Needs needs, Workload workload)
    {
        foreach ((Needs need, string words, Func<Workload, string?> findBreach) in Rules)
        {
            if (needs.HasFlag(need) && findBreach(workload) is { } breach)
            {
                return $"needs {words}, but {breach}";
            }
        }

        return null;
    }

    private static string? Has(Workload workload, int job, string what) =>
        job < 0 ? null : $"'{workload.IdOf(job)}' has {what}";

    private static string? FindGap(Workload workload)
    {
        if (!workload.Graph.HasGaps)
        {
            return null;
        }

        (int first, int second, long gap) = workload.Graph.All().First(conflict => conflict.Gap > 0);
        return $"'{workload.IdOf(first)}' and '{workload.IdOf(second)}' have a gap of {gap}";
    }

    private static string? FindBranch(Workload workload)
    {
        for (int job = 0; job < workload.Count; job++)
        {
            if (workload.Graph.NeighboursOf(job).Length is > 2 and int degree)
            {
                return Has(workload, job, $"{degree:N0} conflicts");
            }
        }

        return null;
    }

    private static string? FindCycle(Workload workload, bool oddOnly) =>
        Cycle.Find(workload.Graph, oddOnly) is { } cycle
            ? $"the conflicts close the cycle {Cycle.Describe(cycle, workload.IdOf)}"
            : null;
}
