namespace TreeSched.Engine;

/// <summary>Works out a run's figures from the finish times that the engine recorded.</summary>
internal static class Figures
{
    /// <summary>Everything but the bound and the timings. The number of runs must be given where the schedule was not kept.</summary>
    public static RunResult Of(
        Workload workload,
        SchedulerInfo scheduler,
        Schedule schedule,
        long[] finishes,
        long steps,
        long? runs = null
    )
    {
        workload.Precedence.FinishDelays(finishes);
        (Int128 wait, Int128 work) = (0, 0);
        for (int job = 0; job < finishes.Length; job++)
        {
            wait += finishes[job] - workload.Precedence.ClearAt(job, finishes) - workload.Actuals[job];
            work += workload.IsDelay(job) ? 0 : workload.Actuals[job];
        }

        long[] flows = workload.Grouping.Flows(finishes);
        long makespan = finishes.Max();
        Int128 flow = Sum(flows);
        return new RunResult(
            workload,
            schedule,
            finishes,
            new RunSummary
            {
                Scenario = workload.Name,
                Scheduler = scheduler.Name,
                Preemptive = scheduler.Preemptive,
                Cores = workload.Machine.Cores,
                Jobs = workload.Count,
                Conflicts = workload.Graph.LongCount,
                Objective = workload.ObjectiveOf(finishes),
                Groups = flows.Length,
                ReleaseCost =
                    workload.HasReleases || !workload.Cost.IsFinishTime ? Limits.Objective(workload.ReleaseCost) : 0,
                SumCompletion = Limits.Objective(flow + Sum(workload.Grouping.Releases)),
                MeanFlow = (double)flow / flows.Length,
                P95Flow = Percentile.Of(flows, 95),
                P99Flow = Percentile.Of(flows, 99),
                MaxFlow = flows.Max(),
                Utilisation = (double)work / makespan / workload.Machine.Cores,
                MeanWait = (double)wait / workload.Count,
                Makespan = makespan,
                Preemptions = (runs ?? schedule.Count) - workload.WorkCount,
                Steps = steps,
            }
        );
    }

    private static Int128 Sum(long[] ticks)
    {
        Int128 sum = 0;
        foreach (long tick in ticks)
        {
            sum += tick;
        }

        return sum;
    }
}
