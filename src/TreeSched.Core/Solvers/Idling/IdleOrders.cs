namespace TreeSched.Core;

/// <summary>Reads orders of the work from the times at which the tables expect it.</summary>
internal sealed class IdleOrders
{
    private static readonly double[] Urgencies = [1, 0.9, 1.1, 1, 0.6];
    private static readonly double[] Earliness = [0, 0.25, 0.5, 0, 0.1];

    private readonly IdleGrid grid;
    private readonly IdleTrees trees;
    private readonly IdlePrices prices;
    private readonly int[] nodes;
    private readonly int[] roots;

    public IdleOrders(IdlePrices prices)
    {
        (grid, trees, this.prices) = (prices.Grid, prices.Grid.Trees, prices);
        (nodes, roots) = (trees.Nodes, new int[trees.Count]);
        for (int node = 0; node < roots.Length; node++)
        {
            roots[node] = trees.Parents[node] < 0 ? node : roots[trees.Parents[node]];
        }

        Ends = Groups.Of<long>(nodes.Length, job => trees.Ends[nodes[job]]);
    }

    /// <summary>For each job, the work that it has done at the end of each of the pieces that get a key.</summary>
    public Groups<long> Ends { get; }

    /// <summary>A key for each piece; smaller goes first. The ways to make them take turns.</summary>
    public long[] Keys(int turn)
    {
        long[] keys = new long[Ends.Items.Length];
        for (int job = 0; job < nodes.Length; job++)
        {
            for (int place = 0; place < Ends[job].Length; place++)
            {
                long done = place == 0 ? 0 : Ends[job][place - 1];
                double time = trees.IsReversed
                    ? LatestStart(nodes[job], Urgencies[turn % Urgencies.Length])
                    : ExpectedEnd(nodes[job], place) - (Earliness[turn % Earliness.Length] * (Ends[job][place] - done));
                keys[Ends.Starts[job] + place] = (long)(1024 * time / grid.Cell);
            }
        }

        return keys;
    }

    private double ExpectedEnd(int node, int place) =>
        trees.Frames[node]
        + trees.Ends[node][place]
        + grid.IdlingAt(node, prices.Ends[trees.Ends.Starts[node] + place]);

    /// <summary>The group's expected end, less so many times the longest path to there.</summary>
    private double LatestStart(int node, double urgency) =>
        ExpectedEnd(roots[node], 0) - (urgency * (trees.Frames[roots[node]] - trees.Frames[node]));
}
