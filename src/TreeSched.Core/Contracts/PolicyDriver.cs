namespace TreeSched.Core;

/// <summary>
/// Drives a policy: moves the clock to the next arrival, fork, finish or wake-up, tells the policy, and has it decide.
/// The engine passes each step on to be checked; planners use it to try an order out.
/// </summary>
internal sealed class PolicyDriver
{
    // What a run takes in a record of the schedule, with room for its array to grow.
    private const int BytesPerRun = 64;

    private const int Ahead = 8;

    private readonly Workload workload;
    private readonly IPolicy policy;
    private readonly Timeline releases;

    // Null where every job is ready at its release.
    private readonly Readiness? readiness;

    // Delays of no length that have become ready, and so have ended.
    private readonly Stack<int> barriers = [];

    // An entry is a job or a delay that is due to fork or finish, or the complement of a wake-up's tag.
    private readonly EventQueue agenda = new();
    private readonly long mostIdleSteps;
    private long idleSteps;
    private long runs;
    private int unfinished;

    public PolicyDriver(Workload workload, IPolicy policy, SchedulerOptions options, CancellationToken cancellation)
    {
        (this.workload, this.policy) = (workload, policy);
        Machine = new Machine(workload, policy.Knows(), cancellation);
        releases = Timeline.OfReleases(workload);
        unfinished = workload.WorkCount;
        readiness = workload.Precedence.IsEmpty ? null : new Readiness(workload);
        mostIdleSteps = 1_000_000 + (16 * (workload.Count + workload.Graph.ListedCount));
        MostRuns = Math.Min(Array.MaxLength, (options.UsableMemory / BytesPerRun) + (8L * workload.Count));
        policy.Begin(Machine, options);
    }

    /// <summary>The machine, with the jobs that stopped and started in the last step.</summary>
    public Machine Machine { get; }

    /// <summary>The jobs that arrived in the last step.</summary>
    public List<int> Arrived { get; } = [];

    /// <summary>The runs that the memory budget holds.</summary>
    public long MostRuns { get; }

    public bool HasTooManyRuns => runs > MostRuns;

    /// <summary>What a policy does, without the engine's checks; or null if it interrupts until time is up or runs are too many.</summary>
    public static Schedule? Play(Workload workload, IPolicy policy, PlanContext context)
    {
        PolicyDriver driver = new(workload, policy, context.Options, context.Cancellation);
        RunLog log = new(workload.Count);
        long[] ends = new long[workload.Count];
        while (driver.TryStep() && !driver.HasTooManyRuns)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (policy.Info.Preemptive && context.TimeUp.IsCancellationRequested)
            {
                return null;
            }

            foreach (int job in driver.Machine.Stopped)
            {
                log.Close(job, ends[job] = driver.Machine.Now);
            }

            foreach (int job in driver.Machine.Started)
            {
                log.Open(job, driver.Machine.Now, ends[job]);
            }
        }

