using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>What a conflict costs the end that finishes later, in parts of a unit, given the stances of both ends.</summary>
internal sealed class Demands(TreeProblem problem, int[] parents, Blockers blockers, long parts)
{
    // What the edge bound asks of each conflict's child, and then of its parent. Every round reads these many times.
    private readonly long[] plains = PlainsOf(problem, parents, parts);

    /// <summary>What a node costs as a source.</summary>
    public long GroundOf(int node) => parts * problem.Weights[node] * (problem.Releases[node] + problem.Lengths[node]);

    /// <summary>The level that a conflict, known by its child, asks of the end that finishes later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(int payer, int child, int parentStance, int childStance)
    {
        long plain = plains[(2 * child) + (payer == child ? 0 : 1)];
        return parentStance < Stance.Blocked || childStance < Stance.Blocked
            ? plain
            : Math.Max(plain, Charged(payer, child, parentStance, childStance));
    }

    private static long[] PlainsOf(TreeProblem problem, int[] parents, long parts)
    {
        long[] plains = new long[2 * problem.Count];
        for (int child = problem.Forest.RootCount; child < problem.Count; child++)
        {
            (int parent, long gap) = (parents[child], problem.Forest.Gaps[child]);
            plains[2 * child] = parts * problem.Weights[child] * EdgeBound.LaterFinish(problem, child, parent, gap);
            plains[(2 * child) + 1] =
                parts * problem.Weights[parent] * EdgeBound.LaterFinish(problem, parent, child, gap);
        }

        return plains;
    }

    private long Charged(int payer, int child, int parentStance, int childStance)
    {
        (int parent, long weight) = (parents[child], parts * problem.Weights[payer]);
        double share = Math.Min(
            blockers.WeightFor(child, true, parentStance - Stance.Blocked),
            blockers.WeightFor(child, false, childStance - Stance.Blocked)
        );
        long allWork =
            Math.Min(problem.Releases[child], problem.Releases[parent])
            + problem.Lengths[child]
            + problem.Lengths[parent];
        return (weight * allWork)
            + (Math.Min(weight, (long)(parts * share)) * IdleTicks(child, parentStance, childStance));
    }

    /// <summary>τ: the ticks in which both blockers run if neither is delayed, while the conflict surely has work left.</summary>
    public long IdleTicks(int child, int parentStance, int childStance)
    {
        (long[] releases, long[] lengths) = (problem.Releases, problem.Lengths);
        (int parent, int lower) = (parents[child], blockers.At(child, childStance - Stance.Blocked));
        int upper = blockers.At(parent, parentStance - Stance.Blocked);
        long begin = Math.Min(releases[child], releases[parent]);
        long end = Math.Min(
            begin + lengths[child] + lengths[parent],
            Math.Min(releases[upper] + lengths[upper], releases[lower] + lengths[lower])
        );
        return Math.Max(0, end - Math.Max(begin, Math.Max(releases[upper], releases[lower])));
    }
}
