using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// What a policy of packets sees and steers. Packets count from 0, flow by flow, and asking about one before its release
/// fails the run. Nodes are the indices of the topology.
/// </summary>
public sealed class PacketMachine
{
    private const int Nowhere = -1;

    // A policy that sends nothing for this long is given up, and the engine then names a packet that it left.
    private const int MostIdleTicks = 1_000_000;

    private readonly PacketNetwork network;
    private readonly Routes routes;
    private readonly Medium medium;
    private readonly Packet[] packets;
    private readonly KeyedJob[] releases;
    private int released;
    private int underWay;
    private int idleTicks;
    private bool isDeciding;

    internal PacketMachine(PacketNetwork network, CancellationToken cancellation)
    {
        (this.network, routes, medium, Cancellation) = (network, network.Routes, new Medium(network), cancellation);
        releases = network.FlowsByRelease();
        packets = network.ByPacket(flow => new Packet
        {
            Flow = flow,
            Goal = network.Flows[flow].To,
            HopsLeft = network.DistanceOf(flow),
            Node = Nowhere,
            Next = Nowhere,
        });
    }

    /// <summary>The current tick.</summary>
    public long Now { get; private set; }

    /// <summary>One more than the largest packet number, for sizing arrays.</summary>
    public int Capacity => packets.Length;

    /// <summary>The number of nodes.</summary>
    public int Nodes => routes.Count;

    /// <summary>What a hop holds for its tick.</summary>
    public Interference Interference => network.Interference;

    /// <summary>Signals that the run has been stopped. Only a long decision needs to look.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>The hops of this tick.</summary>
    internal List<Hop> Sent { get; } = [];

    /// <summary>The node's parent in the spanning tree, or −1.</summary>
    public int ParentOf(int node) => routes.ParentOf(node);

    /// <summary>The node's distance from its root.</summary>
    public int DepthOf(int node) => routes.DepthOf(node);

    /// <summary>The tick at which the packet was released.</summary>
    public long ReleaseOf(int packet) => network.Flows[Known(packet).Flow].Release;

    /// <summary>The node that the packet is for.</summary>
    public int GoalOf(int packet) => Known(packet).Goal;

    /// <summary>The node that holds the packet, or that it is being sent to.</summary>
    public int NodeOf(int packet) => Known(packet).Node;

    /// <summary>The node to which the packet goes next, or −1 if it is not waiting.</summary>
    public int NextNodeOf(int packet) => Known(packet).Next;

    /// <summary>The hops from <see cref="NodeOf"/> to the goal.</summary>
    public int HopsLeftOf(int packet) => Known(packet).HopsLeft;

    /// <summary>Whether the packet has been released, is not delivered, and has not been sent in this tick.</summary>
    public bool IsWaiting(int packet) => packets[packet].Next != Nowhere;

    /// <summary>Whether the packet is waiting and no hop of this tick holds what its own would.</summary>
    public bool CanSend(int packet) =>
        IsWaiting(packet) && IsFree(packets[packet].Node, packets[packet].Next);

    /// <summary>Sends a waiting packet one hop along its route. Call it from <see cref="IPacketPolicy.Decide"/>.</summary>
    public void Send(int packet)
    {
        ref Packet state = ref Known(packet);
        if (!isDeciding || state.Next == Nowhere)
        {
            throw Misuse(packet);
        }

        medium.Hold(state.Node, state.Next, Now);
        Sent.Add(new Hop(packet, Now, state.Node, state.Next));
        (state.Node, state.Next) = (state.Next, Nowhere);
        underWay -= --state.HopsLeft == 0 ? 1 : 0;
    }

    internal bool IsFree(int from, int to) => medium.IsFree(from, to, Now);

    internal int FlowOf(int packet) => packets[packet].Flow;

    /// <summary>Moves to the next tick in which a packet waits, and has the policy decide; false if there is none.</summary>
    internal bool TryStep(IPacketPolicy policy)
    {
        idleTicks = Sent.Count == 0 ? idleTicks + 1 : 0;
        if ((underWay == 0 && released == releases.Length) || idleTicks > MostIdleTicks)
        {
            return false;
        }

        Now = underWay == 0 ? releases[released].Key : Now + 1;
        foreach (Hop hop in Sent)
        {
            if (packets[hop.Packet].HopsLeft > 0)
            {
                Enqueue(hop.Packet, hop.To, policy);
            }
        }

        Sent.Clear();
        for (; released < releases.Length && releases[released].Key == Now; released++)
        {
            int flow = releases[released].Job;
            for (int packet = network.FirstPacketOf(flow); packet < network.FirstPacketOf(flow + 1); packet++)
            {
                underWay++;
                Enqueue(packet, network.Flows[flow].From, policy);
            }
        }

        isDeciding = true;
        policy.Decide();
        isDeciding = false;
        return true;
    }

    private void Enqueue(int packet, int node, IPacketPolicy policy)
    {
        (packets[packet].Node, packets[packet].Next) = (node, routes.NextHop(node, packets[packet].Goal));
        policy.Arrived(packet);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Packet Known(int packet)
    {
        if ((uint)packet >= packets.Length || packets[packet].Node == Nowhere)
        {
            throw Unknown(packet);
        }

        return ref packets[packet];
    }

    private InvalidScheduleException Unknown(int packet)
    {
        if ((uint)packet >= packets.Length)
        {
            return new($"packet number {packet}, which does not exist, is used at tick {Now}");
        }

        Flow flow = network.Flows[FlowOf(packet)];
        string where = $"'{network.Topology.IdOf(flow.From)}' at tick {flow.Release}";
        return new($"{network.Describe(packet)} is used at tick {Now}, before its release at {where}");
    }

    private InvalidScheduleException Misuse(int packet)
    {
        string fault =
            !isDeciding ? "outside Decide"
            : packets[packet].HopsLeft == 0 ? "though that is its goal"
            : $"but it gets there only at tick {Now + 1}";
        string node = network.Topology.IdOf(packets[packet].Node);
        return new($"{network.Describe(packet)} is sent from '{node}' at tick {Now}, {fault}");
    }

    private struct Packet
    {
        public int Flow;
        public int Goal;
        public int HopsLeft;
        public int Node;
        public int Next;
    }
}
