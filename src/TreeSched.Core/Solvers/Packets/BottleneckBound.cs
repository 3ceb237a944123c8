using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// A bound on the total latency that needs no table. Each packet is given to the busiest resource on its route, and all
/// its other hops are free. A resource is then one machine: a packet gets there at a known earliest tick, and holds it for
/// one to three hops. Shortest remaining first is optimal for that (Schrage, 1968). It takes two walks of each route.
/// </summary>
internal static class BottleneckBound
{
    private const int MostHolds = 3;

    public static long Of(PacketNetwork network, ResourceLoads loads, CancellationToken cancellation)
    {
        var visits = new Visit[network.Flows.Length];
        List<int> route = [];
        for (int flow = 0; flow < visits.Length; flow++)
        {
            cancellation.ThrowIfCancellationRequested();
            network.Routes.Trace(network.Flows[flow], route);
            visits[flow] = VisitOf(network.Flows[flow], CollectionsMarshal.AsSpan(route), loads);
        }

        RadixSort.Sort<Visit>(visits);
        Groups<Visit> machines = Groups.ByKey<Visit>(visits, loads.Count, visit => visit.Resource);
        long waits = 0;
        for (int resource = 0; resource < loads.Count; resource++)
        {
            waits += LeastWait(machines[resource]);
        }

        return network.Hops + waits;
    }

    private static Visit VisitOf(Flow flow, ReadOnlySpan<int> route, ResourceLoads loads)
    {
        int resource = loads.BusiestOf(route[0], route[1]);
        for (int hop = 1; hop + 1 < route.Length; hop++)
        {
            resource = loads.Busier(resource, loads.BusiestOf(route[hop], route[hop + 1]));
        }

        // The hops that hold one resource are consecutive.
        (int first, int holds) = (0, 0);
        while (!loads.Holds(route[first], route[first + 1], resource))
        {
            first++;
        }

        while (
            first + holds + 1 < route.Length && loads.Holds(route[first + holds], route[first + holds + 1], resource)
        )
        {
            holds++;
        }

        return new Visit(flow.Release + first, resource, holds, flow.Packets);
    }

    /// <summary>In each tick the machine serves one packet, and every other that has come waits.</summary>
    private static long LeastWait(ReadOnlySpan<Visit> visits)
    {
        Span<int> needing = stackalloc int[MostHolds + 1];
        (long waits, long tick, int present, int next) = (0, 0, 0, 0);
        while (present > 0 || next < visits.Length)
        {
            tick = present > 0 ? tick + 1 : visits[next].Key;
            for (; next < visits.Length && visits[next].Key == tick; next++)
            {
                needing[visits[next].Holds] += visits[next].Packets;
                present += visits[next].Packets;
            }

            int least = needing[1..].IndexOfAnyExcept(0) + 1;
            needing[least]--;
            needing[least - 1]++;
            waits += present - 1;
            present -= least == 1 ? 1 : 0;
        }

        return waits;
    }

    /// <summary>A flow's packets can first hold the resource at the tick <paramref name="Key"/>.</summary>
    private readonly record struct Visit(long Key, int Resource, int Holds, int Packets) : IKeyed;
}
