namespace TreeSched.Core;

/// <summary>A <see cref="HopPlan"/> from which packets are lifted and put back, with who claims each node in each tick.</summary>
internal sealed class HopTimetable
{
    public const int BytesPerCell = 8;

    private readonly Routes tree;
    private readonly bool pairs;
    private readonly bool reaches;
    private readonly int horizon;
    private readonly int[][] routes;

    // By node and tick: the packet that claims it, plus one; and how many of its children are claimed.
    private readonly int[] owners;
    private readonly int[] claimedChildren;

    /// <summary>Enters a plan, which from then on changes with the timetable. All its hops must be before the horizon.</summary>
    public HopTimetable(HopPlan plan, int horizon)
    {
        PacketNetwork network = plan.Network;
        (tree, Ticks, this.horizon) = (network.Routes, plan.Ticks, horizon);
        (pairs, reaches) = (network.Interference.ClaimsReceiver(), network.Interference.ReachesNeighbours());
        (owners, claimedChildren) = (new int[(tree.Count + 1) * horizon], new int[(tree.Count + 1) * horizon]);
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

    // Roots have the first row as their parent's, and nobody claims that.
    private int RowOf(int node) => (node + 1) * horizon;

    private int FirstFree(int packet, int hop, int from, int direction)
    {
        (int first, int second) = (routes[packet][hop], routes[packet][pairs ? hop + 1 : hop]);
        (int one, int other) = (RowOf(first), RowOf(second));
        (int aboveOne, int aboveOther) = (RowOf(tree.ParentOf(first)), RowOf(tree.ParentOf(second)));
        int tick = from;
        for (; tick < horizon; tick += direction)
        {
            int near = reaches
                ? owners[aboveOne + tick]
                    | owners[aboveOther + tick]
                    | claimedChildren[one + tick]
                    | claimedChildren[other + tick]
                : 0;
            if ((owners[one + tick] | owners[other + tick] | near) == 0)
            {
                break;
            }
        }

        Work += 8 + Math.Abs(tick - from);
        return tick;
    }

    private void Mark(int packet, int owner, int change)
    {
        Span<long> ticks = Ticks[packet];
        Work += 4 * ticks.Length;
        for (int hop = 0; hop < ticks.Length; hop++)
        {
            foreach (int node in routes[packet].AsSpan(hop, pairs ? 2 : 1))
            {
                owners[RowOf(node) + ticks[hop]] = owner;
                claimedChildren[RowOf(tree.ParentOf(node)) + ticks[hop]] += change;
            }
        }
    }
}
