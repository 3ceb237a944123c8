namespace TreeSched.Core;

/// <summary>A tick for every hop of a network, packet by packet along the routes.</summary>
internal sealed class HopPlan
{
    /// <summary>The most hops of a network for which plans are written out.</summary>
    public const int MostHops = 4_000_000;

    private HopPlan(PacketNetwork network)
    {
        Network = network;
        int[] ends = [0, .. network.ByPacket(network.DistanceOf)];
        Groups.Accumulate(ends);
        Ticks = new Groups<long>(ends, new long[network.Hops]);
    }

    public PacketNetwork Network { get; }

    public Groups<long> Ticks { get; }

    /// <summary>The total latency.</summary>
    public long Latency => Latencies().Sum();

    /// <summary>The tick of the last delivery.</summary>
    public long Makespan => Ticks.Items.Max() + 1;

    /// <summary>What a policy does, without the engine's checks. It throws only when cancelled.</summary>
    public static HopPlan Of(PacketNetwork network, IPacketPolicy policy, CancellationToken cancellation)
    {
        HopPlan plan = new(network);
        Play(network, policy, (hop, left) => plan.Ticks[hop.Packet][^(left + 1)] = hop.Tick, cancellation);
        return plan;
    }

    /// <summary>A policy's total latency, in memory that does not depend on the hops.</summary>
    public static long LatencyOf(PacketNetwork network, IPacketPolicy policy, CancellationToken cancellation) =>
        Play(network, policy, null, cancellation);

    public IEnumerable<long> Latencies() =>
        Enumerable
            .Range(0, Network.Packets)
            .Select(packet => Ticks[packet][^1] + 1 - Network.Flows[Network.FlowOf(packet)].Release);

    private static long Play(
        PacketNetwork network,
        IPacketPolicy policy,
        Action<Hop, int>? note,
        CancellationToken cancellation
    )
    {
        PacketMachine machine = new(network, cancellation);
        policy.Begin(machine, new SchedulerOptions());
        long latency = 0;
        while (machine.TryStep(policy))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (Hop hop in machine.Sent)
            {
                int left = machine.HopsLeftOf(hop.Packet);
                latency += left == 0 ? hop.Tick + 1 - machine.ReleaseOf(hop.Packet) : 0;
                note?.Invoke(hop, left);
            }
        }

        return latency;
    }

    /// <summary>For each packet, the nodes on its way.</summary>
    public static int[][] RoutesOf(PacketNetwork network)
    {
        List<int> route = [];
        return network.ByPacket(flow =>
        {
            network.Routes.Trace(network.Flows[flow], route);
            return route.ToArray();
        });
    }
}
