namespace TreeSched.Core;

/// <summary>Proven limits under which no schedule's objective lies, for a workload's true lengths.</summary>
public static class LowerBounds
{
    /// <summary>A bound for schedules without interruptions. It is the optimum on every forest that <c>optimal</c> can take.</summary>
    public static long NonPreemptive(Workload workload, CancellationToken cancellation = default) =>
        Of(workload, false, cancellation).Value;

    /// <summary>A bound for all schedules, with or without interruptions.</summary>
    public static long Preemptive(Workload workload, CancellationToken cancellation = default) =>
        Of(workload, true, cancellation).Value;

    internal static Bound Of(Workload workload, bool preemptive, CancellationToken cancellation)
    {
        try
        {
            return preemptive
                ? new Bound(
                    PreemptiveBound.Quick(
                        TreeProblem.Of(workload.AsActual),
                        new PlanContext { Cancellation = cancellation }
                    ),
                    false
                )
                : new Bound(Relaxation.BoundOf(workload.AsActual, cancellation), workload.Graph.IsForest);
        }
        catch (UnsupportedWorkloadException)
        {
            // The cost curves grew too large. This bound needs none.
            return new Bound(EdgeBound.Of(TreeProblem.Of(workload.AsActual)), false);
        }
    }
}
