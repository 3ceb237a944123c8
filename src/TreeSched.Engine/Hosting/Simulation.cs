namespace TreeSched.Engine;

/// <summary>One run from start to end: solve, simulate, measure, bound.</summary>
internal sealed class Simulation(Workload workload, SchedulerOptions options, Yardstick yardstick, Phases phases)
{
    // A frame's runs become its hops.
    private bool KeepsRuns => !options.DropsRuns || phases.IsFrame;

    public async Task<RunResult> RunAsync(IScheduler scheduler, CancellationToken cancellation)
    {
        Requirements.Check(scheduler, workload);
        switch (scheduler)
        {
            case IPlanner planner:
                Plan plan = phases.Solve(options, context => planner.Plan(workload.AsEstimated, context), cancellation);
                RunResult played = await PlayAsync(plan.Schedule, planner.Info, workload.HasActuals, cancellation)
                    .ConfigureAwait(false);
                played = played.With(played.Summary with { Knows = Knowledge.Future });
                return Bound(played, planner, plan.LowerBound, cancellation);
            case IPolicy policy:
                return Bound(await DriveAsync(policy, cancellation).ConfigureAwait(false), policy, null, cancellation);
            default:
                throw new ArgumentException("A scheduler must be an IPlanner or an IPolicy.", nameof(scheduler));
        }
    }

    /// <summary>Plays a saved schedule, which is held against the preemptive optimum only if it interrupts a job.</summary>
    public async Task<RunResult> ReplayAsync(Schedule schedule, CancellationToken cancellation)
    {
        SchedulerInfo info = new("replay", "A saved schedule") { Preemptive = true };
        RunResult run = await PlayAsync(schedule, info, schedule.FollowsEstimates(workload), cancellation)
            .ConfigureAwait(false);
        return Bound(run.With(run.Summary with { Preemptive = run.Summary.Preemptions > 0 }), null, null, cancellation);
    }

    private async Task<RunResult> DriveAsync(IPolicy policy, CancellationToken cancellation)
    {
        try
        {
            return await SimulateAsync(
                    workload,
                    () => new PolicySource(workload, policy, options, cancellation),
                    KeepsRuns,
                    cancellation
                )
                .ConfigureAwait(false);
        }
        finally
        {
            (policy as IOutsidePolicy)?.End();
        }
    }

    private async Task<RunResult> PlayAsync(
        Schedule schedule,
        SchedulerInfo info,
        bool followsEstimates,
        CancellationToken cancellation
    )
    {
        if (followsEstimates)
        {
            // Retiming would mend a plan that is wrong, so the plan first runs as it was made.
            Workload estimated = workload.AsEstimated;
            RunResult planned = await SimulateAsync(
                    estimated,
                    () => new PlanSource(estimated, schedule, info),
                    keepsRuns: true,
                    cancellation
                )
                .ConfigureAwait(false);
#pragma warning disable RS0030 // Carrying a plan out is no search, so the time limit must not cut it short.
            PlanContext context = new() { Options = options, Cancellation = cancellation };
#pragma warning restore RS0030
            schedule = Retiming.Apply(workload, planned.Schedule, context);
        }

        return await SimulateAsync(workload, () => new PlanSource(workload, schedule, info), KeepsRuns, cancellation)
            .ConfigureAwait(false);
    }

    private Task<RunResult> SimulateAsync(
        Workload played,
        Func<IJobSource> openSource,
        bool keepsRuns,
        CancellationToken cancellation
    ) =>
        phases.SimulateAsync(async () =>
        {
            MemoryHints.CollectAfter(played.Count);
            Task<Arbiter> preparing = Task.Run(() => new Arbiter(played), cancellation);
            IJobSource source = openSource();
            Recorder recorder = new(played.Count, keepsRuns ? new RunLog(played.Count, source.Runs) : null)
            {
                Progress = phases.Progress,
            };
            Arbiter arbiter = await preparing.ConfigureAwait(false);
            arbiter.MayInterrupt = source.Info.Preemptive;
            await new StepPipeline<SimulationEvent>(source, arbiter, recorder, null)
                .RunAsync(cancellation)
                .ConfigureAwait(false);

            RunResult run = Figures.Of(
                played,
                source.Info,
                recorder.ToSchedule(),
                recorder.Finishes,
                recorder.Steps,
                recorder.Runs
            );
            return run.With(
                run.Summary with
                {
                    IsPolicy = source is PolicySource,
                    Knows = (source as PolicySource)?.Knows,
                    PeakRunning = recorder.PeakRunning,
                    Messages = source.Messages,
                }
            );
        });

    private RunResult Bound(RunResult run, IScheduler? scheduler, long? claim, CancellationToken cancellation)
    {
        RunSummary Bounded(PlanContext context)
        {
            (long bound, bool isOptimum) = yardstick.For(run, scheduler, claim, context);
            return run.Summary with { LowerBound = bound, BoundIsOptimum = isOptimum };
        }

        return phases.Bound(run, options, Bounded, cancellation);
    }
}
