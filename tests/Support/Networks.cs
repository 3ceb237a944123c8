namespace TreeSched.Testing;

/// <summary>Seeded networks, and their least latency by a method that shares nothing with the schedulers.</summary>
internal static class Networks
{
    public static TheoryData<Interference> Rules => new(Enum.GetValues<Interference>());

    /// <summary>A tree whose node i is called "ni". Parents come before their children, and −1 is none.</summary>
    public static PacketNetwork Of(Interference rule, int[] parents, params IEnumerable<Flow> flows)
    {
        WorkloadBuilder nodes = new();
        foreach ((int node, int parent) in parents.Index())
        {
            nodes.AddJob($"n{node}", 1, parent < 0 ? "" : $"n{parent}");
        }

        return new PacketNetwork(nodes.Build(), flows) { Interference = rule };
    }

    /// <summary>One packet from each other node to the root, at tick 0.</summary>
    public static PacketNetwork Gathering(Interference rule, int[] parents) =>
        Of(rule, parents, Enumerable.Range(1, parents.Length - 1).Select(node => new Flow(node, 0)));

    public static int[] Line(int nodes) => [.. Enumerable.Range(-1, nodes)];

    public static int[] Tree(Random random, int nodes, int reach = int.MaxValue) =>
        [.. Enumerable.Range(0, nodes).Select(node => node == 0 ? -1 : random.Next(Math.Max(0, node - reach), node))];

    public static PacketNetwork Draw(Interference rule, int seed, int mostNodes, int mostPackets)
    {
        Random random = new(seed);
        int nodes = random.Next(2, mostNodes + 1);
        int[] parents = Tree(random, nodes, random.Next(2) == 0 ? 2 : nodes);
        int spread = new[] { 1, 1, 4, 30 }[random.Next(4)];
        List<Flow> flows = [];
        for (int left = random.Next((mostPackets + 1) / 2, mostPackets + 1); left > 0; left -= flows[^1].Packets)
        {
            int from = random.Next(nodes);
            int to = (from + random.Next(1, nodes)) % nodes;
            flows.Add(new Flow(from, to, random.Next(1, Math.Min(left, 3) + 1), random.Next(spread)));
        }

        return Of(rule, parents, flows);
    }

    /// <summary>The root and its first child have 33 children each, some with branches. A few nodes send and get most.</summary>
    public static PacketNetwork WithHubs(Interference rule, int seed)
    {
        Random random = new(seed);
        int[] parents =
        [
            -1,
            .. Enumerable.Range(1, 79).Select(node => node <= 66 ? (node - 1) / 33 : random.Next(30, 38)),
        ];
        int Node() => random.Next(2) == 0 ? random.Next(30, 38) : random.Next(parents.Length);
        IEnumerable<Flow> flows = Enumerable
            .Range(0, 50)
            .Select(_ => new Flow(Node(), Node(), random.Next(1, 3), random.Next(25)));
        return Of(rule, parents, [.. flows.Where(flow => flow.From != flow.To)]);
    }

    /// <summary>The nodes on each packet's way, found by walking up the parents.</summary>
    public static (int[] Route, long Release)[] Packets(PacketNetwork network)
    {
        int[] parents = network.Topology.Graph.Parents.ToArray();
        int[] Way(int from, int to) =>
            from == to ? [from]
            : from > to ? [from, .. Way(parents[from], to)]
            : [.. Way(from, parents[to]), to];
        return
        [
            .. network
                .Flows.ToArray()
                .SelectMany(flow => Enumerable.Repeat((Way(flow.From, flow.To), flow.Release), flow.Packets)),
        ];
    }

    /// <summary>The definition: whether two hops hold a link, or a node, in common.</summary>
    public static bool Clash(PacketNetwork network, (int From, int To) first, (int From, int To) second)
    {
        int[] Ends((int From, int To) hop) =>
            network.Interference == Interference.Neighbours ? [hop.From] : [hop.From, hop.To];
        return network.Interference == Interference.HalfDuplex
            ? Ends(first).Intersect(Ends(second)).Any()
            : network.Topology.Graph.All().Any(link =>
                Ends(first).Intersect([link.First, link.Second]).Any()
                && Ends(second).Intersect([link.First, link.Second]).Any()
            );
    }

    /// <summary>Every set of the given hops in which no two clash, as lists of their places.</summary>
    public static List<int[]> Compatible(PacketNetwork network, (int From, int To)[] hops)
    {
        List<int[]> sets = [[]];
        for (int next = 0; next < hops.Length; next++)
        {
            bool[] clashes = [.. hops.Take(next).Select(hop => Clash(network, hop, hops[next]))];
            sets.AddRange([.. sets.Where(set => !set.Any(one => clashes[one])).Select(set => (int[])[.. set, next])]);
        }

        return sets;
    }

    /// <summary>Tries, tick by tick, every set of hops that fit together. Idling while a packet waits never helps.</summary>
    public static long LeastLatency(PacketNetwork network)
    {
        var packets = Packets(network);
        long lastRelease = packets.Max(packet => packet.Release);
        Dictionary<string, long> known = [];
        long From(long tick, int[] made)
        {
            int[] left = [.. Enumerable.Range(0, made.Length).Where(one => made[one] + 1 < packets[one].Route.Length)];
            string state = $"{Math.Min(tick, lastRelease)}:{string.Join(',', made)}";
            if (left.Length == 0 || known.ContainsKey(state))
            {
                return known.GetValueOrDefault(state);
            }

            int[] waiting = [.. left.Where(one => packets[one].Release <= tick)];
            var hops = waiting.Select(one => (packets[one].Route[made[one]], packets[one].Route[made[one] + 1]));
            return known[state] =
                waiting.Length
                + Compatible(network, [.. hops])
                    .Where(set => set.Length > 0 || waiting.Length == 0)
                    .Min(set =>
                        From(
                            tick + 1,
                            [.. made.Select((done, one) => done + (set.Any(i => waiting[i] == one) ? 1 : 0))]
                        )
                    );
        }

        return From(0, new int[packets.Length]);
    }
}
