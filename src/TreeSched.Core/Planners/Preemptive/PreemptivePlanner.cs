namespace TreeSched.Core;

/// <summary>The best preemptive schedule within reach, with a proven bound: exact where the table fits, else the search.</summary>
internal sealed class PreemptivePlanner(PolicyPlanner ofPolicies) : IPlanner, IBuiltIn
{
    // In table steps of about a nanosecond: for a table that is sure to give a proof, and for ones that may not.
    private const long MostTableWork = 1_500_000_000;
    private const long MostTrialWork = 400_000_000;

    public SchedulerInfo Info { get; } =
        new("preemptive", "The best schedule with interruptions that it can find, with a proven bound")
        {
            Preemptive = true,
            Understands = Features.Forests | Features.Machine | Features.HeldLocks | Features.Programs,
            Traits = Traits.Frugal,
        };

    public Plan Plan(Workload workload, PlanContext context)
    {
        if (workload.HasAny(Features.Programs))
        {
            return OfProgram(workload, context);
        }

        Relaxed relaxed = Relaxed.To(Features.Forests, workload, interrupts: true)!;
        Plan ideal = OnIdealMachine(relaxed.Workload, context);
        return relaxed.Dropped == Features.None || ScheduleChecker.Check(workload, ideal.Schedule).Count == 0
            ? ideal
            : OnRealMachine(workload, ideal, context);
    }

    /// <summary>The best of the plan without interruptions, of its order with them, and of the policies that interrupt.</summary>
    private Plan OfProgram(Workload workload, PlanContext context)
    {
        Schedule whole = ofPolicies.Plan(workload, context).Schedule;
        Schedule best = ofPolicies.BestWithInterruptions(
            workload,
            whole,
            [PieceOrder.ByFinish(workload, whole)],
            context
        );
        return new Plan(best, LowerBounds.Of(workload, interrupts: true, context).Value);
    }

    /// <summary>The same with two more orders. The ideal machine's bound still holds.</summary>
    private Plan OnRealMachine(Workload workload, Plan ideal, PlanContext context)
    {
        Schedule whole = new PricedPlanner().Plan(workload, context).Schedule;
        IPolicy[] orders =
        [
            PieceOrder.ByFinish(workload, whole),
            PieceOrder.ByFinish(workload, ideal.Schedule),
            PieceOrder.ByDensity(new WorkPieces(workload, interrupts: true)),
        ];
        Schedule best = ofPolicies.BestWithInterruptions(workload, whole, orders, context);
        Bound? busy = LowerBounds.BusyTimes.Try(new Attempt(workload, Interrupts: true, context));
        return new Plan(best, Math.Max(ideal.LowerBound!.Value, busy?.Value ?? 0));
    }

    private static Plan OnIdealMachine(Workload workload, PlanContext context)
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
