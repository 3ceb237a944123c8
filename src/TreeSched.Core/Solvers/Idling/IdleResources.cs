namespace TreeSched.Core;

/// <summary>Something that only so many jobs can use at once, with a price in each of some cells.</summary>
/// <param name="Capacity">How many.</param>
/// <param name="From">Its first cell.</param>
/// <param name="To">The end of its cells.</param>
/// <param name="Place">Where its prices begin in the list of all prices.</param>
internal readonly record struct PricedResource(int Capacity, int From, int To, int Place);

/// <summary>What has prices in the tables of an <see cref="IdleGrid"/>: the cores first if they are limited, then each conflict and lock.</summary>
internal sealed class IdleResources
{
    /// <summary>Each resource has a multiple of this many cells, to suit vectors.</summary>
    public const int Step = 4;

    /// <param name="grid">The grid.</param>
    /// <param name="mostPrices">Resources that would pass this get none.</param>
    public IdleResources(IdleGrid grid, long mostPrices)
    {
        (IdleTrees trees, Workload workload) = (grid.Trees, grid.Trees.Workload);
        List<PricedResource> all = [];
        List<int[]> users = [];
        void Add(int capacity, int from, int to, int[] nodes)
        {
            int cells = (to - from + Step - 1) / Step * Step;
            if (to > from && (long)Prices + cells <= mostPrices)
            {
                all.Add(new PricedResource(capacity, from, from + cells, Prices));
                users.Add(nodes);
                Prices += cells;
            }
        }

        if (workload.Machine.Cores is { } cores)
        {
            Add(cores, 0, grid.Cells, [.. Enumerable.Range(0, trees.Count).Where(trees.Works)]);
        }

        HasCores = all.Count > 0;
        int[] nodeOf = trees.Nodes;
        foreach ((int first, int second, _) in workload.Graph.Stated.All())
        {
            (int From, int To) one = grid.CellsOf(nodeOf[first]), other = grid.CellsOf(nodeOf[second]);
            Add(1, Math.Max(one.From, other.From), Math.Min(one.To, other.To), [nodeOf[first], nodeOf[second]]);
        }

        for (int held = 0; held < workload.Graph.Locks?.Count; held++)
        {
            // A price is of use only where two users can meet.
            int[] nodes = [.. workload.Graph.Locks.UsersOf(held).ToArray().Select(job => nodeOf[job])];
            (int From, int To)[] cells = Array.ConvertAll(nodes, grid.CellsOf);
            if (nodes.Length > 1)
            {
                Add(
                    1,
                    cells.Select(one => one.From).Order().ElementAt(1),
                    cells.Select(one => one.To).OrderDescending().ElementAt(1),
                    nodes
                );
            }
        }

        All = [.. all];
        Users = Groups.Of<int>(All.Length, resource => users[resource]);
        UsedBy = Groups.Inverse(Users, trees.Count);
    }

    public PricedResource[] All { get; }

    public bool HasCores { get; }

    public int Prices { get; private set; }

    /// <summary>For each resource, its nodes.</summary>
    public Groups<int> Users { get; }

    /// <summary>For each node, its resources.</summary>
    public Groups<int> UsedBy { get; }
}
