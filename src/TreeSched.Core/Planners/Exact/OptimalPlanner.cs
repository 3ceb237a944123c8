namespace TreeSched.Core;

/// <summary>The exact non-preemptive schedule of a forest, by <see cref="CurveSolver"/>.</summary>
internal sealed class OptimalPlanner : IPlanner
{
    public SchedulerInfo Info { get; } =
        new("optimal", "The exact optimum without interruptions, by cost curves")
        {
            Needs = Needs.Forest,
            Takes = MachineFeatures.Causal | MachineFeatures.SwitchCost,
        };

    public Plan Plan(Workload workload, PlanContext context)
    {
        var problem = TreeProblem.Uninterrupted(workload, workload.Graph.SpanningForest);
        Garbage.CollectAfter(workload.Count);
        (long objective, long[] finishes) = new CurveSolver().Solve(problem, context.Cancellation);
        Garbage.CollectAfter(workload.Count);
        return new Plan(Schedule.Over(workload, problem.Forest.ByJob<long>(finishes)), objective);
    }
}
