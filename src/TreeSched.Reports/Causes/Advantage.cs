namespace TreeSched.Reports;

/// <summary>Says where one run gains on another: by the size of the groups, or with a single group on the chain that ends it.</summary>
internal static class Advantage
{
    private const int FewestForSizes = 10;

    /// <summary>A sentence, where the workload allows one.</summary>
    public static IEnumerable<string> Of(RunResult winner, RunResult rival) =>
        winner.Workload is { Count: > 1, Grouping.Count: 1 } && winner.Packets is null
            ? ByChain(winner, rival)
            : BySize(winner, rival);

    private static IEnumerable<string> ByChain(RunResult winner, RunResult rival)
    {
        Link[] chain = new Chains(rival).ToEndOf(group: 0);
        (long ours, long theirs) = (chain.Sum(link => winner.WaitOf(link.Job)), chain.Sum(link => link.Wait));
        if (ours < theirs && !rival.Workload.Machine.Causal)
        {
            yield return $"Why: under {rival.Summary.Scheduler}, the chain of jobs that ends last takes {Wording.Count(chain.Sum(link => link.Work), "tick")} "
                + $"and waits {Wording.Whole(theirs)} more; under {winner.Summary.Scheduler} those jobs wait {Wording.Whole(ours)}.";
        }
    }

    private static IEnumerable<string> BySize(RunResult winner, RunResult rival)
    {
        long[] sizes = winner.Packets?.Network is { } network
            ? network.ByPacket(flow => (long)network.DistanceOf(flow))
            : Array.ConvertAll(winner.Workload.AsActual.WorkOfGroups(), long.CreateSaturating);
        (long median, long large) = (Percentile.Of([.. sizes], 50), Percentile.Of([.. sizes], 90));
        if (sizes.Length < FewestForSizes || median == large)
        {
            yield break;
        }

        (long[] ours, long[] theirs) = (TimesOf(winner), TimesOf(rival));
        string Change(Func<long, bool> counts)
        {
            double Total(long[] times) => times.Where((_, unit) => counts(sizes[unit])).Sum(time => (double)time);
            double change = (Total(ours) / Math.Max(1, Total(theirs))) - 1;
            return Math.Abs(change) < 0.0005
                ? "as long"
                : $"{Wording.Percent(Math.Abs(change))} {(change < 0 ? "less" : "longer")}";
        }

        string units = winner.Workload.HasAny(Features.Groups) ? "groups" : "jobs";
        string small = winner.Packets is null
            ? $"small {units} (up to {Wording.Count(median, "tick")} of work)"
            : $"short routes (up to {Wording.Count(median, "hop")})";
        yield return $"Why: against {rival.Summary.Scheduler}, {small} take {Change(one => one <= median)}, "
            + $"and {(winner.Packets is null ? "large" : "long")} ones (from {Wording.Whole(large)}) take {Change(one => one >= large)}.";
    }

    /// <summary>Each group's flow, or each packet's latency.</summary>
    public static long[] TimesOf(RunResult run) =>
        run.Packets is { } packets ? [.. packets.Latencies] : run.Workload.Grouping.Flows(run.Finishes);
}
