namespace TreeSched.Core;

/// <summary>
/// Looks for the shares at which <see cref="ShareProof"/> proves most (MPLP; Globerson and Jaakkola, 2007). It visits the
/// cliques in turn, and leaves each member an equal part of the clique's best total for each of its starts, which never
/// lowers the bound. It uses only arithmetic that gives the same bits everywhere.
/// </summary>
internal sealed class Shares
{
    private readonly ShareLayout layout;
    private readonly CliqueTable table;

    // What each job keeps, above its cost at its release; and what each clique takes from each member.
    private readonly float[][] kept;
    private readonly float[][][] taken;
    private readonly float[][] costs;
    private readonly float[][] others;
    private readonly int[] cyclic;

    /// <summary>Settles the trees that hang from the cycles, once and exactly: a leaf's clique hands all to the other job.</summary>
    public Shares(ShareLayout layout)
    {
        (this.layout, table) = (layout, new CliqueTable(layout));
        kept = Array.ConvertAll(layout.Sizes, size => new float[size]);
        foreach ((int job, float[] row) in kept.Index())
        {
            for (int place = 0; place < row.Length; place++)
            {
                row[place] = (float)(
                    (double)layout.Workload.Weights[job] * (layout.CostOf(job, place) - layout.CostOf(job, 0))
                );
            }
        }

        taken = Array.ConvertAll(layout.Cliques, clique =>
            Array.ConvertAll(clique.Jobs, job => new float[layout.Sizes[job]])
        );
        int largest = layout.Cliques.Select(clique => clique.Jobs.Length).DefaultIfEmpty().Max();
        (costs, others) = (FloatRows.Of(largest, layout.Sizes.Max()), FloatRows.Of(largest, layout.Sizes.Max()));
        List<(int Clique, int Heir)> hanging = Hanging(layout.Cliques, layout.Workload.Count);
        hanging.ForEach(leaf => Visit(leaf.Clique, leaf.Heir));
        cyclic = [.. Enumerable.Range(0, layout.Cliques.Length).Except(hanging.Select(leaf => leaf.Clique))];
    }

    /// <summary>About what the shares prove above the jobs' costs at their releases.</summary>
    public double Delay => kept.Sum(row => (double)row.Min());

    /// <summary>The cliques that no cycle of cliques passes, leaves first, each with the one member that it shares with later ones.</summary>
    public static List<(int Clique, int Heir)> Hanging(Clique[] cliques, int jobCount)
    {
        // The exclusive or of the cliques that a job is still in. Where that is one, it is that clique.
        (int[] counts, int[] joined) = (new int[jobCount], new int[jobCount]);
        foreach ((int number, Clique clique) in cliques.Index())
        {
            Array.ForEach(clique.Jobs, job => (counts[job], joined[job]) = (counts[job] + 1, joined[job] ^ number));
        }

        List<(int, int)> hanging = [];
        for (int first = 0; first < jobCount; first++)
        {
            for (int job = first; counts[job] == 1;)
            {
                (int number, int[] members) = (joined[job], cliques[joined[job]].Jobs);
                if (members.Count(one => counts[one] > 1) > 1)
                {
                    break;
                }

                int heir = members.MaxBy(one => counts[one]);
                Array.ForEach(members, one => (counts[one], joined[one]) = (counts[one] - 1, joined[one] ^ number));
                hanging.Add((number, job = heir));
            }
        }

        return hanging;
    }

    /// <summary>Visits the other cliques, in the opposite order each time.</summary>
    public void Round()
    {
        Array.ForEach(cyclic, clique => Visit(clique, -1));
        Array.Reverse(cyclic);
    }

    public long Prove(CancellationToken cancellation) => ShareProof.Bound(layout, taken, cancellation);

    /// <summary>The start at which each job keeps least, which is where its cliques agree to have it.</summary>
    public long[] Starts() => [.. kept.Select((row, job) => layout.StartOf(job, Array.IndexOf(row, row.Min())))];

    /// <summary>Shares a clique's best totals out equally, or gives them all to one job.</summary>
    private void Visit(int clique, int heir)
    {
        int[] jobs = layout.Cliques[clique].Jobs;
        for (int one = 0; one < jobs.Length; one++)
        {
            FloatRows.Mix(costs[one].AsSpan(0, layout.Sizes[jobs[one]]), 1, kept[jobs[one]], 1, taken[clique][one]);
        }

        table.Solve(clique, costs, others);
        for (int one = 0; one < jobs.Length; one++)
        {
            float part = heir < 0 ? 1f / jobs.Length : heir == jobs[one] ? 1 : 0;
            FloatRows.Mix(kept[jobs[one]], part, costs[one], part, others[one]);
            FloatRows.Mix(taken[clique][one], 1, costs[one], -1, kept[jobs[one]]);
        }
    }
}
