using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// For each node, the few neighbours whose early running <see cref="BlockerBound"/> takes into account; and how each
/// such blocker's weight is shared out among the conflicts that count on it. Any shares that add up to at most the
/// weight give a true bound, so they are tuned freely: toward the conflicts that the last solution had to pay for.
/// </summary>
internal sealed class Blockers
{
    public const int PerNode = 3;

    private readonly TreeProblem problem;
    private readonly int[] parents;
    private readonly int[] blockers;
    private readonly float[] shares;
    private readonly double[] totals;

    /// <summary>Picks the longest neighbours, first among those that start at their release in a good schedule.</summary>
    public Blockers(TreeProblem problem, int[] parents, long[] finishes)
    {
        (this.problem, this.parents) = (problem, parents);
        blockers = new int[problem.Count * PerNode];
        shares = new float[2 * problem.Count * PerNode];
        totals = new double[problem.Count];
        Array.Fill(blockers, -1);
        Array.Fill(shares, 1e-6f);
        long Merit(int node) =>
            problem.Lengths[node]
            + (finishes[node] == problem.Releases[node] + problem.Lengths[node] ? Limits.MaxTime : 0);
        for (int node = 0; node < problem.Count; node++)
        {
            int first = problem.Forest.FirstChild[node];
            int children = problem.Forest.FirstChild[node + 1] - first;
            int degree = children + (parents[node] < 0 ? 0 : 1);
            Span<int> best = blockers.AsSpan(node * PerNode, PerNode);
            for (int i = 0; degree > 1 && i < degree; i++)
            {
                int neighbour = i < children ? first + i : parents[node];
                for (int slot = 0; slot < PerNode && neighbour >= 0; slot++)
                {
                    if (best[slot] < 0 || Merit(neighbour) > Merit(best[slot]))
                    {
                        (best[slot], neighbour) = (neighbour, best[slot]);
                    }
                }
            }
        }
    }

    public int CountOf(int node) => At(node, 0) < 0 ? 0 : At(node, 1) < 0 ? 1 : At(node, 2) < 0 ? 2 : PerNode;

    public int At(int node, int slot) => blockers[(node * PerNode) + slot];

    /// <summary>The bit of the slot in which a node has this neighbour, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BitOf(int node, int neighbour) =>
        (At(node, 0) == neighbour ? 1 : 0) | (At(node, 1) == neighbour ? 2 : 0) | (At(node, 2) == neighbour ? 4 : 0);

    /// <summary>The part of a blocker's weight that one conflict may count on. A conflict is known by its child.</summary>
    public double WeightFor(int child, bool parentSide, int slot) =>
        (double)shares[IndexOf(child, parentSide, slot)]
        * problem.Weights[At(parentSide ? parents[child] : child, slot)];

    public void Favour(int child, bool parentSide, int slot, float amount) =>
        shares[IndexOf(child, parentSide, slot)] += amount;

    /// <summary>Scales each blocker's shares to add up to just under 1; the margin covers rounding.</summary>
    public void Normalise()
    {
        Array.Clear(totals);
        ForEachShare(scale: false);
        ForEachShare(scale: true);
    }

    private static int IndexOf(int child, bool parentSide, int slot) =>
        (((2 * child) + (parentSide ? 1 : 0)) * PerNode) + slot;

    private void ForEachShare(bool scale)
    {
        for (int child = problem.Forest.RootCount; child < problem.Count; child++)
        {
            for (int slot = 0; slot < PerNode; slot++)
            {
                Visit(ref shares[IndexOf(child, false, slot)], At(child, slot), parents[child], scale);
                Visit(ref shares[IndexOf(child, true, slot)], At(parents[child], slot), child, scale);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(ref float share, int blocker, int otherEnd, bool scale)
    {
        if (blocker < 0 || blocker == otherEnd)
        {
            return;
        }

        if (scale)
        {
            share = (float)(share * (1 - 1e-6) / totals[blocker]);
        }
        else
        {
            totals[blocker] += share;
        }
    }
}
