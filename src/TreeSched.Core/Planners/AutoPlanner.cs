namespace TreeSched.Core;

/// <summary>Picks the strongest planner without interruptions that takes the workload.</summary>
internal sealed class AutoPlanner(PolicyPlanner lastResort) : IPlanner, IBuiltIn
{
    public SchedulerInfo Info { get; } =
        new("auto", "The default: optimal, forest-search or priced, or a search from the best policy")
        {
            Understands = Features.Queued,
            Traits = Traits.Frugal | Traits.SolvesTheBound,
        };

    public Plan Plan(Workload workload, PlanContext context)
    {
        IPlanner[] planners = [new OptimalPlanner(), new ForestSearchPlanner(), new PricedPlanner()];
        IPlanner? first = Array.Find(planners, planner => planner.Takes(workload));
        Plan plan = first?.Plan(workload, context) ?? lastResort.Plan(workload, context);
        return first is OptimalPlanner ? plan : TinyParts.Improve(workload, interrupts: false, plan, context);
    }
}
