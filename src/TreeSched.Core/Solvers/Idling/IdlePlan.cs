namespace TreeSched.Core;

/// <summary>
/// A bound from tables of work against idling, and the best of the schedules that they suggest. Work is counted in cells of a
/// table, each about a nanosecond on two cores.
/// </summary>
internal sealed class IdlePlan
{
    /// <summary>The features under which the bound is true. The schedules also count a switch cost and held locks.</summary>
    public const Features Understands =
        (Features.Graphs | Features.CrowdedLocks | Features.Cores | Features.Causal | Features.Programs)
        & ~Features.CostSteps;

    private const double WorkPerSecond = 5e8;
    private const double WorkPerJobOfATry = 15_000;
    private const int MostTries = 200;

    private readonly Workload workload;
    private readonly bool interrupts;
    private readonly PlanContext context;
    private readonly BestSchedule best;

    private IdlePlan(Workload workload, bool interrupts, PlanContext context) =>
        (this.workload, this.interrupts, this.context, best) = (workload, interrupts, context, new(workload));

    public Schedule? Schedule => best.Schedule;

    public long Bound { get; private set; }

    /// <summary>About a quarter of a second, and less for a few jobs.</summary>
    public static double QuickWorkFor(int jobs) => Math.Min(2e8, 1e4 * jobs * (jobs + 10));

    /// <summary>About a second, where a search has done most.</summary>
    public static double ShortWorkFor(int jobs) => 5 * QuickWorkFor(jobs);

    /// <summary>About two seconds. Many jobs get up to eight times as much.</summary>
    public static double WorkFor(int jobs) => jobs <= 5000 ? 10 * QuickWorkFor(jobs) : Math.Min(1.6e10, 4e5 * jobs);

    /// <summary>Improves a plan and its bound, unless they meet.</summary>
    public static Plan Improve(Workload workload, bool interrupts, Plan plan, double work, PlanContext context)
    {
        long bound = plan.LowerBound!.Value;
        if (plan.Schedule.ObjectiveOn(workload) == bound)
        {
            return plan;
        }

        IdlePlan priced = Of(workload, interrupts, work, wantsSchedule: true, context);
        return new Plan(plan.Schedule.OrBetter(priced.Schedule, workload), Math.Max(bound, priced.Bound));
    }

    /// <summary>Has no schedule and a bound of 0 where the work is too little, or the tables can add nothing.</summary>
    /// <param name="workload">Any workload.</param>
    /// <param name="interrupts">The model.</param>
    /// <param name="work">The budget.</param>
    /// <param name="wantsSchedule">Whether to try the orders that the tables suggest.</param>
    /// <param name="context">The run's limits.</param>
    public static IdlePlan Of(Workload workload, bool interrupts, double work, bool wantsSchedule, PlanContext context)
    {
        IdlePlan plan = new(workload, interrupts, context);
        work = context.Affordable(work, WorkPerSecond);
        if (
            IdleBudget.MaySuffice(work, workload.Count)
            && workload.Grouping.Count > 1
            && !workload.HasAny(~(Understands | Features.Resuming))
            && context.Continue("pricing idle time", 0)
        )
        {
            plan.Price(
                work,
                wantsSchedule ? (int)Math.Clamp(work / WorkPerJobOfATry / workload.Count, 2, MostTries) : 0
            );
        }

        return plan;
    }

    private void Price(double work, int tries)
    {
        double[] densities =
        [
            .. workload.WorkOfGroups().Select((sum, group) => workload.Grouping.Weights[group] / Math.Max(1, sum)),
        ];
        Try(PieceOrder.WholeJobs(workload), DensestFirst(densities));
        if (
            Schedule is null
            || IdleBudget.For(new IdleTrees(workload, interrupts), Schedule, densities, work, context)
                is not var (prices, rounds)
        )
        {
            return;
        }

        // The orders come from the second half of the rounds, and one from the last.
        Lazy<IdleOrders> orders = new(() => new IdleOrders(prices));
        int period = Math.Max(1, rounds / 2 / Math.Max(1, tries));
        for (
            int left = rounds - 1;
            left >= 0 && context.Continue("pricing idle time", 1 - ((double)left / rounds));
            left--
        )
        {
            prices.Round(done: 1 - ((double)left / rounds));
            if (left % period == 0 && left / period < Math.Min(tries, rounds / 2))
            {
                Try(orders.Value.Ends, orders.Value.Keys(turn: left / period));
            }
        }

        Bound = prices.Prove(tables: tries > 0 ? 16 : 8, context.Cancellation);
    }

    /// <summary>Ranks by the density of the group, and in a group by the longest path.</summary>
    private long[] DensestFirst(double[] densities)
    {
        long[] paths = workload.Precedence.PathsToEnd();
        int[] jobs = RadixSort.SortedBy([.. Enumerable.Range(0, workload.Count)], job => -paths[job]);
        jobs = RadixSort.SortedBy(jobs, job => workload.Grouping.Of(job));
        jobs = RadixSort.SortedBy(jobs, job => Place.KeyOf(1 / densities[workload.Grouping.Of(job)]));
        return Array.ConvertAll(Groups.PlacesOf(jobs, jobs.Length), rank => (long)rank);
    }

    private void Try(Groups<long> ends, long[] keys)
    {
        Schedule? schedule = interrupts
            ? PolicyDriver.Play(workload, new PieceOrder(ends, keys), context)
            : Schedule.Over(workload, ListOrder.Finishes(workload, keys, Patience.None, context));
        best.Offer(schedule);
    }
}
