namespace TreeSched.Core;

/// <summary>What all schedulers have in common. Implement <see cref="IPlanner"/>, <see cref="IPolicy"/> or <see cref="IPacketPolicy"/>.</summary>
public interface IScheduler
{
    /// <summary>The scheduler's name, and what it does and can take.</summary>
    SchedulerInfo Info { get; }
}

/// <summary>A scheduler that sees the whole workload before anything runs.</summary>
public interface IPlanner : IScheduler
{
    /// <summary>
    /// Schedules a workload that meets <see cref="SchedulerInfo.Needs"/>. The same workload and options must give the
    /// same plan. Throw <see cref="UnsupportedWorkloadException"/> for a workload that is out of reach.
    /// </summary>
    Plan Plan(Workload workload, PlanContext context);
}

/// <summary>
/// A scheduler that decides as time passes, blind to the future. An instance serves one run at a time. In each tick in
/// which anything happens it is told of the finishes and wake-ups, then of the arrivals, and is then asked to decide.
/// </summary>
public interface IPolicy : IScheduler
{
    /// <summary>Starts a run at tick 0. Forget any earlier run.</summary>
    void Begin(Machine machine, SchedulerOptions options);

    /// <summary>A job has been released, and the machine now shows it.</summary>
    void Arrived(int job);

    /// <summary>A running job has done all its work and has stopped.</summary>
    void Finished(int job);

    /// <summary>The tick given to <see cref="Machine.WakeAt"/> has come.</summary>
    void Woken(int tag) { }

    /// <summary>Starts and stops jobs on the machine. Every job must be started in the end.</summary>
    void Decide();
}
