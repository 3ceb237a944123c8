namespace TreeSched.Core;

/// <summary>Each job's children in the order in which it forks them, and how many it has forked.</summary>
internal sealed class Forks
{
    private readonly Groups<KeyedJob> children;
    private readonly int[] forked;

    public Forks(Workload workload)
    {
        KeyedJob[] all =
        [
            .. Enumerable
                .Range(0, workload.Count)
                .Where(job => workload.Graph.Parents[job] >= 0)
                .Select(job => new KeyedJob(workload.TrueForkOf(job), job)),
        ];
        RadixSort.Sort<KeyedJob>(all);
        children = Groups.ByKey<KeyedJob>(all, workload.Count, child => workload.Graph.Parents[child.Job]);
        forked = new int[workload.Count];
    }

    /// <summary>The children that are yet to be forked, each with the work that comes before it.</summary>
    public ReadOnlySpan<KeyedJob> Ahead(int job) => children[job][forked[job]..];

    /// <summary>Takes the children that a job has forked, since the last call, once it has done this much work.</summary>
    public ReadOnlySpan<KeyedJob> Take(int job, long work)
    {
        ReadOnlySpan<KeyedJob> ahead = Ahead(job);
        int count = 0;
        while (count < ahead.Length && ahead[count].Key <= work)
        {
            count++;
        }

        forked[job] += count;
        return ahead[..count];
    }
}
