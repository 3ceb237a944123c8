namespace TreeSched.Reports;

/// <summary>The order in which charts list jobs: each job, then its subtree. A graph with cycles follows its spanning forest.</summary>
internal static class TreeOrder
{
    /// <summary>The jobs, depth first.</summary>
    public static int[] Of(Workload workload)
    {
        Forest forest = workload.Graph.SpanningForest;
        return Array.ConvertAll(forest.DepthFirst(), node => forest.Jobs[node]);
    }

    /// <summary>Each job's distance from its root.</summary>
    public static int[] Depths(Workload workload)
    {
        Forest forest = workload.Graph.SpanningForest;
        int[] depths = new int[forest.Count];
        for (int node = 0; node < forest.Count; node++)
        {
            depths.AsSpan(forest.FirstChild[node]..forest.FirstChild[node + 1]).Fill(depths[node] + 1);
        }

        return forest.ByJob<int>(depths);
    }
}
