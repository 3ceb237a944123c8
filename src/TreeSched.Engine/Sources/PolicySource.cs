namespace TreeSched.Engine;

/// <summary>
/// Drives a policy: moves the clock to the next arrival, finish or wake-up, tells the policy, and passes on what it
/// decides. The clock and the policy share a stage because each decision sets the next tick.
/// </summary>
internal sealed class PolicySource : IStepSource<SimulationEvent>
{
    // What a run takes in the recorder, with room for its array to grow.
    private const int BytesPerRun = 64;

    private readonly IPolicy policy;
    private readonly Machine machine;
    private readonly Timeline arrivals;

    // An entry is a job that is due to finish, or the complement of a wake-up's tag.
    private readonly EventQueue agenda = new();
    private readonly long mostIdleSteps;
    private readonly long mostRuns;
    private readonly string quantumAdvice;
    private long idleSteps;
    private long runs;
    private int running;
    private int unfinished;

    // How many of this tick's ends and starts, and of all arrivals, have been passed on.
    private int endsSent;
    private int arrivalsSent;
    private int startsSent;

    public PolicySource(Workload workload, IPolicy policy, SchedulerOptions options, CancellationToken cancellation)
    {
        this.policy = policy;
        machine = new Machine(workload, cancellation);
        arrivals = Timeline.OfReleases(workload);
        unfinished = workload.Count;
        mostIdleSteps = 1_000_000 + (16L * (workload.Count + workload.Graph.Count));
        mostRuns = Math.Min(Array.MaxLength, (options.MemoryBudget / BytesPerRun) + (8L * workload.Count));
        quantumAdvice = policy is RoundRobinPolicy ? " unless its quantum is larger" : "";
        policy.Begin(machine, options);
    }

    public long? Messages => machine.Messages;

    public bool TryStep(StepBatch<SimulationEvent> batch)
    {
        if (!PassOn(batch))
        {
            return true;
        }

        // A policy that only ever sets alarms is stopped here, and the arbiter then names a job that it left.
        long tick = Math.Min(agenda.NextTick, arrivals.NextTick);
        idleSteps = running == 0 && arrivals.NextTick == Timeline.Never ? idleSteps + 1 : 0;
        if (tick == Timeline.Never || unfinished == 0 || idleSteps > mostIdleSteps)
        {
            return false;
        }

        machine.Now = tick <= Limits.MaxScheduleTime ? tick : throw WorkloadException.TimeTooLarge();
        if ((tick == agenda.NextTick && TellAgenda()) | TellArrivals())
        {
            machine.IsDeciding = true;
            policy.Decide();
            machine.IsDeciding = false;
            runs += machine.Started.Count;
        }

        return runs <= mostRuns
            ? true
            : throw new UnsupportedWorkloadException(
                policy.Info.Name,
                $"starts over {mostRuns:N0} runs, which passes the memory budget{quantumAdvice}",
                "sjf"
            );
    }

    /// <summary>Reports this tick's finishes and wake-ups. The entry of a job that was interrupted since is stale.</summary>
    private bool TellAgenda()
    {
        bool news = false;
        foreach ((_, int entry) in agenda.TakeNext())
        {
            if (entry < 0)
            {
                policy.Woken(~entry);
                news = true;
            }
            else if (machine.IsRunning(entry) && machine.TrueRemainingOf(entry) == 0)
            {
                machine.Finish(entry);
                (unfinished, news) = (unfinished - 1, true);
                policy.Finished(entry);
            }
        }

        return news;
    }

    private bool TellArrivals()
    {
        while (arrivals.NextTick == machine.Now)
        {
            machine.Release(arrivals.Take());
        }

        for (int position = arrivalsSent; position < arrivals.Taken; position++)
        {
            policy.Arrived(arrivals.JobAt(position));
        }

        return arrivalsSent < arrivals.Taken;
    }

    /// <summary>Sends what happened in the last tick; false if the batch fills first.</summary>
    private bool PassOn(StepBatch<SimulationEvent> batch)
    {
        long now = machine.Now;
        for (; endsSent < machine.Stopped.Count && !batch.IsFull; endsSent++)
        {
            batch.Add(new(now, machine.Stopped[endsSent], EventKind.End));
        }

        for (; arrivalsSent < arrivals.Taken && !batch.IsFull; arrivalsSent++)
        {
            batch.Add(new(now, arrivals.JobAt(arrivalsSent), EventKind.Arrive));
        }

        for (; startsSent < machine.Started.Count && !batch.IsFull; startsSent++)
        {
            int job = machine.Started[startsSent];
            batch.Add(new(now, job, EventKind.Start));
            agenda.Add(now + machine.TrueRemainingOf(job), job);
        }

        if (batch.IsFull)
        {
            return false;
        }

        foreach ((long tick, int tag) in machine.Alarms)
        {
            agenda.Add(tick, ~tag);
        }

        (running, endsSent, startsSent) = (running + startsSent - endsSent, 0, 0);
        machine.Started.Clear();
        machine.Stopped.Clear();
        machine.Alarms.Clear();
        return true;
    }
}
