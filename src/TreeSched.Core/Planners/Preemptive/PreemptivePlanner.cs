namespace TreeSched.Core;

/// <summary>The best preemptive schedule within reach, with a proven bound: exact where a table fits, else by search and prices.</summary>
internal sealed class PreemptivePlanner(PolicyPlanner ofPolicies) : IPlanner, IBuiltIn
{
    // In table steps of about a nanosecond: for a table that is sure to give a proof, and for ones that may not.
    private const long MostTableWork = 1_500_000_000;
    private const long MostTrialWork = 400_000_000;

    // Past this many jobs the plan without interruptions takes as long as all the rest, and is not made for a mere chance.
    private const int MostJobsForAChance = 20_000;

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
            workload.HasAny(Features.Programs) ? OfProgram(workload, context)
            : workload.HasAny(Features.Machine | Features.HeldLocks) ? OnRealMachine(workload, context)
            : IdlePlan.Improve(
                workload,
                interrupts: true,
                OnIdealMachine(workload, context),
                IdlePlan.ShortWorkFor(workload.Count),
                context
            );
        return TinyParts.Improve(workload, interrupts: true, plan, context);
    }

    /// <summary>The plan without interruptions, or its order with them.</summary>
    private static Schedule FromWholeJobs(Workload workload, Schedule whole, PlanContext context) =>
        whole.OrBetter(PolicyDriver.Play(workload, PieceOrder.ByFinish(workload, whole), context), workload);

    /// <summary>The same for a search's plan, once its tiny parts are put right as <c>auto</c> does.</summary>
    private static Schedule FromWholeJobs(Workload workload, Plan whole, PlanContext context) =>
        FromWholeJobs(workload, TinyParts.Improve(workload, interrupts: false, whole, context).Schedule, context);

    /// <summary>Whether the plan without interruptions, which takes a long search, might still beat this one.</summary>
    private static bool MayLoseToWholeJobs(Workload workload, Schedule best, PlanContext context) =>
        workload.Count <= MostJobsForAChance
        && best.ObjectiveOn(workload) > LowerBounds.Of(workload, interrupts: false, context).Value;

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

    private Plan OfProgram(Workload workload, PlanContext context)
    {
        Schedule bestWhole = ofPolicies.BestWhole(workload, context);
        Schedule whole = FromWholeJobs(workload, bestWhole, context);
        Plan plan = new(
            ofPolicies.BestWithInterruptions(workload, whole, [], context),
            LowerBounds.WithoutIdling(workload, interrupts: true, context).Value
        );
        plan = IdlePlan.Improve(workload, interrupts: true, plan, IdlePlan.WorkFor(workload.Count), context);
        if (!MayLoseToWholeJobs(workload, plan.Schedule, context))
        {
            return plan;
        }

        whole = FromWholeJobs(workload, ofPolicies.Plan(workload, context, bestWhole), context);
        return plan with { Schedule = plan.Schedule.OrBetter(whole, workload) };
    }

    /// <summary>
    /// Prices come first here, since they mostly show that two long searches cannot help: that on the ideal machine, whose bound
    /// still holds and whose plan may fit, and that without interruptions. What prices do not see, such as a switch cost, needs both.
    /// </summary>
    private Plan OnRealMachine(Workload workload, PlanContext context)
    {
        bool isUnseen = workload.HasAny(Features.Resuming);
        double work = isUnseen ? IdlePlan.ShortWorkFor(workload.Count) : IdlePlan.WorkFor(workload.Count);
        var priced = IdlePlan.Of(workload, interrupts: true, work, wantsSchedule: true, context);
        bool needsBoth = isUnseen || priced.Bound == 0;
        Bound? busy = LowerBounds.BusyTimes.Try(new Attempt(workload, Interrupts: true, context));
        long bound = Math.Max(priced.Bound, busy?.Value ?? 0);

        List<IPolicy> orders = [];
        Workload ideal = Relaxed.To(Features.Forests, workload, interrupts: true)!.Workload;
        if (needsBoth || bound <= LowerBounds.Of(ideal, interrupts: false, context).Value)
        {
            Plan plan = OnIdealMachine(ideal, context);
            bound = Math.Max(bound, plan.LowerBound!.Value);
            if (ScheduleChecker.Check(workload, plan.Schedule).Count == 0)
            {
                return new Plan(plan.Schedule.OrBetter(priced.Schedule, workload), bound);
            }

            orders.Add(PieceOrder.ByFinish(workload, plan.Schedule));
        }

        orders.Add(PieceOrder.ByDensity(new WorkPieces(workload, interrupts: true)));
        Schedule Whole() => FromWholeJobs(workload, new PricedPlanner().Plan(workload, context), context);
        Schedule first = needsBoth ? Whole().OrBetter(priced.Schedule, workload) : priced.Schedule!;
        Schedule best = ofPolicies.BestWithInterruptions(workload, first, [.. orders], context);
        bool hasChance = !needsBoth && MayLoseToWholeJobs(workload, best, context);
        return new Plan(hasChance ? best.OrBetter(Whole(), workload) : best, bound);
    }
}
