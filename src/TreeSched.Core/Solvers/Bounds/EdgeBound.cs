using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// A lower bound for preemptive schedules. Of two jobs in conflict, the one that finishes later does so after both
/// have done all their work. The bound picks that job for every conflict at the least total cost: a job that takes one
/// conflict takes all that ask less of it for free, so it only chooses a level. O(n log n).
/// </summary>
internal static class EdgeBound
{
    // Above any one job's cost, so a sum that is cut off here is never the least.
    private const long Ceiling = 1L << 62;

    public static long Of(TreeProblem problem)
    {
        Forest forest = problem.Forest;
        int[] parents = forest.ParentNodes();

        // What a subtree costs more when its root takes the conflict with its parent.
        long[] surcharges = new long[problem.Count];
        List<KeyedJob> levels = [];
        Int128 total = 0;
        for (int node = problem.Count - 1; node >= 0; node--)
        {
            levels.Clear();
            levels.Add(new KeyedJob(problem.Releases[node] + problem.Lengths[node], -1));
            for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
            {
                levels.Add(new KeyedJob(LaterFinish(problem, node, child, forest.Gaps[child]), child));
            }

            RadixSort.Sort(CollectionsMarshal.AsSpan(levels));
            long upward = parents[node] < 0 ? 0 : LaterFinish(problem, node, parents[node], forest.Gaps[node]);
            (long free, long taking, long leftToChildren) = (long.MaxValue, long.MaxValue, 0);
            for (int i = levels.Count - 1; i >= 0; i--)
            {
                (long level, int child) = levels[i];
                free = Math.Min(free, (problem.Weights[node] * problem.Cost.At(level)) + leftToChildren);
                taking = Math.Min(
                    taking,
                    (problem.Weights[node] * problem.Cost.At(Math.Max(level, upward))) + leftToChildren
                );
                leftToChildren = Math.Min(Ceiling, leftToChildren + (child < 0 ? 0 : surcharges[child]));
            }

            surcharges[node] = taking - free;
            total += free;
        }

        return total <= long.MaxValue ? (long)total : throw WorkloadException.ObjectiveTooLarge();
    }

    /// <summary>The earliest that a node can finish if its neighbour finishes first. The two switch at least once.</summary>
    public static long LaterFinish(TreeProblem problem, int node, int neighbour, long gap)
    {
        (long length, long release) = (problem.Lengths[node], problem.Releases[node]);
        long neighbourAlone = problem.Releases[neighbour] + problem.Lengths[neighbour];
        long allWork = Math.Min(release, problem.Releases[neighbour]) + length + problem.Lengths[neighbour];
        return Math.Max(release + length, Math.Max(allWork, neighbourAlone + 1) + gap);
    }
}
