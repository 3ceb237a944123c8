namespace TreeSched.Core;

/// <summary>
/// A scheduler that sends a network's packets tick by tick, without frames and blind to the future. An instance serves one
/// run at a time. In each tick in which any packet waits, it is told of the arrivals and is then asked to decide.
/// </summary>
public interface IPacketPolicy : IScheduler
{
    /// <summary>Starts a run at tick 0. Forget any earlier run.</summary>
    void Begin(PacketMachine machine, SchedulerOptions options);

    /// <summary>A packet waits at a node: it has been released, or has made a hop that was not its last.</summary>
    void Arrived(int packet);

    /// <summary>Sends packets on the machine. Every packet must be delivered in the end.</summary>
    void Decide();
}

/// <summary>A scheduler that sees all of a network's traffic before any of it is sent.</summary>
internal interface IPacketPlanner : IScheduler
{
    /// <summary>A policy that carries the plan out, so that no plan need list its hops; and a proven bound on the total latency.</summary>
    (IPacketPolicy Policy, long LowerBound) Plan(PacketNetwork network, PlanContext context);
}
