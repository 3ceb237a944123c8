namespace TreeSched.Engine;

/// <summary>Carries out a plan whose lengths were wrong.</summary>
internal static class Retiming
{
    /// <summary>Retimes a plan that is valid for the estimated lengths and lists its runs in order of their start.</summary>
    public static Schedule Apply(Workload workload, Schedule plan, PlanContext context) =>
        (
            workload.HasAny(Features.Dependencies) && workload.HasAny(Features.Cores)
                ? AsPriorities(workload.AsActual, plan, context)
                : null
        ) ?? InOrder(workload, plan);

    /// <summary>
    /// A core that is kept for a job whose dependency is late would idle for all of that time. So a free core takes the ready
    /// job that the plan starts first; a plan that interrupts runs those that it finishes first.
    /// </summary>
    private static Schedule? AsPriorities(Workload actual, Schedule plan, PlanContext context)
    {
        if (plan.Runs.Length > actual.WorkCount)
        {
            return PolicyDriver.Play(actual, PieceOrder.ByFinish(actual, plan), context);
        }

        long[] starts = new long[actual.Count];
        foreach (Run run in plan.Runs)
        {
            starts[run.Job] = run.Start;
        }

        return Schedule.Over(actual, ListOrder.Finishes(actual, starts, Patience.None, context));
    }

    /// <summary>
    /// The plan keeps its order on every conflict and in taking cores, and each run starts as soon as that order, its release
    /// and its dependencies allow. An overrun lengthens the job's last run; an early finish drops what is left.
    /// </summary>
    private static Schedule InOrder(Workload workload, Schedule plan)
    {
        ResourceTable resources = new(workload, outOfOrder: true);
        var dependencies = Dependencies.Of(workload);
        CoreQueue cores = new(workload);
        long[] planned = new long[workload.Count];
        long[] readyAt = workload.Releases.ToArray();
        List<Run> runs = new(plan.Runs.Length);
        foreach (Run run in plan.Runs)
        {
            int job = run.Job;
            long share = workload.Machine.WorkIn(run.Length, resumes: planned[job] > 0);
            planned[job] += share;
            long left = resources.LeftOf(job, 0);
            long work = planned[job] == workload.Lengths[job] ? left : Math.Min(left, share);
            if (work > 0)
            {
                long ready = Math.Max(readyAt[job], dependencies?.ClearAt(job) ?? 0);
                long start = Math.Max(Math.Max(ready, cores.FirstFree), resources.EarliestStart(job));
                resources.Start(job, start);
                long end = start + resources.SwitchLeftOf(job, start) + work;
                readyAt[job] = end <= Limits.MaxScheduleTime ? end : throw WorkloadException.TimeTooLarge();
                resources.Stop(job, end, work == left ? JobState.Finished : JobState.Waiting);
                cores.TakeUntil(end);
                runs.Add(new Run(job, start, end));
                if (work == left)
                {
                    dependencies?.Finish(job, end);
                }
            }
        }

        return new Schedule(runs);
    }
}
