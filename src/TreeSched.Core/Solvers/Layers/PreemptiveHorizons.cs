namespace TreeSched.Core;

/// <summary>
/// Moving a job's work to the earliest ticks that its neighbours leave free costs nothing, so in some optimum every
/// job waits only while a neighbour runs. It then ends by its release plus its own and its neighbours' lengths.
/// </summary>
internal static class PreemptiveHorizons
{
    /// <summary>A tick for each node such that one optimum meets them all. Null if one passes the last tick of a schedule.</summary>
    public static long[]? Of(TreeProblem problem)
    {
        int[] parents = problem.Forest.ParentNodes();
        long[] horizons = new long[problem.Count];
        Array.Fill(horizons, Limits.MaxScheduleTime);

        // The second pass counts a neighbour only for as long as the first pass lets the two overlap.
        for (int pass = 0; pass < 2; pass++)
        {
            long[] next = [.. problem.Releases.Zip(problem.Lengths, (release, length) => release + length)];
            for (int node = problem.Forest.RootCount; node < problem.Count; node++)
            {
                int parent = parents[node];
                long overlap =
                    Math.Min(horizons[node], horizons[parent])
                    - Math.Max(problem.Releases[node], problem.Releases[parent]);
                next[node] += Math.Clamp(overlap, 0, problem.Lengths[parent]);
                next[parent] += Math.Clamp(overlap, 0, problem.Lengths[node]);
                if (next[parent] >= Limits.MaxScheduleTime)
                {
                    return null;
                }
            }

            horizons = next;
        }

        return horizons;
    }

    /// <summary>Whether a node never has to wait. It needs no layers, however long it is.</summary>
    public static bool IsUnhindered(TreeProblem problem, long[] horizons, int node) =>
        horizons[node] == problem.Releases[node] + problem.Lengths[node];
}
