namespace TreeSched.Core;

/// <summary>
/// Plans what no exact table can: dependencies, groups, delays, and locks with too many users to list. It plays the built-in
/// policies, a few orders of its own and those that prices suggest, so that it is never worse than any of them, and searches on
/// from the best.
/// </summary>
/// <param name="policies">Makes the built-in policies.</param>
internal sealed class PolicyPlanner(Func<IEnumerable<IPolicy>> policies)
{
    // A policy with very short turns is given up once its runs fill this: a million of them, besides eight for each job.
    private const long MostBytesOfRuns = 64 << 20;

    /// <summary>The plan without interruptions. A caller that has <see cref="BestWhole"/> already hands it in.</summary>
    public Plan Plan(Workload workload, PlanContext context, Schedule? bestWhole = null) =>
        context.Shared<PolicyPlanner>(
            workload,
            () => Search(workload, bestWhole ?? BestWhole(workload, context), context)
        );

    /// <summary>The best of its own orders and of the policies that never interrupt.</summary>
    public Schedule BestWhole(Workload workload, PlanContext context)
    {
        IEnumerable<Schedule?> orders = Orders(workload)
            .Select(keys => Schedule.Over(workload, ListOrder.Finishes(workload, keys, Patience.None, context)));
        return Best(workload, orders.Concat(Played(workload, interrupts: false, context)), context);
    }

    /// <summary>The best of a schedule, of some orders with interruptions, and of the policies that interrupt.</summary>
    public Schedule BestWithInterruptions(Workload workload, Schedule known, IPolicy[] orders, PlanContext context)
    {
        IEnumerable<Schedule?> ordered = orders.Select(order => PolicyDriver.Play(workload, order, context));
        return Best(workload, ordered.Prepend(known).Concat(Played(workload, interrupts: true, context)), context);
    }

    /// <summary>The schedules are made one by one for as long as there is time, but the first in any case.</summary>
    private static Schedule Best(Workload workload, IEnumerable<Schedule?> schedules, PlanContext context)
    {
        BestSchedule best = new(workload);
        foreach (Schedule schedule in schedules.OfType<Schedule>())
        {
            best.Offer(schedule);
            if (!context.Continue("trying orders", 0))
            {
                break;
            }
        }

        return best.Schedule!;
    }

    /// <summary>By each group's work over its weight, and by the tick at which each job must start if its group is not to wait.</summary>
    private static IEnumerable<long[]> Orders(Workload workload)
    {
        Grouping grouping = workload.Grouping;
        double[] work = workload.WorkOfGroups();
        yield return workload.ByJob(job => Place.KeyOf(work[grouping.Of(job)] / grouping.Weights[grouping.Of(job)]));

        long[] paths = workload.Precedence.PathsToEnd();
        long[] ends = workload.EarliestEnds(interrupts: false);
        yield return workload.ByJob(job => ends[grouping.Of(job)] - paths[job]);
    }

    private static Plan Search(Workload workload, Schedule first, PlanContext context)
    {
        long known = LowerBounds.WithoutIdling(workload, interrupts: false, context).Value;
        Plan plan = new(first, known);
        double pricing = workload.HasAny(Features.Programs) ? IdlePlan.WorkFor(workload.Count) : 0;
        plan = IdlePlan.Improve(workload, interrupts: false, plan, pricing, context);

        // The search lists each job's conflicts.
        long[] finishes = plan.Schedule.Finishes(workload);
        if (!workload.HasAny(Features.CrowdedLocks))
        {
            double work = OrderSearch.WorkFor(workload.Count);
            finishes = OrderSearch.Improve(workload, finishes, plan.LowerBound!.Value, work, context);
        }

        return plan with
        {
            Schedule = Schedule.Over(workload, finishes),
        };
    }

    private IEnumerable<Schedule?> Played(Workload workload, bool interrupts, PlanContext context) =>
        from policy in policies()
        where policy.Info.Preemptive == interrupts && policy.Takes(workload)
        let options = context.Options with { MemoryBudget = Math.Min(MostBytesOfRuns, context.Options.UsableMemory) }
        select PolicyDriver.Play(workload, policy, context with { Options = options });
}
