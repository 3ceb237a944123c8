using System.Globalization;
using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// A preemptive schedule proven to be within 1 + ε of the optimum. The table of Theorem 4.3 is huge for a small ε, so
/// it is built only if the search and its bound leave more than that between them.
/// </summary>
internal sealed class PtasPlanner : IPlanner, IBuiltIn
{
    public SchedulerInfo Info { get; } =
        new("ptas", "A schedule with interruptions, proven within 1 + epsilon of the optimum")
        {
            Preemptive = true,
            Understands = Features.Forests & ~(Features.Gaps | Features.CostSteps),
        };

    public Plan Plan(Workload workload, PlanContext context)
    {
        double epsilon = context.Options.Epsilon;
        BoundedPlan best = PreemptiveSearch.Run(workload, context, epsilon);
        bool IsSettled() =>
            IsWithin(best.Objective, best.LowerBound, epsilon) || context.TimeUp.IsCancellationRequested;

        if (!IsSettled())
        {
            long proven = IdlePlan
                .Of(workload, interrupts: true, IdlePlan.WorkFor(workload.Count), wantsSchedule: false, context)
                .Bound;
            best = best with { LowerBound = Math.Max(best.LowerBound, proven) };
        }

        // The exact table shortens the horizons of hubs, so it can fit where the geometric one does not.
        // Both are tried within a few seconds' work before either may take minutes.
        foreach (long mostWork in (long[])[PreemptiveExactPlanner.MostTrialWork, PreemptiveExactPlanner.MostWork])
        {
            best = IsSettled() ? best : Better(best, ApproximateTable.TrySolve(workload, context, mostWork));
            long mostTrialWork = mostWork == PreemptiveExactPlanner.MostTrialWork ? mostWork : 0;
            best = IsSettled() ? best : Better(best, ExactTable.TrySolve(workload, context, mostWork, mostTrialWork));
        }

        return IsSettled() ? new Plan(best.Schedule, best.LowerBound) : throw Refusal(best, context.Options);
    }

    /// <summary>Whether objective ≤ (1 + ε) · bound, without rounding. Bits of ε under 2^−100 are dropped, which is the safe side.</summary>
    internal static bool IsWithin(long objective, long bound, double epsilon) =>
        new BigInteger(objective - bound) << 100
        <= new BigInteger(Math.ScaleB(Math.Min(epsilon, long.MaxValue), 100)) * bound;

    private static BoundedPlan Better(BoundedPlan best, BoundedPlan? other) =>
        other is null
            ? best
            : (other.Objective < best.Objective ? other : best) with
            {
                LowerBound = Math.Max(best.LowerBound, other.LowerBound),
            };

    private UnsupportedWorkloadException Refusal(BoundedPlan best, SchedulerOptions options)
    {
        // The next millionth up, so that asking for the stated value succeeds.
        decimal provable =
            (decimal)(((Int128)(best.Objective - best.LowerBound) * 1_000_000 / best.LowerBound) + 1) / 1_000_000;
        string reason = string.Create(
            CultureInfo.InvariantCulture,
            $"can prove epsilon {provable} here, but {options.Epsilon:0.##########} needs a table past {options.UsableMemory >> 20:N0} MiB or its limit on work"
        );
        return new UnsupportedWorkloadException(Info.Name, reason, "preemptive");
    }
}
