namespace TreeSched.Core;

/// <summary>
/// A schedule without interruptions on a real machine, with a proven bound. It is the optimum without the limit on cores
/// if that fits them. Otherwise prices prove a bound and suggest orders, and a search improves the best of those.
/// </summary>
internal sealed class PricedPlanner : IPlanner, IBuiltIn
{
    // About a second and a half. Large workloads get more prices.
    private const double PricingWork = 4.5e8;
    private const double MostPricingWork = 2.8e9;
    private const double PricingWorkPerJob = 1e5;

    // A large workload whose flow is already proven to one part in this many gets no more than a small one.
    private const int CloseEnough = 1000;

    public SchedulerInfo Info { get; } =
        new("priced", "A schedule for a few cores without interruptions, with a proven bound")
        {
            Understands = Features.Graphs | Features.Machine,
        };

    public Plan Plan(Workload workload, PlanContext context) =>
        context.Shared<PricedPlanner>(workload, () => Search(workload, context));

    private static Plan Search(Workload workload, PlanContext context)
    {
        PricedSchedule priced = new(workload, WithoutPrices(workload, context), context);
        double work = Math.Clamp(PricingWorkPerJob * workload.Count, PricingWork, MostPricingWork);
        Int128 flow = priced.Bound - workload.ReleaseCost;
        bool isClose = priced.Objective - priced.Bound < flow / CloseEnough;
        priced.Price(isClose ? PricingWork : Math.Max(work, CorePrices.LeastWorkFor(workload.Count)));
        double searchWork = OrderSearch.WorkFor(workload.Count);
        long[] finishes = OrderSearch.Improve(workload, priced.Finishes, priced.Bound, searchWork, context);
        return new Plan(Schedule.FromFinishes(workload, finishes), priced.Bound);
    }

    /// <summary>The best that is known without prices. Where <c>forest-search</c> lacks only cores, its plan is the start.</summary>
    private static Bound WithoutPrices(Workload workload, PlanContext context)
    {
        ForestSearchPlanner search = new();
        Attempt attempt = new(workload, Interrupts: false, context);
        Relaxed ideal = Relaxed.To(search.Understands(), workload, interrupts: false)!;
        if (workload.Graph.IsForest || (ideal.Dropped & ~Features.Cores) != Features.None)
        {
            return BoundMethod.Best(LowerBounds.Methods.Except([LowerBounds.Prices]), attempt);
        }

        Plan plan = search.Plan(ideal.Workload, context);
        Bound searched = new(plan.LowerBound!.Value) { Finishes = plan.Schedule.Finishes(workload) };
        return BoundMethod.Best([LowerBounds.BusyTimes], attempt with { Best = searched });
    }
}
