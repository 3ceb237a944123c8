namespace TreeSched.Core;

/// <summary>The exact non-preemptive schedule of a forest, by <see cref="CurveSolver"/>.</summary>
internal sealed class OptimalPlanner : IPlanner, IBuiltIn
{
    public SchedulerInfo Info { get; } =
        new("optimal", "The exact optimum without interruptions, by cost curves")
        {
            Understands = Features.Forests | Features.Causal | Features.SwitchCost,
            Traits = Traits.Frugal | Traits.SolvesTheBound,
        };

    public Plan Plan(Workload workload, PlanContext context)
    {
        var problem = TreeProblem.Uninterrupted(workload, workload.Graph.SpanningForest);
        MemoryHints.CollectAfter(workload.Count);
        (long objective, long[] finishes) = new CurveSolver().Solve(problem, context.Cancellation);
        MemoryHints.CollectAfter(workload.Count);
        return new Plan(Schedule.Over(workload, problem.Forest.ByJob<long>(finishes)), objective);
    }
}
