namespace TreeSched.Engine;

/// <summary>Every node's queue between frames. Queues hold packets by age: the oldest has the smallest number.</summary>
internal sealed class PacketQueues
{
    private readonly PacketNetwork network;

    // By age: each packet's own number, and its flow.
    private readonly (int Packet, int Flow)[] packets;
    private readonly List<int>?[] queues;
    private readonly List<int> busy = [];
    private int released;

    public PacketQueues(PacketNetwork network)
    {
        this.network = network;
        packets =
        [
            .. from entry in network.FlowsByRelease()
            from packet in Enumerable.Range(network.FirstPacketOf(entry.Job), network.Flows[entry.Job].Packets)
            select (packet, entry.Job),
        ];
        queues = new List<int>?[network.Topology.Count];
    }

    /// <summary>The first tick from the given one at which a packet is queued, or null if none ever will be.</summary>
    public long? NextFrameStart(long now) =>
        busy.Count > 0 ? now
        : released < packets.Length ? Math.Max(now, FlowOf(released).Release)
        : null;

    /// <summary>Queues what has been released, and takes out all queues, by node and oldest packet first.</summary>
    public (int Node, List<int> Packets)[] TakeAll(long now)
    {
        for (; released < packets.Length && FlowOf(released).Release <= now; released++)
        {
            Enqueue(FlowOf(released).From, released);
        }

        busy.Sort();
        (int Node, List<int> Packets)[] taken = [.. busy.Select(node => (node, queues[node]!))];
        foreach ((int node, List<int> queue) in taken)
        {
            queue.Sort();
            queues[node] = null;
        }

        busy.Clear();
        return taken;
    }

    public int NextNodeOf(int age, int node) => network.Routes.NextHop(node, FlowOf(age).To);

    /// <summary>Moves a packet one hop from a node.</summary>
    public Hop Send(int age, int node, long tick)
    {
        int next = NextNodeOf(age, node);
        if (next != FlowOf(age).To)
        {
            Enqueue(next, age);
        }

        return new Hop(packets[age].Packet, tick, node, next);
    }

    private Flow FlowOf(int age) => network.Flows[packets[age].Flow];

    private void Enqueue(int node, int age)
    {
        if (queues[node] is null)
        {
            busy.Add(node);
        }

        (queues[node] ??= []).Add(age);
    }
}
