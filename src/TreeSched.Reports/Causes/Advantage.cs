namespace TreeSched.Reports;

/// <summary>Says where one run gains on another: by the size of the groups, or with a single group on the chain that ends it.</summary>
internal static class Advantage
{
    private const int FewestForSizes = 10;
    private const double Least = 0.0005;

    /// <summary>A sentence, where the workload allows one.</summary>
    public static IEnumerable<string> Of(RunResult winner, RunResult rival) =>
        Chains.IsOneGroup(winner.Workload) ? ByChain(winner, rival) : BySize(winner, rival);

    private static IEnumerable<string> ByChain(RunResult winner, RunResult rival)
    {
        // A job's whole wait would count that for its fork, and a link's does not.
        Link[] chain = rival.Workload.Machine.Causal ? [] : new Chains(rival).ToEndOf(group: 0);
        (long ours, long theirs) = (chain.Sum(link => winner.WaitOf(link.Job)), chain.Sum(link => link.Wait));
        if (ours < theirs)
        {
            yield return $"Why: under {rival.Summary.Scheduler}, the chain of jobs that ends last takes {Wording.Count(chain.Sum(link => link.Work), "tick")} "
                + $"and waits {Wording.Whole(theirs)} more; under {winner.Summary.Scheduler} those jobs wait {Wording.Whole(ours)}.";
        }
    }

    /// <summary>With weights, a size is work over weight. Under cost steps, times do not explain the ranking.</summary>
    private static IEnumerable<string> BySize(RunResult winner, RunResult rival)
    {
        Workload workload = winner.Workload;
        int WeightOf(int unit) => winner.Packets is null ? workload.Grouping.Weights[unit] : 1;
        long[] sizes = winner.Packets?.Network is { } network
            ? network.ByPacket(flow => (long)network.DistanceOf(flow))
            : [.. workload.AsActual.WorkOfGroups().Select((work, group) => Place.KeyOf(work / WeightOf(group)))];
        (long median, long large) = (Percentile.Of([.. sizes], 50), Percentile.Of([.. sizes], 90));
        if (sizes.Length < FewestForSizes || median == large || !workload.Cost.IsFinishTime)
        {
            yield break;
        }

        (long[] ours, long[] theirs) = (TimesOf(winner), TimesOf(rival));
        double Change(Func<long, bool> counts)
        {
            double Total(long[] times) =>
                times.Select((time, unit) => counts(sizes[unit]) ? (double)time * WeightOf(unit) : 0).Sum();
            return (Total(ours) / Math.Max(1, Total(theirs))) - 1;
        }

        static string Said(double change) =>
            Math.Abs(change) < Least
                ? "the same"
                : $"{Wording.Percent(Math.Abs(change))} {(change < 0 ? "less" : "more")}";
        (double ofSmall, double ofLarge) = (Change(size => size <= median), Change(size => size >= large));
        string units =
            winner.Packets is not null ? "routes"
            : workload.HasAny(Features.Groups) ? "groups"
            : "jobs";
        if (Math.Min(ofSmall, ofLarge) <= -Least)
        {
            yield return $"Why: against {rival.Summary.Scheduler}, the shorter half of the {units}{(workload.HasWeights ? " for their weight" : "")} "
                + $"take {Said(ofSmall)} time, and the longest tenth {Said(ofLarge)}.";
        }
    }

    /// <summary>Each group's flow, or each packet's latency.</summary>
    public static long[] TimesOf(RunResult run) =>
        run.Packets is { } packets ? [.. packets.Latencies] : run.Workload.Grouping.Flows(run.Finishes);
}
