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

    /// <param name="workload">The workload.</param>
    /// <param name="context">The run's limits.</param>
    /// <param name="withPrices">False for a caller that has prices of its own.</param>
    public Plan Plan(Workload workload, PlanContext context, bool withPrices = true)
    {
        IEnumerable<Schedule?> orders = Orders(workload)
            .Select(keys => Schedule.Over(workload, ListOrder.Finishes(workload, keys, Patience.None, context)));
        Schedule best = Best(workload, orders.Concat(Played(workload, interrupts: false, context)), context);
        long bound = LowerBounds.WithoutIdling(workload, interrupts: false, context).Value;
        if (
            withPrices
            && workload.HasAny(Features.Programs)
            && best.ObjectiveOn(workload) > bound
        )
        {
            var priced = IdlePlan.Of(
                workload,
                interrupts: false,
                IdlePlan.WorkFor(workload.Count),
                wantsSchedule: true,
                context
            );
            (best, bound) = (best.OrBetter(priced.Schedule, workload), Math.Max(bound, priced.Bound));
        }

        // The search lists each job's conflicts.
        double work = workload.HasAny(Features.CrowdedLocks) ? 0 : OrderSearch.WorkFor(workload.Count);
        long[] finishes = best.Finishes(workload);
        finishes = work == 0 ? finishes : OrderSearch.Improve(workload, finishes, bound, work, context);
        return new Plan(Schedule.Over(workload, finishes), bound);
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
        (Schedule? best, Int128 least) = (null, Int128.MaxValue);
        foreach (Schedule schedule in schedules.OfType<Schedule>())
        {
            if (schedule.ObjectiveOn(workload) is var objective && objective < least)
            {
                (best, least) = (schedule, objective);
            }

            if (!context.Continue("trying orders", 0))
            {
                break;
            }
        }

        return best!;
    }

    /// <summary>By each group's work over its weight, and by the tick at which each job must start if its group is not to wait.</summary>
    private static IEnumerable<long[]> Orders(Workload workload)
    {
        Grouping grouping = workload.Grouping;
        double[] work = workload.WorkOfGroups();
        yield return workload.ByJob(job => Place.KeyOf(work[grouping.Of(job)] / grouping.Weights[grouping.Of(job)]));

        long[] paths = workload.Precedence.PathsToEnd();
        long[] ends = workload.EndsOfGroups(workload.Precedence.EarliestStarts(interrupts: false));
        yield return workload.ByJob(job => ends[grouping.Of(job)] - paths[job]);
    }

    private IEnumerable<Schedule?> Played(Workload workload, bool interrupts, PlanContext context) =>
        from policy in policies()
        where policy.Info.Preemptive == interrupts && policy.Takes(workload)
        let options = context.Options with { MemoryBudget = Math.Min(MostBytesOfRuns, context.Options.UsableMemory) }
        select PolicyDriver.Play(workload, policy, context with { Options = options });
}
