namespace TreeSched.Core;

/// <summary>
/// Checks a network's schedule against the definition, one packet and one tick at a time. Like
/// <see cref="ScheduleChecker"/> it shares no logic with the schedulers or the engine: it takes only the spanning tree.
/// </summary>
internal static class HopChecker
{
    /// <summary>Lists the violations by tick: the first on each packet's way, and each hop that takes what another holds.</summary>
    public static IReadOnlyList<Violation> Check(PacketNetwork network, IEnumerable<Hop> schedule)
    {
        Hop[] hops = [.. schedule.OrderBy(hop => hop.Tick)];
        Groups<Hop> ways = Groups.ByKey<Hop>(hops, network.Packets, hop => hop.Packet);
        List<Violation> found = [];
        int packet = 0;
        foreach (Flow flow in network.Flows)
        {
            List<int> route = RouteOf(network.Routes, flow);
            for (int end = packet + flow.Packets; packet < end; packet++)
            {
                if (FirstFault(network, packet, flow.Release, route, ways[packet]) is { } fault)
                {
                    found.Add(fault);
                }
            }
        }

        var holders = new Hop?[network.Topology.Count];
        foreach (Hop hop in hops.Where(hop => network.Routes.AreLinked(hop.From, hop.To)))
        {
            int[] held = [.. HeldBy(network, hop)];
            if (held.Select(thing => holders[thing]).FirstOrDefault(other => other?.Tick == hop.Tick) is { } rival)
            {
                string clash = $"{network.Describe(rival)}, and the {network.Interference.Name()} rule forbids both";
                found.Add(new(hop.Tick, $"{network.Describe(hop)}, but {clash}"));
            }

            Array.ForEach(held, thing => holders[thing] = hop);
        }

        return [.. found.OrderBy(violation => violation.Tick)];
    }

    private static Violation? FirstFault(
        PacketNetwork network,
        int packet,
        long release,
        List<int> route,
        ReadOnlySpan<Hop> way
    )
    {
        string Node(int step) => $"'{network.Topology.IdOf(route[step])}'";
        long ready = release;
        for (int step = 0; step < way.Length; ready = way[step++].Tick + 1)
        {
            Hop hop = way[step];
            string? fault =
                step == route.Count - 1 ? $"it was delivered at tick {ready}"
                : hop.From != route[step] ? $"it is at {Node(step)}"
                : hop.To != route[step + 1] ? $"its route leads to {Node(step + 1)}"
                : hop.Tick < ready ? $"it {(step == 0 ? "is released" : "gets there")} only at tick {ready}"
                : null;
            if (fault is not null)
            {
                return new(hop.Tick, $"{network.Describe(hop)}, but {fault}");
            }
        }

        return way.Length < route.Count - 1
            ? new(ready, $"{network.Describe(packet)} is left at {Node(way.Length)} from tick {ready} on")
            : null;
    }

    /// <summary>Both ends' ways to the root, without the part that they share.</summary>
    private static List<int> RouteOf(Routes tree, Flow flow)
    {
        (List<int> up, List<int> down) = ([flow.From], [flow.To]);
        while (up[^1] != down[^1])
        {
            List<int> deeper = tree.DepthOf(up[^1]) >= tree.DepthOf(down[^1]) ? up : down;
            deeper.Add(tree.ParentOf(deeper[^1]));
        }

        down.Reverse();
        return [.. up, .. down.Skip(1)];
    }

    /// <summary>Nodes under half-duplex; otherwise links, each known by its lower end.</summary>
    private static IEnumerable<int> HeldBy(PacketNetwork network, Hop hop)
    {
        int[] LinksAt(int node) =>
            [.. network.Routes.ChildrenOf(node), .. network.Routes.ParentOf(node) < 0 ? [] : (int[])[node]];
        return network.Interference switch
        {
            Interference.Neighbours => LinksAt(hop.From),
            Interference.HalfDuplex => [hop.From, hop.To],
            _ => LinksAt(hop.From).Concat(LinksAt(hop.To)),
        };
    }
}
