namespace TreeSched.Core;

/// <summary>Every job's neighbours and the gaps to them, in flat arrays.</summary>
internal sealed class Adjacency
{
    public Adjacency(ConflictGraph graph)
    {
        ReadOnlySpan<int> parents = graph.Parents;
        Starts = new int[parents.Length + 1];
        for (int job = 0; job < parents.Length; job++)
        {
            if (parents[job] >= 0)
            {
                Starts[job]++;
                Starts[parents[job]]++;
            }
        }

        foreach ((int first, int second, _) in graph.Extras)
        {
            Starts[first]++;
            Starts[second]++;
        }

        Groups.Accumulate(Starts);
        Neighbours = new int[2 * graph.Count];
        Gaps = new long[2 * graph.Count];
        for (int i = graph.Extras.Length - 1; i >= 0; i--)
        {
            Prepend(graph.Extras[i].First, graph.Extras[i].Second, graph.Extras[i].Gap);
        }

        for (int job = parents.Length - 1; job >= 0; job--)
        {
            if (parents[job] >= 0)
            {
                Prepend(job, parents[job], graph.ParentGaps[job]);
            }
        }
    }

    /// <summary>Where each job's entries begin, with one more entry for the end.</summary>
    public int[] Starts { get; }

    public int[] Neighbours { get; }

    public long[] Gaps { get; }

    public int DegreeOf(int job) => Starts[job + 1] - Starts[job];

    public ReadOnlySpan<int> NeighboursOf(int job) => Neighbours.AsSpan(Starts[job], DegreeOf(job));

    public ReadOnlySpan<long> GapsOf(int job) => Gaps.AsSpan(Starts[job], DegreeOf(job));

    private void Prepend(int first, int second, long gap)
    {
        int atFirst = --Starts[first];
        int atSecond = --Starts[second];
        Neighbours[atFirst] = second;
        Neighbours[atSecond] = first;

        // Pages of zeros that are never written take no memory.
        if (gap != 0)
        {
            Gaps[atFirst] = Gaps[atSecond] = gap;
        }
    }
}
