namespace TreeSched.Engine;

/// <summary>Finds the bound that a run is held against. Each is proven once for a workload, however many schedulers run.</summary>
internal sealed class Yardstick
{
    private readonly Memo<Question, Bound> proofs = new();

    /// <summary>The best bound for the run's model: the engine's own, or a higher one that the planner has proven.</summary>
    /// <exception cref="InvalidScheduleException">The planner's bound is above a schedule that exists.</exception>
    public Bound For(RunResult run, IScheduler? scheduler, long? claim, PlanContext context)
    {
        Workload workload = run.Workload;
        long objective = run.Summary.Objective;

        // A planner saw only the estimates, so its bound says nothing about other true lengths.
        claim = workload.HasActuals ? null : claim;
        Refute(claim, objective);
        if (claim is { } proven && scheduler is IBuiltIn)
        {
            // This is the bound that any other run without interruptions would have to prove again.
            if (scheduler.Has(Traits.SolvesTheBound) && LowerBounds.AreExactFor(workload))
            {
                Once(workload, interrupts: false, context, () => new Bound(proven, true));
            }

            return new Bound(proven, proven == objective);
        }

        if (claim is not null && Uninterrupted(workload, context) is { IsOptimum: true } optimum)
        {
            Refute(claim, optimum.Value);
        }

        Bound own = Own(workload, run.Summary.Preemptive, context);
        Refute(own.Value, objective);
        long best = Math.Max(own.Value, claim ?? 0);
        return new Bound(best, own.IsOptimum || best == objective);
    }

    /// <summary>The bound on a network's total latency: the planner's, or else the engine's own.</summary>
    public Bound For(PacketNetwork network, Int128 reached, long? claim, PlanContext context)
    {
        Bound bound = claim is { } proven
            ? new Bound(proven, false)
            : Once(network, interrupts: false, context, () => LatencyBound.Quick(network, context));
        Refute(bound.Value, reached);
        return bound with { IsOptimum = bound.IsOptimum || bound.Value == reached };
    }

    private static void Refute(long? bound, Int128 reached)
    {
        if (bound > reached)
        {
            throw new InvalidScheduleException(
                $"the lower bound {bound} is false: a schedule with objective {reached} exists"
            );
        }
    }

    /// <summary>The bound without interruptions, or null if that passes 2^63, which a run with them need not.</summary>
    private Bound? Uninterrupted(Workload workload, PlanContext context)
    {
        try
        {
            return Own(workload, interrupts: false, context);
        }
        catch (WorkloadException)
        {
            return null;
        }
    }

    private Bound Own(Workload workload, bool interrupts, PlanContext context) =>
        Once(workload, interrupts, context, () => LowerBounds.Of(workload, interrupts, context));

    private Bound Once(object input, bool interrupts, PlanContext context, Func<Bound> prove) =>
        proofs.Once(input, new Question(interrupts, context.Options.UsableMemory, context.Options.TimeLimit), prove);

    /// <summary>The model, and the limits that a bound's strength hangs on.</summary>
    private readonly record struct Question(bool Interrupts, long Memory, TimeSpan? TimeLimit);
}
