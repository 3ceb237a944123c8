namespace TreeSched.Core;

/// <summary>
/// Flows that a good schedule delivers well before the next is released, as a network of their own: only the nodes that
/// they pass, with time counted from their first release. Leaving flows out never raises the latency of the others, so
/// the bounds of all periods add up, and idle time costs no table.
/// </summary>
/// <param name="Network">The flows and their nodes.</param>
/// <param name="Flows">Each flow's index in the network that it came from.</param>
internal sealed record BusyPeriod(PacketNetwork Network, int[] Flows)
{
    private const int LeastPause = 8;

    /// <summary>The periods of a plan, in order of time.</summary>
    public static IEnumerable<BusyPeriod> Of(HopPlan plan)
    {
        PacketNetwork network = plan.Network;
        List<int> flows = [];
        (long begin, long end) = (0, 0);
        foreach ((long release, int flow) in network.FlowsByRelease())
        {
            if (flows.Count > 0 && release > end + LeastPause + ((end - begin) / 8))
            {
                yield return Of(network, flows, begin);
                flows.Clear();
            }

            begin = flows.Count == 0 ? release : begin;
            flows.Add(flow);
            for (int packet = network.FirstPacketOf(flow); packet < network.FirstPacketOf(flow + 1); packet++)
            {
                end = Math.Max(end, plan.Ticks[packet][^1] + 1);
            }
        }

        yield return Of(network, flows, begin);
    }

    private static BusyPeriod Of(PacketNetwork whole, List<int> chosen, long begin)
    {
        int[] flows = [.. chosen.Order()];
        OrderedDictionary<int, int> places = [];
        List<int> route = [];
        foreach (int flow in flows)
        {
            whole.Routes.Trace(whole.Flows[flow], route);
            route.ForEach(node => places.TryAdd(node, places.Count));
        }

        int[] parents = [.. places.Keys.Select(node => places.GetValueOrDefault(whole.Routes.ParentOf(node), -1))];
        Workload nodes = whole.AsWorkload(
            JobColumns.Of(Array.ConvertAll(parents, _ => 1L)),
            new ConflictGraph(parents)
        );
        IEnumerable<Flow> shifted = flows
            .Select(flow => whole.Flows[flow])
            .Select(flow => new Flow(places[flow.From], places[flow.To], flow.Packets, flow.Release - begin));
        return new BusyPeriod(whole.With(nodes, shifted), flows);
    }
}
