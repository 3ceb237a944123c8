namespace TreeSched.Core;

/// <summary>Theorem 4.3: the table over <see cref="GeometricLayers"/>, for a forest without gaps or cost steps.</summary>
internal static class ApproximateTable
{
    /// <summary>A schedule within 1 + ε of the bound that comes with it. Null if the table does not fit, or time is up.</summary>
    public static BoundedPlan? TrySolve(Workload workload, PlanContext context, long mostWork)
    {
        var problem = TreeProblem.Of(workload);
        if (
            PreemptiveHorizons.Of(problem) is not { } horizons
            || GeometricLayers.Cut(problem, horizons.DefaultIfEmpty().Max(), context.Options.Epsilon) is not { } cut
        )
        {
            return null;
        }

        var reaches = new Reach[problem.Count];
        int[] parents = problem.Forest.ParentNodes();
        for (int node = 0; node < reaches.Length; node++)
        {
            // Stretching can make neighbours meet that did not before, so only a job without any goes without layers.
            int first = cut.LayerOf(problem.Releases[node]);
            bool alone = parents[node] < 0 && problem.Forest.FirstChild[node] == problem.Forest.FirstChild[node + 1];
            reaches[node] = new Reach(first, alone ? 0 : cut.LayerOf(horizons[node] - 1) + 1 - first, Open: alone);
        }

        TableLayout layout = new(problem, new Layering([.. cut.Layers]), reaches, context.Options.UsableMemory);
        return layout.Work <= mostWork && LayeredTable.Solve(layout, context) is { } best
            ? new BoundedPlan(best.Schedule, best.Objective, cut.BoundFrom(best.Objective))
            : null;
    }
}
