namespace TreeSched.Core;

/// <summary>What one link saw in a run, in both directions together.</summary>
/// <param name="Load">The hops over it.</param>
/// <param name="Waited">The ticks that packets spent waiting to cross it.</param>
/// <param name="LongestQueue">The most packets that were ready to cross it in one tick.</param>
internal readonly record struct LinkUse(int Load, double Waited, int LongestQueue);

/// <summary>What became of the packets of a network's run, with or without frames.</summary>
/// <param name="Network">The network that ran.</param>
/// <param name="Latencies">Each packet's delivery time less its release.</param>
/// <param name="Links">Each link's use, by its lower end.</param>
/// <param name="Moves">A run for each stretch in which a packet made a hop every tick, in order of start.</param>
/// <param name="KeptPackets">How many packets, from the first, have their moves kept.</param>
internal sealed record PacketLog(
    PacketNetwork Network,
    long[] Latencies,
    LinkUse[] Links,
    Schedule Moves,
    int KeptPackets
)
{
    public bool HasAllMoves => KeptPackets == Network.Packets;

    /// <summary>The hops that were kept, packet by packet.</summary>
    public IEnumerable<Hop> Hops()
    {
        Groups<Run> moves = Moves.ByJob(KeptPackets);
        for (int packet = 0; packet < KeptPackets; packet++)
        {
            (int node, int goal, _, _) = Network.Flows[Network.FlowOf(packet)];
            for (int move = moves.Starts[packet]; move < moves.Starts[packet + 1]; move++)
            {
                for (long tick = moves.Items[move].Start; tick < moves.Items[move].End; tick++)
                {
                    yield return new Hop(packet, tick, node, node = Network.Routes.NextHop(node, goal));
                }
            }
        }
    }
}
