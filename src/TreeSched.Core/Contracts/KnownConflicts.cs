using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// The conflicts between jobs that have arrived, which is all of the graph that a policy may see. Each job's neighbours
/// are listed by release, so the known ones are a prefix that only grows. On a causal machine that order is not known in
/// advance, so jobs are added as they have arrived.
/// </summary>
internal sealed class KnownConflicts
{
    private readonly Adjacency all;
    private readonly ResourceTable resources;
    private readonly int[]? counts;
    private readonly List<int>? arrived;
    private int[] neighbours;
    private long[] gaps;
    private int added;

    /// <param name="workload">The conflicts and the releases.</param>
    /// <param name="resources">The jobs' states.</param>
    /// <param name="arrived">On a causal machine, the growing list of the jobs that have arrived.</param>
    public KnownConflicts(Workload workload, ResourceTable resources, List<int>? arrived)
    {
        (all, this.resources, this.arrived) = (workload.Graph.Adjacency, resources, arrived);
        (neighbours, gaps) = (all.Neighbours, all.Gaps);
        if (arrived is not null)
        {
            (neighbours, gaps, counts) = (new int[neighbours.Length], new long[gaps.Length], new int[workload.Count]);
            return;
        }

        // Without releases every job has arrived before the policy can ask about any.
        if (!workload.HasReleases)
        {
            return;
        }

        counts = new int[workload.Count];
        List<KeyedJob> entries = [];
        for (int job = 0; job < counts.Length; job++)
        {
            if (!IsByRelease(all.NeighboursOf(job), workload.Releases))
            {
                SortByRelease(job, workload, entries);
            }
        }
    }

    public ReadOnlySpan<int> NeighboursOf(int job) => neighbours.AsSpan(all.Starts[job], CountOf(job));

    public ReadOnlySpan<long> GapsOf(int job) => gaps.AsSpan(all.Starts[job], CountOf(job));

    private void Add(int job)
    {
        for (int entry = all.Starts[job]; entry < all.Starts[job + 1]; entry++)
        {
            int place = all.Starts[all.Neighbours[entry]] + counts![all.Neighbours[entry]]++;
            neighbours[place] = job;
            if (all.Gaps[entry] != 0)
            {
                gaps[place] = all.Gaps[entry];
            }
        }
    }

    private static bool IsByRelease(ReadOnlySpan<int> jobs, ReadOnlySpan<long> releases)
    {
        for (int i = 1; i < jobs.Length; i++)
        {
            if (releases[jobs[i - 1]] > releases[jobs[i]])
            {
                return false;
            }
        }

        return true;
    }

    private void SortByRelease(int job, Workload workload, List<KeyedJob> entries)
    {
        if (neighbours == all.Neighbours)
        {
            (neighbours, gaps) = ([.. neighbours], workload.Graph.HasGaps ? [.. gaps] : gaps);
        }

        entries.Clear();
        for (int entry = all.Starts[job]; entry < all.Starts[job + 1]; entry++)
        {
            entries.Add(new KeyedJob(workload.Releases[all.Neighbours[entry]], entry));
        }

        RadixSort.Sort(CollectionsMarshal.AsSpan(entries));
        for (int i = 0; i < entries.Count; i++)
        {
            neighbours[all.Starts[job] + i] = all.Neighbours[entries[i].Job];
            if (gaps != all.Gaps)
            {
                gaps[all.Starts[job] + i] = all.Gaps[entries[i].Job];
            }
        }
    }

    private int CountOf(int job)
    {
        ReadOnlySpan<int> listed = neighbours.AsSpan(all.Starts[job], all.DegreeOf(job));
        if (counts is null)
        {
            return listed.Length;
        }

        while (added < arrived?.Count)
        {
            Add(arrived[added++]);
        }

        ref int known = ref counts[job];
        while (arrived is null && known < listed.Length && resources.StateOf(listed[known]) != JobState.Unreleased)
        {
            known++;
        }

        return known;
    }
}
