using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static TreeSched.Core.Stance;

namespace TreeSched.Core;

/// <summary>
/// <see cref="EdgeBound"/> with the ticks in which both ends of a conflict must stand idle. Call a job a source if no
/// conflict lifts it above release + length. On a path a–b–c–d with sources a and d, neither b nor c runs in the τ ticks
/// that a and d have in common, unless these are delayed: the later of b and c finishes at least
/// τ − delay(a) − delay(d) after the edge bound's time. A source's delay costs its weight, which the edge bound leaves
/// unused. So for any μ up to the later job's weight and up to the <see cref="Blockers"/> shares of a and d, that job may
/// be charged μ·τ more. This class finds the least total over all choices of sources and later jobs, by a tree DP.
/// </summary>
/// <remarks>Costs are counted in parts of a unit, since μ is a fraction. It needs the plain cost function. Each block of nodes is worked on by an instance of its own, which shares the tables of the whole.</remarks>
internal sealed class BlockerBound(
    TreeProblem problem,
    int[] parents,
    Blockers blockers,
    long parts,
    BlockerBound? whole = null
)
{
    /// <summary>Costs are cut off here, which can only lower the bound. A few of them still add up within 64 bits.</summary>
    public const long Ceiling = 1L << 59;

    // A node's row holds its subtree's least cost for each way of meeting its parent: see Later and Earlier.
    private const int RowSize = 4 * Stance.Count;

    // A node's state is the set of its blockers that are sources, or this if it is one itself.
    private const int IsSource = 1 << Blockers.PerNode;

    private readonly long[] rows = whole?.rows ?? GC.AllocateUninitializedArray<long>(problem.Count * RowSize);
    private readonly byte[] states = whole?.states ?? GC.AllocateUninitializedArray<byte>(problem.Count * RowSize);
    private readonly Demands demands = whole?.demands ?? new(problem, parents, blockers, parts);

    // The node at hand: its level as a source, and the least at which a conflict lifts it.
    private long ground;
    private long lifted;

    // Its levels in one state, and the range that the state allows.
    private readonly List<Level> levels = [];
    private long lowest;
    private long highest;

    /// <summary>The bound for the current shares.</summary>
    public long Solve(CancellationToken cancellation)
    {
        Waves.Up(problem.Forest, (first, end) =>
        {
            BlockerBound part = new(problem, parents, blockers, parts, this);
            for (int node = end - 1; node >= first; node--)
            {
                cancellation.ThrowIfCancellationRequested();
                part.FillRow(node);
            }
        });
        long total = Enumerable
            .Range(0, problem.Forest.RootCount)
            .Sum(root => rows[(root * RowSize) + BestAtRoot(root)]);
        return (total + parts - 1) / parts;
    }

    /// <summary>Walks down the last solution and favours the shares behind each of its charges.</summary>
    /// <returns>Whether each node finishes after its parent in that solution.</returns>
    public bool[] Favour(float amount)
    {
        byte[] entries = new byte[problem.Count];
        Waves.Down(problem.Forest, (first, end) =>
        {
            BlockerBound part = new(problem, parents, blockers, parts, this);
            for (int node = first; node < end; node++)
            {
                part.FavourChildren(node, entries, amount);
            }
        });
        bool[] afterParent = Array.ConvertAll(entries, entry => entry < 2 * Stance.Count);
        afterParent.AsSpan(0, problem.Forest.RootCount).Clear();
        return afterParent;
    }

    /// <summary>The entry in which the node finishes after its parent.</summary>
    private static int Later(int parentStance, bool source) => (2 * parentStance) + (source ? 1 : 0);

    /// <summary>The entry in which the node finishes before its parent.</summary>
    private static int Earlier(int stance, bool parentIsSource) =>
        (2 * Stance.Count) + (2 * stance) + (parentIsSource ? 1 : 0);

    /// <summary>Toward the neighbour with this bit, the first other blocker that is a source decides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StanceOf(int state, int bit) =>
        state == IsSource ? Source
        : (state & ~bit) is > 0 and int others ? Blocked + BitOperations.TrailingZeroCount(others)
        : Open;

    /// <summary>What a state lets the neighbour with this bit be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (bool MaySource, bool MayOther) RolesOf(int state, int bit) =>
        state != IsSource && bit > 0 ? ((state & bit) != 0, (state & bit) == 0) : (true, true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(Span<long> row, Span<byte> chosen, int entry, int state, long cost)
    {
        if (cost < row[entry])
        {
            (row[entry], chosen[entry]) = (cost, (byte)state);
        }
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

    private void FavourChildren(int node, byte[] entries, float amount)
    {
        if (problem.Forest.FirstChild[node] == problem.Forest.FirstChild[node + 1])
        {
            return;
        }

        int entry = node < problem.Forest.RootCount ? BestAtRoot(node) : entries[node];
        int state = states[(node * RowSize) + entry];
        int parentStance = entry < 2 * Stance.Count ? entry / 2 : -1;
        long least =
            parentStance < 0 ? 0 : demands.Of(node, node, parentStance, StanceOf(node, state, parents[node]));
        TurnTo(node);
        ListLevels(node, state);
        long level = CheapestFrom(least).Level;
        for (int child = problem.Forest.FirstChild[node]; child < problem.Forest.FirstChild[node + 1]; child++)
        {
            int stance = StanceOf(node, state, child);
            entries[child] = (byte)BestEntry(node, state, child, level);
            int childStance = StanceOf(child, states[(child * RowSize) + entries[child]], node);
            if (stance >= Blocked && childStance >= Blocked)
            {
                long idle = demands.IdleTicks(child, stance, childStance);
                blockers.Favour(
                    child,
                    parentSide: true,
                    stance - Blocked,
                    amount * idle / problem.Lengths[blockers.At(node, stance - Blocked)]
                );
                blockers.Favour(
                    child,
                    parentSide: false,
                    childStance - Blocked,
                    amount * idle / problem.Lengths[blockers.At(child, childStance - Blocked)]
                );
            }
        }
    }

    private int BestAtRoot(int node)
    {
        Span<long> row = rows.AsSpan(node * RowSize, RowSize);
        int best = Earlier(Source, false);
        for (int stance = Open; stance < Stance.Count; stance++)
        {
            best = row[Earlier(stance, false)] < row[best] ? Earlier(stance, false) : best;
        }

        return best;
    }

    private int StanceOf(int node, int state, int neighbour) => StanceOf(state, blockers.BitOf(node, neighbour));

    private void FillRow(int node)
    {
        Span<long> row = rows.AsSpan(node * RowSize, RowSize);
        Span<byte> chosen = states.AsSpan(node * RowSize, RowSize);
        row.Fill(Ceiling);
        TurnTo(node);
        int parent = parents[node];
        int parentBit = parent < 0 ? 0 : blockers.BitOf(node, parent);
        int parentStances = parent < 0 ? 0 : Blocked + blockers.CountOf(parent);
        int sets = 1 << blockers.CountOf(node);
        for (int set = 0; set <= sets; set++)
        {
            // After each set of its blockers comes the state in which it is a source itself.
            int state = set < sets ? set : IsSource;
            ListLevels(node, state);
            (long free, long level) = CheapestFrom(0);
            if (free >= Ceiling)
            {
                continue;
            }

            int stance = StanceOf(state, parentBit);
            (bool maySource, bool mayOther) = RolesOf(state, parentBit);
            Offer(row, chosen, Earlier(stance, false), state, mayOther ? free : Ceiling);
            Offer(row, chosen, Earlier(stance, true), state, maySource ? free : Ceiling);

            // The last answer holds for every demand from the last one up to its own level.
            (long least, long cost) = (0, free);
            int end = Math.Min(parentStances, mayOther ? Stance.Count : Open);
            for (int parentStance = maySource ? Source : Open; parentStance < end; parentStance++)
            {
                long demand = demands.Of(node, node, parentStance, stance);
                if (demand < least || demand > level)
                {
                    (least, (cost, level)) = (demand, CheapestFrom(demand));
                }

                Offer(row, chosen, Later(parentStance, state == IsSource), state, cost);
            }
        }
    }

    private void TurnTo(int node)
    {
        long Lift(int child) => demands.Of(node, child, Open, Open) is long level && level > ground ? level : Ceiling;
        ground = demands.GroundOf(node);
        lifted = parents[node] < 0 ? Ceiling : Lift(node);
        for (int child = problem.Forest.FirstChild[node]; child < problem.Forest.FirstChild[node + 1]; child++)
        {
            lifted = Math.Min(lifted, Lift(child));
        }
    }

    /// <summary>Lists the levels, which are the node's own cost, and what its children cost at each.</summary>
    private void ListLevels(int node, int state)
    {
        (lowest, highest) = state == IsSource ? (ground, ground) : (lifted, Ceiling);
        levels.Clear();
        levels.Add(new Level(lowest, 0));
        long children = 0;
        for (int child = problem.Forest.FirstChild[node]; child < problem.Forest.FirstChild[node + 1]; child++)
        {
            children += ListSavings(node, state, child);
        }

        Span<Level> sorted = CollectionsMarshal.AsSpan(levels);
        RadixSort.Sort(sorted[1..]);
        foreach (ref Level level in sorted)
        {
            children -= level.Children;
            level = level with { Children = children };
        }
    }

    /// <summary>Gives the child's cost at the lowest level, and lists what it saves from each higher one on by finishing earlier.</summary>
    private long ListSavings(int node, int state, int child)
    {
        ReadOnlySpan<long> row = rows.AsSpan(child * RowSize, RowSize);
        int bit = blockers.BitOf(node, child);
        (bool maySource, bool mayOther) = RolesOf(state, bit);
        int stance = StanceOf(state, bit);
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

    private int BestEntry(int node, int state, int child, long level)
    {
        ReadOnlySpan<long> row = rows.AsSpan(child * RowSize, RowSize);
        (bool maySource, bool mayOther) = RolesOf(state, blockers.BitOf(node, child));
        int stance = StanceOf(node, state, child);
        int best = Later(stance, !mayOther || (maySource && row[Later(stance, true)] < row[Later(stance, false)]));
        (int firstStance, int endStance) = (maySource ? Source : Open, mayOther ? Stance.Count : Open);
        for (int childStance = firstStance; childStance < endStance; childStance++)
        {
            int entry = Earlier(childStance, state == IsSource);
            best = row[entry] < row[best] && demands.Of(node, child, stance, childStance) <= level ? entry : best;
        }

        return best;
    }

    /// <summary>The least cost of the listed node's subtree with a level of at least the one given, and that level.</summary>
    private (long Cost, long Level) CheapestFrom(long least)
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

    private readonly record struct Level(long Key, long Children) : IKeyed;
}
