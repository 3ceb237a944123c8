namespace TreeSched.Core;

/// <summary>
/// The least total latency within reach, with a proven bound. Each busy period starts from the better of two greedy
/// schedules. Prices then prove a bound and suggest schedules, and a search improves the best of those.
/// </summary>
internal sealed class LeastLatencyPlanner : IPacketPlanner, IBuiltIn
{
    // Each is about a second and a half, in the units of its method.
    private const double PricingWork = 3e8;
    private const double PassWork = 4e7;
    private const double SearchWork = 6e8;
    private const int MostPasses = 400;

    // A large network gets up to this many times as much.
    private const int MostEffort = 3;

    public SchedulerInfo Info { get; } =
        new("least-latency", "The least total latency that it can find, with a proven bound");

    public (IPacketPolicy Policy, long LowerBound) Plan(PacketNetwork network, PlanContext context)
    {
        long bound = LatencyBound.Bottlenecks(network, context.Cancellation);
        (IPacketPolicy greedy, long latency) = BestGreedy(network, bound, context);
        if (latency == bound || network.Hops > HopPlan.MostHops)
        {
            return (greedy, bound);
        }

        var whole = HopPlan.Of(network, greedy, context.Cancellation);
        (long offset, long proven) = (0, 0);
        double effort = Math.Clamp(network.RouteHops / 15_000.0, 1, MostEffort);
        foreach ((PacketNetwork part, int[] flows) in BusyPeriod.Of(whole).ToList())
        {
            (HopPlan plan, long partBound) = Solve(part, effort * part.Hops / network.Hops, context);
            CopyAsRanks(plan, flows, offset, whole);
            (offset, proven) = (offset + plan.Makespan, proven + partBound);
        }

        // One period's plan may run into the next.
        Planned planned = new(Info, whole.Ticks);
        return (
            HopPlan.LatencyOf(network, planned, context.Cancellation) < latency ? planned : greedy,
            Math.Max(bound, proven)
        );
    }

    private static (IPacketPolicy Policy, long Latency) BestGreedy(
        PacketNetwork network,
        long bound,
        PlanContext context
    )
    {
        long nearest = HopPlan.LatencyOf(network, new NearestFirst(), context.Cancellation);
        long oldest = nearest > bound ? HopPlan.LatencyOf(network, new OldestFirst(), context.Cancellation) : nearest;
        return oldest < nearest ? (new OldestFirst(), oldest) : (new NearestFirst(), nearest);
    }

    private static (HopPlan Plan, long Bound) Solve(PacketNetwork network, double share, PlanContext context)
    {
        (IPacketPolicy greedy, long latency) = BestGreedy(network, network.Hops, context);
        var best = HopPlan.Of(network, greedy, context.Cancellation);

        // A pass looks at every packet in every tick of its latency. Early prices are too rough to be worth one.
        double passes = Math.Min(MostPasses, share * PassWork / (latency + (8 * network.Hops)));
        double due = passes < 1 ? double.PositiveInfinity : 1 - (0.75 * (Math.Floor(passes) - 1) / passes);
        long bound = LatencyBound.Tighten(best, share * PricingWork, context, (layout, prices, done) =>
        {
            if (done >= due)
            {
                due += 0.75 / passes;
                var plan = HopPlan.Of(network, new PricedPass(layout, prices), context.Cancellation);
                (best, latency) = plan.Latency is long reached && reached < latency ? (plan, reached) : (best, latency);
            }

            return latency;
        });
        HopSearch.Improve(
            best,
            bound,
            Math.Min(share * SearchWork, 20_000.0 * network.Hops * network.Packets),
            context
        );
        return (best, best.Latency > bound && FewPackets.TrySolve(best, share) ? best.Latency : bound);
    }

    private static void CopyAsRanks(HopPlan period, int[] flows, long offset, HopPlan whole)
    {
        int read = 0;
        foreach (int flow in flows)
        {
            int end = whole.Ticks.Starts[whole.Network.FirstPacketOf(flow + 1)];
            for (int hop = whole.Ticks.Starts[whole.Network.FirstPacketOf(flow)]; hop < end; hop++)
            {
                whole.Ticks.Items[hop] = offset + period.Ticks.Items[read++];
            }
        }
    }

    /// <summary>Takes hops in the order of their planned ticks. Those that are due come first and fit together, so none is late.</summary>
    private sealed class Planned(SchedulerInfo info, Groups<long> ranks) : Dispatcher
    {
        public override SchedulerInfo Info => info;

        protected override long RankOf(int packet) => ranks[packet][^Machine.HopsLeftOf(packet)];
    }
}
