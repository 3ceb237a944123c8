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
        Plan plan =
            Relaxed.To(Features.Forests, workload, interrupts: true) switch
            {
            _ when workload.HasAny(Features.Programs) => OfProgram(workload, context),
            { Dropped: Features.None } => Priced(
                workload,
                OnIdealMachine(workload, context),
                IdlePlan.ShortWorkFor(workload.Count),
                context
            ),
            var relaxed => OnRealMachine(workload, relaxed!.Workload, context),
        };
        return TinyParts.Improve(workload, interrupts: true, plan, context);
    }

    /// <summary>Improves a plan and its bound by the tables of idling, unless they meet.</summary>
    private static Plan Priced(Workload workload, Plan plan, double work, PlanContext context)
    {
        if (workload.WideObjectiveOf(plan.Schedule.Finishes(workload)) == plan.LowerBound)
        {
            return plan;
        }

        var priced = IdlePlan.Of(workload, interrupts: true, work, wantsSchedule: true, context);
        return new Plan(
            PolicyPlanner.Better(workload, plan.Schedule, priced.Schedule),
            Math.Max(plan.LowerBound!.Value, priced.Bound)
        );
    }

    /// <summary>The best of a plan without interruptions, of its order with them, of the policies that interrupt, and of prices.</summary>
    private Plan OfProgram(Workload workload, PlanContext context)
    {
        Schedule whole = ofPolicies.Plan(workload, context, withPrices: false).Schedule;
        Schedule best = ofPolicies.BestWithInterruptions(
            workload,
            whole,
            [PieceOrder.ByFinish(workload, whole)],
            context
        );
        long bound = LowerBounds.WithoutIdling(workload, interrupts: true, context).Value;
        return Priced(workload, new Plan(best, bound), IdlePlan.WorkFor(workload.Count), context);
    }

    /// <summary>
    /// Prices come first here, since they mostly show that two long searches cannot help: that on the ideal machine, whose bound
    /// still holds and whose plan may fit, and that without interruptions. A switch cost, which prices do not see, needs both.
    /// </summary>
    private Plan OnRealMachine(Workload workload, Workload ideal, PlanContext context)
    {
        var priced = IdlePlan.Of(
            workload,
            interrupts: true,
            IdlePlan.WorkFor(workload.Count),
            wantsSchedule: true,
            context
        );
        Bound? busy = LowerBounds.BusyTimes.Try(new Attempt(workload, Interrupts: true, context));
        long bound = Math.Max(priced.Bound, busy?.Value ?? 0);
        bool needsAll = priced.Bound == 0 || workload.HasAny(Features.Resuming);
        List<IPolicy> orders = [];
        if (needsAll || bound <= LowerBounds.Of(ideal, interrupts: false, context).Value)
        {
            Plan plan = OnIdealMachine(ideal, context);
            bound = Math.Max(bound, plan.LowerBound!.Value);
            if (ScheduleChecker.Check(workload, plan.Schedule).Count == 0)
            {
                return new Plan(PolicyPlanner.Better(workload, plan.Schedule, priced.Schedule), bound);
            }

            orders.Add(PieceOrder.ByFinish(workload, plan.Schedule));
        }

        Schedule WithoutInterruptions()
        {
            Schedule whole = new PricedPlanner().Plan(workload, context).Schedule;
            return PolicyPlanner.Better(
                workload,
                whole,
                PolicyDriver.Play(workload, PieceOrder.ByFinish(workload, whole), context)
            );
        }

        orders.Add(PieceOrder.ByDensity(new WorkPieces(workload, interrupts: true)));
        Schedule first = needsAll
            ? PolicyPlanner.Better(workload, WithoutInterruptions(), priced.Schedule)
            : priced.Schedule!;
        Schedule best = ofPolicies.BestWithInterruptions(workload, first, [.. orders], context);
        bool mayGain =
            !needsAll
            && workload.WideObjectiveOf(best.Finishes(workload))
                > LowerBounds.Of(workload, interrupts: false, context).Value;
        return new Plan(mayGain ? PolicyPlanner.Better(workload, best, WithoutInterruptions()) : best, bound);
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
