using System.Runtime.InteropServices;
using static TreeSched.Core.BlockerBound;
using static TreeSched.Core.Stance;

namespace TreeSched.Core;

/// <summary>
/// The choice that one node has in <see cref="BlockerBound"/>. Its level is its own cost, and a higher one lets more of its
/// children finish before it, which makes them cheaper. Their rows must be filled. One instance serves node after node, on one thread.
/// </summary>
internal sealed class NodeLevels(Forest forest, int[] parents, Blockers blockers, Demands demands, long[] rows)
{
    // The node at hand: its level as a source, and the least at which a conflict lifts it.
    private int node;
    private long ground;
    private long lifted;

    // Its levels in one state, and the range that the state allows.
    private readonly List<Level> levels = [];
    private long lowest;
    private long highest;

    public void TurnTo(int next)
    {
        node = next;
        long Lift(int child) => demands.Of(node, child, Open, Open) is long level && level > ground ? level : Ceiling;
        ground = demands.GroundOf(node);
        lifted = parents[node] < 0 ? Ceiling : Lift(node);
        for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
        {
            lifted = Math.Min(lifted, Lift(child));
        }
    }

    /// <summary>Lists the levels that a state allows, and what its children cost at each.</summary>
    public void List(int state)
    {
        (lowest, highest) = state == IsSource ? (ground, ground) : (lifted, Ceiling);
        levels.Clear();
        levels.Add(new Level(lowest, 0));
        long children = 0;
        for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
        {
            children += ListSavings(state, child);
        }

        Span<Level> sorted = CollectionsMarshal.AsSpan(levels);
        RadixSort.Sort(sorted[1..]);
        foreach (ref Level level in sorted)
        {
            children -= level.Children;
            level = level with { Children = children };
        }
    }

    /// <summary>The least cost of the listed node's subtree with a level of at least the one given, and that level.</summary>
    public (long Cost, long Level) CheapestFrom(long least)
    {
        least = Math.Max(least, lowest);
        (long Cost, long Level) best = (Ceiling, least);
        foreach ((long key, long children) in CollectionsMarshal.AsSpan(levels))
        {
            long level = Math.Max(key, least);
            best = level <= highest && level + children < best.Cost ? (level + children, level) : best;
        }

        return best;
    }

    /// <summary>Turns a child's cost at each level into what that saves on the lower ones.</summary>
    private static void ToSavings(Span<Level> costs, long best)
    {
        RadixSort.Sort(costs);
        foreach (ref Level level in costs)
        {
            long cost = level.Children;
            level = level with { Children = Math.Max(0, best - cost) };
            best = Math.Min(best, cost);
        }
    }

    /// <summary>Gives the child's cost at the lowest level, and lists what it saves from each higher one on by finishing earlier.</summary>
    private long ListSavings(int state, int child)
    {
        ReadOnlySpan<long> row = rows.AsSpan(child * RowSize, RowSize);
        int bit = blockers.BitOf(node, child);
        (bool maySource, bool mayOther) = RolesOf(state, bit);
        int stance = Toward(state, bit);
        long later = Math.Min(
            maySource ? row[Later(stance, true)] : Ceiling,
            mayOther ? row[Later(stance, false)] : Ceiling
        );

        // No stance asks for less than the plain level, and only two that are blocked ask for more.
        long plain = demands.Of(node, child, Open, Open);
        if (plain > highest)
        {
            return later;
        }

        long best = later;
        int endStance = mayOther ? Stance.Count : Open;
        int childStance = maySource ? Source : Open;
        for (int end = stance < Blocked ? endStance : Math.Min(endStance, Blocked); childStance < end; childStance++)
        {
            best = Math.Min(best, row[Earlier(childStance, state == IsSource)]);
        }

        long atLowest = plain <= lowest ? best : later;
        if (best < atLowest)
        {
            levels.Add(new Level(plain, later - best));
        }

        int first = levels.Count;
        for (; childStance < endStance; childStance++)
        {
            if (row[Earlier(childStance, state == IsSource)] is long cost && cost < best)
            {
                levels.Add(new Level(demands.Of(node, child, stance, childStance), cost));
            }
        }

        if (levels.Count > first)
        {
            ToSavings(CollectionsMarshal.AsSpan(levels)[first..], best);
        }

        return atLowest;
    }

    private readonly record struct Level(long Key, long Children) : IKeyed;
}
