namespace TreeSched.Core;

/// <summary>Proven limits under which no schedule's objective lies, for a workload's true lengths.</summary>
public static class LowerBounds
{
    private const Features OnCores = Features.Graphs | Features.Cores | Features.Causal;
    private const Features WhateverRuns = OnCores | Features.CrowdedLocks | Features.Programs;

    internal static BoundMethod BusyTimes { get; } =
        new("busy-times", (OnCores | Features.CrowdedLocks) & ~Features.CostSteps, ByBusyTimes)
        {
            For = Features.Cores,
        };

    internal static BoundMethod Prices { get; } =
        new("prices", OnCores, PricedSchedule.Quick) { Interrupts = false, For = Features.Cores, Work = PricingWork };

    /// <summary>Without interruptions, <see cref="Prices"/> prove more wherever they apply.</summary>
    private static BoundMethod[] Idling { get; } =
    [
        new("idling", IdlePlan.Understands, ByIdling) { Interrupts = true, Work = IdlePlan.QuickWorkFor },
        new("idling-whole", IdlePlan.Understands, ByIdling)
        {
            Interrupts = false,
            For = Features.Programs,
            Work = IdlePlan.QuickWorkFor,
        },
    ];

    /// <summary>
    /// Every method, in the order in which they are tried. The bound that a policy is held against must not take much longer
    /// than its run, so each budget is a few tenths of a second and the effort for each job falls with their number.
    /// Planners give some of the same methods more.
    /// </summary>
    internal static BoundMethod[] Methods { get; } =
    [
        new("curves", Features.Forests | Features.Causal, Relaxation.OfForest) { Interrupts = false, IsExact = true },
        new("blockers", Features.Forests, ByBlockers) { Interrupts = true, Work = _ => 200_000 },
        new("edges", Features.Forests, ByEdges),
        new("cliques", Features.Graphs, ByCliques) { Interrupts = false, For = Features.Cycles, Work = SharingWork },
        new("shares", Features.Graphs, ByShares) { Interrupts = true, For = Features.Cycles, Work = SharingWork },
        new("locks", Features.Graphs | Features.CrowdedLocks, ByLocks) { For = Features.CrowdedLocks },
        BusyTimes,
        Prices,
        new("paths", WhateverRuns, ByPaths) { For = Features.Programs },
        new("makespans", WhateverRuns, ByMakespans) { For = Features.Programs, Work = _ => 4e6 },
        new("fast-machine", WhateverRuns, ByFastMachine) { For = Features.Programs },
        new("busiest-lock", WhateverRuns, ByBusiestLock) { For = Features.Programs },
        .. Idling,
    ];

    /// <summary>A bound for schedules without interruptions. It is the optimum on every forest that <c>optimal</c> can take.</summary>
    public static long NonPreemptive(Workload workload, CancellationToken cancellation = default) =>
        Of(workload, interrupts: false, Unlimited(cancellation)).Value;

    /// <summary>A bound for all schedules, with or without interruptions.</summary>
    public static long Preemptive(Workload workload, CancellationToken cancellation = default) =>
        Of(workload, interrupts: true, Unlimited(cancellation)).Value;

    /// <summary>The bound that a run is held against. For its sake, locks count as crowded far sooner than for a search.</summary>
    internal static Bound Of(Workload workload, bool interrupts, PlanContext context) =>
        By(Methods, workload, interrupts, context);

    /// <summary>The same for a planner, which gives the tables of idling more work itself.</summary>
    internal static Bound WithoutIdling(Workload workload, bool interrupts, PlanContext context) =>
        By(Methods.Except(Idling), workload, interrupts, context);

    /// <summary>Whether the bound without interruptions is sure to be the optimum, unless its curves grow too large.</summary>
    internal static bool AreExactFor(Workload workload) =>
        Methods.Any(method => method.IsExact && !workload.HasAny(~(method.Understands | Features.Resuming)));

#pragma warning disable RS0030 // A caller of the library gives no limits.
    private static PlanContext Unlimited(CancellationToken cancellation) => new() { Cancellation = cancellation };
#pragma warning restore RS0030

    private static Bound By(IEnumerable<BoundMethod> methods, Workload workload, bool interrupts, PlanContext context)
    {
        // A few jobs have only a few conflicts, however many locks they share.
        long pairs = Locks.FewPairs + (2L * workload.Count);
        bool areFew = (long)workload.Count * (workload.Count - 1) / 2 <= pairs;
        workload = areFew ? workload.AsActual : workload.AsActual.WithMostLockPairs(pairs);
        return BoundMethod.Best(methods, new Attempt(workload, interrupts, context)) with { Finishes = null };
    }

    private static double PricingWork(int jobs) => Math.Max(6e7, CorePrices.LeastWorkFor(jobs));

    private static double SharingWork(int jobs) => SharedBound.QuickWorkFor(jobs);

    private static Bound ByBlockers(Attempt one) => PreemptiveBound.Quick(one.Workload, one.Work, one.Context);

    /// <summary>Curves and blockers prove at least this, unless their curves grow too large.</summary>
    private static Bound? ByEdges(Attempt one) =>
        one.Best.Value > 0 ? null : new(EdgeBound.Of(TreeProblem.Of(one.Workload)));

    private static Bound ByCliques(Attempt one) => new(Relaxation.BoundOf(one.Workload, one.Work, one.Context));

    private static Bound ByShares(Attempt one) =>
        new(SharedBound.Of(one.Workload, one.Interrupts, one.Work, one.Context).Bound);

    private static Bound ByLocks(Attempt one) =>
        new(LockBound.Of(one.Workload, one.Interrupts, rest => WithoutIdling(rest, one.Interrupts, one.Context).Value));

    private static Bound ByIdling(Attempt one) =>
        new(IdlePlan.Of(one.Workload, one.Interrupts, one.Work, wantsSchedule: false, one.Context).Bound);

    private static Bound ByBusyTimes(Attempt one) => new(BusyTimeBound.Of(one.Workload, one.Interrupts));

    /// <summary>Where jobs share nothing, each can start as soon as it is ready.</summary>
    private static Bound ByPaths(Attempt one) =>
        new(GroupBound.ByPaths(one.Workload, one.Interrupts), one.Workload is { Machine.Cores: null, Graph.Count: 0 });

    private static Bound? ByMakespans(Attempt one) =>
        one.Workload.HasAny(Features.Cores)
            ? new(GroupBound.ByMakespans(one.Workload, one.Interrupts, one.Work))
            : null;

    private static Bound? ByFastMachine(Attempt one) =>
        one.Workload.HasAny(Features.Cores) ? new(GroupBound.ByCores(one.Workload, one.Interrupts)) : null;

    private static Bound? ByBusiestLock(Attempt one) =>
        one.Workload.HasAny(Features.Locks) ? new(GroupBound.ByLock(one.Workload, one.Interrupts)) : null;
}
