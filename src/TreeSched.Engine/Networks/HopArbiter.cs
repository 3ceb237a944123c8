namespace TreeSched.Engine;

/// <summary>
/// The arbiter of a network. It trusts no scheduler: it holds the resources, moves the packets itself, and stops the run at
/// the first hop that is off its route, early, or on a held resource.
/// </summary>
internal sealed class HopArbiter(PacketNetwork network) : IArbiter<Hop>
{
    private readonly Medium medium = new(network);
    private readonly List<Hop> thisTick = [];
    private readonly Packet[] packets = network.ByPacket(flow =>
        new Packet(network.Flows[flow].From, network.Flows[flow].To, network.Flows[flow].Release)
    );

    private long now = -1;

    public void Apply(Span<Hop> events)
    {
        foreach (Hop hop in events)
        {
            if (hop.Tick != now)
            {
                thisTick.Clear();
                now = hop.Tick;
            }

            ref Packet packet = ref packets[hop.Packet];
            if (
                hop.From != packet.Node
                || packet.Node == packet.Goal
                || hop.To != network.Routes.NextHop(packet.Node, packet.Goal)
                || now < packet.Ready
                || !medium.IsFree(hop.From, hop.To, now)
            )
            {
                throw new InvalidScheduleException($"{network.Describe(hop)}, but {ObstacleTo(hop, packet)}");
            }

            medium.Hold(hop.From, hop.To, now);
            thisTick.Add(hop);
            packet = packet with { Node = hop.To, Ready = now + 1 };
        }
    }

    public void Close()
    {
        if (Array.FindIndex(packets, packet => packet.Node != packet.Goal) is >= 0 and int left)
        {
            throw new InvalidScheduleException(
                $"{network.Describe(left)} is left at {Quote(packets[left].Node)} from tick {packets[left].Ready} on"
            );
        }
    }

    private string ObstacleTo(Hop hop, Packet packet)
    {
        if (packet.Node == packet.Goal)
        {
            return $"it was delivered at tick {packet.Ready}";
        }

        int next = network.Routes.NextHop(packet.Node, packet.Goal);
        bool isNew = packet.Node == network.Flows[network.FlowOf(hop.Packet)].From;
        return hop.From != packet.Node ? $"it is at {Quote(packet.Node)}"
            : hop.To != next ? $"its route leads to {Quote(next)}"
            : now < packet.Ready ? $"it {(isNew ? "is released" : "gets there")} only at tick {packet.Ready}"
            : $"{network.Describe(RivalOf(hop))}, and the {network.Interference.Name()} rule forbids both";
    }

    /// <summary>Holds this tick's hops again, one by one, until the given one is shut out.</summary>
    private Hop RivalOf(Hop hop)
    {
        Medium again = new(network);
        return thisTick.Find(other =>
        {
            again.Hold(other.From, other.To, now);
            return !again.IsFree(hop.From, hop.To, now);
        });
    }

    private string Quote(int node) => $"'{network.Topology.IdOf(node)}'";

    /// <summary>Where a packet is, and from which tick it may leave.</summary>
    private readonly record struct Packet(int Node, int Goal, long Ready);
}
