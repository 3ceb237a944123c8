using System.Runtime.CompilerServices;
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
/// <remarks>Costs are counted in parts of a unit, since μ is a fraction. It needs the plain cost function.</remarks>
internal sealed class BlockerBound(TreeProblem problem, int[] parents, Blockers blockers, long parts)
{
    /// <summary>Costs are cut off here, which can only lower the bound. A few of them still add up within 64 bits.</summary>
    public const long Ceiling = 1L << 59;

    private readonly long[] rows = GC.AllocateUninitializedArray<long>(problem.Count * RowSize);
    private readonly byte[] states = GC.AllocateUninitializedArray<byte>(problem.Count * RowSize);
    private readonly Demands demands = new(problem, parents, blockers, parts);

    /// <summary>The bound for the current shares.</summary>
    public long Solve(CancellationToken cancellation)
    {
        Waves.Up(problem.Forest, (first, end) =>
        {
            NodeLevels levels = new(problem.Forest, parents, blockers, demands, rows);
            for (int node = end - 1; node >= first; node--)
            {
                cancellation.ThrowIfCancellationRequested();
                FillRow(node, levels);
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
            NodeLevels levels = new(problem.Forest, parents, blockers, demands, rows);
            for (int node = first; node < end; node++)
            {
                FavourChildren(node, levels, entries, amount);
            }
        });
        bool[] afterParent = Array.ConvertAll(entries, entry => entry < 2 * Stance.Count);
        afterParent.AsSpan(0, problem.Forest.RootCount).Clear();
        return afterParent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(Span<long> row, Span<byte> chosen, int entry, int state, long cost)
    {
        if (cost < row[entry])
        {
            (row[entry], chosen[entry]) = (cost, (byte)state);
        }
    }

    private void FavourChildren(int node, NodeLevels levels, byte[] entries, float amount)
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
        levels.TurnTo(node);
        levels.List(state);
        long level = levels.CheapestFrom(least).Level;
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

    private int StanceOf(int node, int state, int neighbour) => Toward(state, blockers.BitOf(node, neighbour));

    private void FillRow(int node, NodeLevels levels)
    {
        Span<long> row = rows.AsSpan(node * RowSize, RowSize);
        Span<byte> chosen = states.AsSpan(node * RowSize, RowSize);
        row.Fill(Ceiling);
        levels.TurnTo(node);
        int parent = parents[node];
        int parentBit = parent < 0 ? 0 : blockers.BitOf(node, parent);
        int parentStances = parent < 0 ? 0 : Blocked + blockers.CountOf(parent);
        int sets = 1 << blockers.CountOf(node);
        for (int set = 0; set <= sets; set++)
        {
            // After each set of its blockers comes the state in which it is a source itself.
            int state = set < sets ? set : IsSource;
            levels.List(state);
            (long free, long level) = levels.CheapestFrom(0);
            if (free >= Ceiling)
            {
                continue;
            }

            int stance = Toward(state, parentBit);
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
                    (least, (cost, level)) = (demand, levels.CheapestFrom(demand));
                }

                Offer(row, chosen, Later(parentStance, state == IsSource), state, cost);
            }
        }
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
}
