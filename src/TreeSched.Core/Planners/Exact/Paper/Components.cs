namespace TreeSched.Core;

/// <summary>Splits a workload into its connected components, which can be scheduled apart.</summary>
internal static class Components
{
    /// <summary>The nodes of each tree, numbered as the roots are. The root comes first, and each node after its parent.</summary>
    public static Groups<int> NodesByTree(Forest forest)
    {
        int[] trees = forest.ParentNodes();
        for (int node = 0; node < trees.Length; node++)
        {
            trees[node] = trees[node] < 0 ? node : trees[trees[node]];
        }

        return Groups.PositionsByKey(trees, forest.RootCount);
    }

    /// <summary>The number of nodes in each node's subtree. A root's is the size of its component.</summary>
    public static int[] SubtreeSizes(Forest forest)
    {
        int[] sizes = new int[forest.Count];
        for (int node = forest.Count - 1; node >= 0; node--)
        {
            sizes[node] = 1;
            for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
            {
                sizes[node] += sizes[child];
            }
        }

        return sizes;
    }
}
