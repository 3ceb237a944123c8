namespace TreeSched.Core;

/// <summary>Each job's children in the order in which it forks them, and how many it has forked.</summary>
internal sealed class Forks
{
    private readonly Groups<KeyedJob> children;
    private readonly int[] forked;

    public Forks(Workload workload)
    {
        Groups<int> listed = Groups.PositionsByKey(workload.Graph.Parents, workload.Count);
        children = new Groups<KeyedJob>(
            listed.Starts,
            Array.ConvertAll(listed.Items, child => new KeyedJob(workload.TrueForkOf(child), child))
        );
        for (int job = 0; job < workload.Count; job++)
        {
            RadixSort.Sort(children[job]);
        }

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
