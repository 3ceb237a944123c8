namespace TreeSched.Core;

/// <summary>
/// The preemptive optimum of a forest from layers of one tick (Claim 3). A hub's horizon is far longer than it needs,
/// so it is cut short and the table solved twice: granting the later ticks free of conflict gives a lower bound, and
/// forbidding them gives a schedule. Equal values are a proof; otherwise the horizon grows.
/// </summary>
internal sealed class ExactTable(TreeProblem problem, long[] horizons, PlanContext context, long unit)
{
    private const int LongestReach = 62;

    private static readonly int[] ShortReaches = [8, 12, 16, 18, 20, 22, 24, 26, 32, 44, LongestReach];

    /// <summary>
    /// A schedule no worse than the non-preemptive optimum, with a proven bound that equals its objective unless the
    /// proof was out of reach. Null if the workload is no forest without gaps, no table fits, or time is up first.
    /// </summary>
    /// <param name="workload">The jobs.</param>
    /// <param name="context">The memory budget, progress and the signals to stop.</param>
    /// <param name="mostWork">The most table steps, of about a nanosecond each.</param>
    /// <param name="mostTrialWork">The most steps for tables that may prove nothing.</param>
    public static BoundedPlan? TrySolve(Workload workload, PlanContext context, long mostWork, long mostTrialWork)
    {
        if (workload.HasAny(~Features.Forests | Features.Gaps))
        {
            return null;
        }

        var problem = TreeProblem.Of(workload);
        if (PreemptiveHorizons.Of(problem) is not { } horizons)
        {
            return null;
        }

        if (
            new ExactTable(problem, horizons, context, 1).Solve(mostWork, mostTrialWork) is
            (TableResult exact, long bound)
        )
        {
            return new BoundedPlan(exact.Schedule, exact.Objective, bound);
        }

        // Claim 4 is false: halves of a common unit can beat whole ones. So this table gives a schedule but no bound.
        long unit = problem.CommonUnit();
        return
            unit > 1
            && new ExactTable(problem, horizons, context, unit).Solve(mostTrialWork, mostTrialWork)
                is (TableResult coarse, _)
            ? new BoundedPlan(
                coarse.Schedule,
                coarse.Objective,
                LowerBounds.WithoutIdling(workload.AsEstimated, interrupts: true, context).Value
            )
            : null;
    }

    private (TableResult Best, long Bound)? Solve(double mostWork, double mostTrialWork)
    {
        if (
            Enumerable
                .Range(0, problem.Count)
                .Any(node => problem.Lengths[node] / unit > LongestReach && !IsUnhindered(node))
        )
        {
            return null;
        }

        TableLayout full = LayOut(node => horizons[node], open: false);
        long[]? finishes = null;
        (TableResult Best, long Bound)? found = null;
        double spent = 0;
        foreach (int reach in ShortReaches)
        {
            // The non-preemptive optimum, moved to its earliest ticks, meets these horizons, so no table does worse.
            finishes ??= new CurveSolver().SolveAsHelper(problem, context.Cancellation).Finishes;
            long Horizon(int node) =>
                Math.Min(horizons[node], Math.Max(finishes[node], problem.Releases[node] + (reach * unit)));
            TableLayout granting = LayOut(Horizon, open: true);
            double trial = spent + (2 * granting.Work);
            if (
                trial > mostTrialWork
                || (full.Work <= mostWork && (4 * trial > full.Work || trial + full.Work > mostWork))
            )
            {
                break;
            }

            TableResult? relaxed = LayeredTable.Solve(granting, context);
            TableResult? valid = relaxed is { Overruns: true }
                ? LayeredTable.Solve(LayOut(Horizon, open: false), context)
                : relaxed;
            if (relaxed is null || valid is null)
            {
                return found;
            }

            (found, spent) = ((valid, relaxed.Objective), trial);
            if (valid.Objective == relaxed.Objective)
            {
                return found;
            }
        }

        return spent + full.Work <= mostWork && LayeredTable.Solve(full, context) is { } optimum
            ? (optimum, optimum.Objective)
            : found;
    }

    private bool IsUnhindered(int node) => PreemptiveHorizons.IsUnhindered(problem, horizons, node);

    private TableLayout LayOut(Func<int, long> horizonOf, bool open)
    {
        var reaches = new Reach[problem.Count];
        for (int node = 0; node < reaches.Length; node++)
        {
            (long first, long horizon) = (problem.Releases[node] / unit, horizonOf(node));
            reaches[node] = IsUnhindered(node)
                ? new Reach(first, 0, Open: true)
                : new Reach(first, ((horizon + unit - 1) / unit) - first, open && horizon < horizons[node]);
        }

        return new TableLayout(problem, new Layering(unit), reaches, context.Options.UsableMemory);
    }
}