        return driver.HasTooManyRuns ? null : log.ToSchedule();
    }

    /// <summary>Makes the next step; false if there is none.</summary>
    public bool TryStep()
    {
        Settle();

        // A policy that only ever sets alarms is stopped here, and the engine then names a job that it left.
        long tick = Math.Min(agenda.NextTick, releases.NextTick);
        idleSteps = Machine.Running == 0 && releases.NextTick == Timeline.Never ? idleSteps + 1 : 0;
        if (tick == Timeline.Never || unfinished == 0 || idleSteps > mostIdleSteps)
        {
            return tick == Timeline.Never && unfinished > 0 && policy is IOutsidePolicy program
                ? throw program.DeadEnd()
                : false;
        }

        Machine.Now = tick <= Limits.MaxScheduleTime ? tick : throw WorkloadException.TimeTooLarge();
        bool hasEvents = tick == agenda.NextTick && TellAgenda();
        bool hasArrivals = TellArrivals();
        if (hasEvents || hasArrivals)
        {
            Machine.IsDeciding = true;
            policy.Decide();
            Machine.IsDeciding = false;
            runs += Machine.Started.Count;
        }

        return true;
    }

    /// <summary>Puts what the last decision leads to on the agenda.</summary>
    private void Settle()
    {
        foreach (int job in Machine.Started)
        {
            agenda.Add(Machine.Now + Machine.SwitchOf(job) + Machine.TrueRemainingOf(job), job);
            ExpectFork(job);
        }

        foreach ((long tick, int tag) in Machine.Alarms)
        {
            agenda.Add(tick, ~tag);
        }

        Machine.Started.Clear();
        Machine.Stopped.Clear();
        Machine.Alarms.Clear();
        Arrived.Clear();
    }

    /// <summary>Reports this tick's finishes and wake-ups. The entry of a job that was interrupted since is stale.</summary>
    private bool TellAgenda()
    {
        bool news = false;
        ReadOnlySpan<KeyedJob> due = agenda.TakeNext();
        foreach (KeyedJob entry in agenda.Soon)
        {
            Machine.Expect(Math.Max(0, entry.Job));
        }

        for (int i = 0; i < due.Length; i++)
        {
            if (i + Ahead < due.Length)
            {
                Machine.Expect(Math.Max(0, due[i + Ahead].Job));
            }

            int entry = due[i].Job;
            if (entry < 0)
            {
                policy.Woken(~entry);
                news = true;
            }
            else if (workload.IsDelay(entry))
            {
                Free(entry, workload.Actuals[entry], freer: null);
            }
            else if (Machine.IsRunning(entry))
            {
                if (readiness is not null && Free(entry, Machine.WorkOf(entry), freer: entry))
                {
                    ExpectFork(entry);
                }

                if (Machine.TrueRemainingOf(entry) == 0)
                {
                    Machine.Finish(entry);
                    unfinished--;
                    news = true;
                    policy.Finished(entry);
                }
            }
        }

        return news;
    }

    private void ExpectFork(int job)
    {
        if (readiness is not null && readiness.Ahead(job) is [{ Key: long work }, ..] && work < workload.Actuals[job])
        {
            agenda.Add(Machine.Now + Machine.SwitchOf(job) + work - Machine.WorkOf(job), job);
        }
    }

    /// <summary>Frees what awaits so much of a job's work, and says whether anything did.</summary>
    private bool Free(int job, long work, int? freer)
    {
        bool any = FreeFollowers(job, work, freer);
        PassBarriers(freer);
        return any;
    }

    private void PassBarriers(int? freer)
    {
        while (barriers.TryPop(out int barrier))
        {
            FreeFollowers(barrier, work: 0, freer);
        }
    }

    private bool FreeFollowers(int job, long work, int? freer)
    {
        ReadOnlySpan<KeyedJob> followers = readiness is null ? [] : readiness.Free(job, work);
        foreach ((_, int follower) in followers)
        {
            if (readiness!.Meet(follower))
            {
                Ready(follower, freer);
            }
        }

        return !followers.IsEmpty;
    }

    private void Ready(int job, int? freer)
    {
        if (!workload.IsDelay(job))
        {
            Arrived.Add(job);
            Machine.NoteFreer(job, freer);
        }
        else if (workload.Actuals[job] > 0)
        {
            agenda.Add(Machine.Now + workload.Actuals[job], job);
        }
        else
        {
            barriers.Push(job);
        }
    }

    private bool TellArrivals()
    {
        while (releases.NextTick == Machine.Now)
        {
            int job = releases.Take();
            if (readiness is null || readiness.Meet(job))
            {
                Ready(job, freer: null);
            }
        }

        PassBarriers(freer: null);
        foreach (int job in Arrived)
        {
            Machine.Release(job);
        }

        foreach (int job in Arrived)
        {
            policy.Arrived(job);
        }

        return Arrived.Count > 0;
    }
}
