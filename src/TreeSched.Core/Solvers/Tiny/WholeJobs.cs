namespace TreeSched.Core;

/// <summary>
/// The exact optimum of a tiny workload without interruptions. It tries the orders of the jobs, each of which starts as soon as those
/// before it allow. An optimum's own order of starts gives it back, so only orders whose starts never fall are followed.
/// </summary>
internal sealed class WholeJobs(Workload workload)
{
    public const int MostJobs = 12;
    public const Features Understands = Features.Queued & ~Features.CrowdedLocks;

    private readonly CoreQueue cores = new(workload);
    private readonly bool[] isPlaced = new bool[workload.Count];
    private readonly long[] finishes = new long[workload.Count];
    private long[] best = [];
    private Int128 least = Int128.MaxValue;

    /// <summary>The starts that have been worked out.</summary>
    public long Work { get; private set; }

    /// <summary>The runs of an optimum, or null if it takes more work.</summary>
    public Run[]? Optimum(long mostWork)
    {
        Extend(placed: 0, lastJob: -1, lastStart: 0, mostWork);
        return Work <= mostWork ? Schedule.Over(workload, best).Runs.ToArray() : null;
    }

    private void Extend(int placed, int lastJob, long lastStart, long mostWork)
    {
        // No job that is left starts before the last one did, nor before it could now.
        Span<long> starts = stackalloc long[workload.Count];
        foreach (int job in workload.Precedence.Order)
        {
            if (!isPlaced[job])
            {
                starts[job] = StartOf(job);
                finishes[job] = Math.Max(starts[job], lastStart) + workload.Lengths[job];
            }
        }

        Work += workload.Count;
        if (workload.WideObjectiveOf(finishes) is var bound && bound >= least)
        {
            return;
        }

        if (placed == workload.Count)
        {
            (best, least) = ([.. finishes], bound);
        }

        Span<long> saved = stackalloc long[cores.State.Length];
        cores.State.CopyTo(saved);
        for (int job = 0; job < workload.Count && Work <= mostWork; job++)
        {
            // Jobs that start together are tried in one order, unless the first is a barrier that the second may await.
            bool isInOrder =
                starts[job] > lastStart
                || (starts[job] == lastStart && (job > lastJob || workload.Lengths[lastJob] == 0));
            if (!isPlaced[job] && isInOrder && MayComeNext(job))
            {
                (isPlaced[job], finishes[job]) = (true, starts[job] + workload.Lengths[job]);
                if (!workload.IsDelay(job))
                {
                    cores.TakeUntil(finishes[job]);
                }

                Extend(placed + 1, job, starts[job], mostWork);
                isPlaced[job] = false;
                saved.CopyTo(cores.State);
            }
        }
    }

    private bool MayComeNext(int job)
    {
        foreach (int awaited in workload.Precedence.AwaitedBy(job))
        {
            if (!isPlaced[awaited])
            {
                return false;
            }
        }

        return true;
    }

    private long StartOf(int job)
    {
        long start = Math.Max(workload.Precedence.ReadyAt(job, finishes), workload.IsDelay(job) ? 0 : cores.FirstFree);
        ReadOnlySpan<int> neighbours = workload.Graph.NeighboursOf(job);
        for (int i = 0; i < neighbours.Length; i++)
        {
            start = isPlaced[neighbours[i]]
                ? Math.Max(start, finishes[neighbours[i]] + workload.Graph.GapsOf(job)[i])
                : start;
        }

        return start;
    }
}
