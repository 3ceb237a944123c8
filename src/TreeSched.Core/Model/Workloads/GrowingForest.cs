namespace TreeSched.Core;

/// <summary>A forest that grows by one conflict at a time and knows which would close a cycle.</summary>
internal sealed class GrowingForest(int count)
{
    private readonly int[] leaders = [.. Enumerable.Range(0, count)];
    private readonly int[] degrees = new int[count];

    // The exclusive or of a job's neighbours, and of the gaps to them. At a leaf that is its one neighbour and gap.
    private readonly int[] links = new int[count];
    private readonly long[] gaps = new long[count];

    /// <summary>The same number for all jobs of one tree.</summary>
    public int TreeOf(int job)
    {
        while (leaders[job] != job)
        {
            job = leaders[job] = leaders[leaders[job]];
        }

        return job;
    }

    /// <summary>Adds the conflict unless it closes a cycle.</summary>
    public void Join(int first, int second, long gap)
    {
        (int one, int other) = (TreeOf(first), TreeOf(second));
        if (one != other)
        {
            leaders[Math.Max(one, other)] = Math.Min(one, other);
            Toggle(first, second, gap, 1);
            Toggle(second, first, gap, 1);
        }
    }

    /// <summary>Roots the trees of the first jobs by plucking leaves. This uses the instance up.</summary>
    public Forest Root(int jobCount)
    {
        int[] parents = new int[jobCount];
        Array.Fill(parents, -1);
        for (int job = 0; job < jobCount; job++)
        {
            for (int leaf = job; degrees[leaf] == 1; leaf = parents[leaf])
            {
                (parents[leaf], degrees[leaf]) = (links[leaf], 0);
                Toggle(parents[leaf], leaf, gaps[leaf], -1);
            }
        }

        return Forest.FromParents(parents, gaps.AsSpan(0, jobCount).ToArray());
    }

    private void Toggle(int job, int neighbour, long gap, int change)
    {
        degrees[job] += change;
        links[job] ^= neighbour;
        gaps[job] ^= gap;
    }
}
