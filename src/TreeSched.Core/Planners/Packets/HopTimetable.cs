using System.Numerics;
using System.Runtime.Intrinsics;

namespace TreeSched.Core;

/// <summary>A <see cref="HopPlan"/> from which packets are lifted and put back, with who claims each node in each tick.</summary>
internal sealed class HopTimetable
{
    public const int BytesPerCell = 8;

    private const int Window = 8;

    private readonly Routes tree;
    private readonly bool pairs;
    private readonly bool reaches;
    private readonly int horizon;
    private readonly int[][] routes;
    private readonly int[] rowsAbove;

    // By node and tick: the packet that claims it, plus one; and how many of its children are claimed.
    private readonly int[] owners;
    private readonly int[] claimedChildren;

    /// <summary>Enters a plan, which from then on changes with the timetable. All its hops must be before the horizon.</summary>
    public HopTimetable(HopPlan plan, int horizon)
    {
        PacketNetwork network = plan.Network;
        (tree, Ticks, this.horizon) = (network.Routes, plan.Ticks, horizon);
        (pairs, reaches) = (network.Interference.ClaimsReceiver(), network.Interference.ReachesNeighbours());
        (owners, claimedChildren) = (new int[RowOf(tree.Count) + Window], new int[RowOf(tree.Count) + Window]);
        rowsAbove = [.. Enumerable.Range(0, tree.Count).Select(node => RowOf(tree.ParentOf(node)))];
        Releases = network.ByPacket(flow => (int)network.Flows[flow].Release);
        routes = HopPlan.RoutesOf(network);
        for (int packet = 0; packet < routes.Length; packet++)
        {
            Put(packet);
        }
    }

    public Groups<long> Ticks { get; }

    public int[] Releases { get; }

    /// <summary>The cells that have been looked at or written.</summary>
    public long Work { get; private set; }

    /// <summary>Enters a packet at its ticks.</summary>
    public void Put(int packet) => Mark(packet, packet + 1, 1);

    public void Lift(int packet) => Mark(packet, 0, -1);

    /// <summary>Gives a lifted packet its earliest free ticks; false if they pass the horizon.</summary>
    public bool TryFit(int packet)
    {
        Span<long> ticks = Ticks[packet];
        int tick = Releases[packet];
        for (int hop = 0; hop < ticks.Length; ticks[hop++] = tick++)
        {
            tick = FirstFree(packet, hop, tick, 1);
            if (tick == horizon)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves a lifted packet's hops as late as its delivery allows, so that it waits near its start.</summary>
    public void Delay(int packet)
    {
        Span<long> ticks = Ticks[packet];
        for (int hop = ticks.Length - 2; hop >= 0; hop--)
        {
            ticks[hop] = FirstFree(packet, hop, (int)ticks[hop + 1] - 1, -1);
        }
    }

    /// <summary>Adds the packets that are in the way of one hop at a tick, unless they are listed.</summary>
    public void ListBlockers(int packet, int hop, int tick, List<int> blockers)
    {
        void Note(int node)
        {
            Work++;
            if (owners[RowOf(node) + tick] is > 0 and int owner && !blockers.Contains(owner - 1))
            {
                blockers.Add(owner - 1);
            }
        }

        foreach (int node in routes[packet].AsSpan(hop, pairs ? 2 : 1))
        {
            Note(node);
            if (reaches)
            {
                Note(tree.ParentOf(node));
                foreach (int child in claimedChildren[RowOf(node) + tick] > 0 ? tree.ChildrenOf(node) : [])
                {
                    Note(child);
                }
            }
        }
    }

    private static Vector256<int> At(int[] cells, int place) => Vector256.Create(cells, place);

    // Roots have the first row as their parent's, and nobody claims that. A window may stick out at either end.
    private int RowOf(int node) => Window + ((node + 1) * horizon);

    /// <summary>Looks at several ticks at a time. Backwards there is always a free one, that which the hop had.</summary>
    private int FirstFree(int packet, int hop, int from, int direction)
    {
        (int first, int second) = (routes[packet][hop], routes[packet][pairs ? hop + 1 : hop]);
        (int one, int other) = (RowOf(first), RowOf(second));
        (int aboveOne, int aboveOther) = (rowsAbove[first], rowsAbove[second]);
        int tick = horizon;
        for (int window = direction > 0 ? from : from + 1 - Window; window < horizon; window += direction * Window)
        {
            Vector256<int> taken = At(owners, one + window) | At(owners, other + window);
            if (reaches)
            {
                taken |= At(owners, aboveOne + window) | At(owners, aboveOther + window);
                taken |= At(claimedChildren, one + window) | At(claimedChildren, other + window);
            }

            if (Vector256.IsZero(taken).ExtractMostSignificantBits() is > 0 and uint free)
            {
                int nearest = direction > 0 ? BitOperations.TrailingZeroCount(free) : BitOperations.Log2(free);
                tick = Math.Min(horizon, window + nearest);
                break;
            }
        }

        Work += 8 + Math.Abs(tick - from);
        return tick;
    }

    private void Mark(int packet, int owner, int change)
    {
        Span<long> ticks = Ticks[packet];
        int[] route = routes[packet];
        Work += 4 * ticks.Length;
        for (int hop = 0; hop < ticks.Length; hop++)
        {
            (int tick, int first, int second) = ((int)ticks[hop], route[hop], route[pairs ? hop + 1 : hop]);
            owners[RowOf(first) + tick] = owners[RowOf(second) + tick] = owner;
            if (reaches)
            {
                claimedChildren[rowsAbove[first] + tick] += change;
                claimedChildren[rowsAbove[second] + tick] += pairs ? change : 0;
            }
        }
    }
}
