namespace TreeSched.Core;

/// <summary>A network with a few packets, for <see cref="TickSearch"/>.</summary>
internal sealed class FewPackets : TickSearch
{
    private const long MostWork = 200_000;

    private readonly PacketNetwork network;
    private readonly int[][] routes;
    private readonly long[] releases;

    private FewPackets(PacketNetwork network, int[][] routes)
        : base(Array.ConvertAll(routes, route => route.Length - 1L)) =>
        (this.network, this.routes, releases) = (
            network,
            routes,
            network.ByPacket(flow => network.Flows[flow].Release)
        );

    /// <summary>Changes a plan to one with the least latency; false if the network is too large for that.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="share">Its part of the whole network, and so of the work.</param>
    public static bool TrySolve(HopPlan plan, double share)
    {
        PacketNetwork network = plan.Network;
        if (
            network.Packets > MostTasks
            || new FewPackets(network, HopPlan.RoutesOf(network)).Solve((long)(share * MostWork))
                is not var (least, ticks)
        )
        {
            return false;
        }

        long latency = plan.Latency;
        for (int packet = 0; least < latency && packet < ticks.Length; packet++)
        {
            ticks[packet].CopyTo(plan.Ticks[packet]);
        }

        return true;
    }

    protected override long ReleaseOf(int task) => releases[task];

    protected override bool Clash(int first, int second, ulong state) =>
        Array.Exists(Claims(first, state), one => Array.Exists(Claims(second, state), other => AreTooNear(one, other)));

    protected override Int128 CostOf(int task, long finish) => finish - releases[task];

    private int[] Claims(int packet, ulong state) =>
        routes[packet].AsSpan(StepsDone(state, packet), network.Interference.ClaimsReceiver() ? 2 : 1).ToArray();

    private bool AreTooNear(int one, int other) =>
        one == other
        || (
            network.Interference.ReachesNeighbours()
            && (network.Routes.ParentOf(one) == other || network.Routes.ParentOf(other) == one)
        );
}
