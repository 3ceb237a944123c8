namespace TreeSched.Core;

/// <summary>The O(np) method of §3.2, by a <see cref="TreeColorTable"/>.</summary>
internal sealed class TreeColorPlanner : IPlanner
{
    public SchedulerInfo Info { get; } =
        new("tree-color", "The exact optimum by tables of finish times, in O(np)")
        {
            Needs = Needs.Forest,
            Takes = MachineFeatures.SwitchCost,
        };

    public Plan Plan(Workload workload, PlanContext context)
    {
        var problem = TreeProblem.Of(workload);
        (long objective, long[] finishes) = new TreeColorTable(problem, Info.Name, context).Solve();
        return new Plan(Schedule.FromFinishes(workload, problem.Forest.ByJob<long>(finishes)), objective);
    }
}
