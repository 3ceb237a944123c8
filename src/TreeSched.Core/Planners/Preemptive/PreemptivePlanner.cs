namespace TreeSched.Core;

/// <summary>The best preemptive schedule within reach, with a proven bound: exact where the table fits, else the search.</summary>
internal sealed class PreemptivePlanner : IPlanner
{
    // In table steps of about a nanosecond: for a table that is sure to give a proof, and for ones that may not.
    private const long MostTableWork = 1_500_000_000;
    private const long MostTrialWork = 400_000_000;

    public SchedulerInfo Info { get; } =
        new("preemptive", "The best schedule with interruptions that it can find, with a proven bound")
        {
            Preemptive = true,
            Needs = Needs.Forest,
        };

    public Plan Plan(Workload workload, PlanContext context)
    {
        BoundedPlan? table = ExactTable.TrySolve(workload, context, MostTableWork, MostTrialWork);
        if (table is not null && table.Objective == table.LowerBound)
        {
            return new Plan(table.Schedule, table.LowerBound);
        }

        BoundedPlan found = PreemptiveSearch.Run(workload, context);
        Schedule best = table?.Objective < found.Objective ? table.Schedule : found.Schedule;
        return new Plan(best, Math.Max(found.LowerBound, table?.LowerBound ?? 0));
    }
}
