namespace TreeSched.Core.Tests;

public class ExactTableTests
{
    [Fact]
    public void Short_horizons_enclose_the_optimum()
    {
        int unproven = 0;
        foreach (Workload workload in new Sample(7, 7) { Gaps = false }.Take(300))
        {
            var problem = TreeProblem.Of(workload);
            long[] horizons = PreemptiveHorizons.Of(problem);
            if (Enumerable.Range(0, workload.Count).Any(node => horizons[node] - problem.Releases[node] > 22))
            {
                continue;
            }

            TableResult Solve(long most, bool open) =>
                LayeredTable.Solve(
                    new(
                        problem,
                        new(1),
                        [
                            .. problem.Releases.Zip(horizons, (first, end) =>
                                new Reach(first, Math.Min(most, end - first), open)
                            ),
                        ],
                        1 << 30
                    ),
                    new()
                );
            long optimum = Solve(22, open: false).Objective;
            (TableResult granting, TableResult forbidding) = (Solve(8, open: true), Solve(8, open: false));
            Assert.InRange(
                optimum,
                granting.Objective,
                forbidding is null ? long.MaxValue : Plans.ObjectiveOf(workload, forbidding.Schedule)
            );
            Assert.True(granting.Overruns || Plans.ObjectiveOf(workload, granting.Schedule) == optimum, workload.Name);
            unproven += granting.Objective < optimum ? 1 : 0;
        }

        Assert.InRange(unproven, 5, 500);
    }

    [Fact]
    public void Hands_in_a_schedule_and_a_smaller_bound_when_the_work_runs_out()
    {
        Workload workload = Cases.Load("path-2000-p6");
        BoundedPlan[] plans =
        [
            .. Enumerable.Range(0, 5).Select(step => TrySolve(workload, new(), 500_000L << (2 * step))),
        ];
        Assert.Null(plans[0]);
        Assert.All(plans.OfType<BoundedPlan>(), plan =>
            Assert.InRange(10974, plan.LowerBound, Plans.ObjectiveOf(workload, plan.Schedule))
        );
        Assert.Contains(plans, plan => plan?.LowerBound < 10974);
    }

    [Fact]
    public void Gives_nothing_for_gaps_or_after_the_time_limit_and_throws_when_cancelled()
    {
        Assert.Null(TrySolve(Cases.Load("channels-60"), new(), long.MaxValue));
        Assert.Null(TrySolve(Sample.Three, new() { TimeUp = new(canceled: true) }, long.MaxValue));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            TrySolve(Sample.Three, new() { Cancellation = new(canceled: true) }, long.MaxValue)
        );
    }

    /// <summary>Both optima were confirmed by a separate DP. Claim 4 would have the second be twice the first.</summary>
    [Fact]
    public void A_common_unit_of_the_lengths_proves_nothing()
    {
        const long Whole = 40_637;
        const long Doubled = 81_270;
        Assert.Equal((Whole, Whole), Plans.Solve("preemptive-exact", Halving(1).Workload));
        Assert.Equal(Doubled, Plans.ObjectiveOf(Halving(2).Workload, Halving(2).Halves));

        (Workload scaled, Schedule halves) = Halving(1000);
        long reached = Plans.ObjectiveOf(scaled, halves);
        Assert.Equal(500 * Doubled, reached);

        BoundedPlan coarse = TrySolve(scaled, new(), 2_000_000_000);
        Assert.Equal(1000 * Whole, Plans.ObjectiveOf(scaled, coarse.Schedule));
        Assert.InRange(coarse.LowerBound, 1, reached);
    }

    private static BoundedPlan TrySolve(Workload workload, PlanContext context, long mostWork) =>
        ExactTable.TrySolve(workload, context, mostWork, mostWork);

    /// <summary>
    /// A tree without weights or releases on which Claim 4 fails, and its schedule for an even unit. The centre needs
    /// two of the first four units, and for each pair of them a neighbour needs one of the two. Whole units cannot do
    /// that; half of each unit can. Crowds of blockers, held in place by their leaves, rule out the other units.
    /// </summary>
    private static (Workload Workload, Schedule Halves) Halving(long unit)
    {
        WorkloadBuilder builder = new();
        List<Run> runs = [];
        void Add(string id, string parent, params (double Start, double End)[] units)
        {
            runs.AddRange(
                units.Select(run => new Run(builder.Count, (long)(run.Start * unit), (long)(run.End * unit)))
            );
            builder.AddJob(id, (long)units.Sum(run => run.End - run.Start) * unit, parent);
        }

        void Block(string job, IEnumerable<int> units)
        {
            foreach (
                (int at, string blocker) in units.SelectMany(at =>
                    Enumerable.Range(0, 9).Select(copy => (at, $"{job}/{at}/{copy}"))
                )
            )
            {
                Add(blocker, job, (at, at + 1));
                for (int leaf = 0; at > 0 && leaf < at + 4; leaf++)
                {
                    Add($"{blocker}/{leaf}", blocker, (0, at));
                }
            }
        }

        Add("centre", "", (0, 0.5), (1, 1.5), (2, 2.5), (3, 3.5), (5, 6));
        Block("centre", [4, .. Enumerable.Range(6, 10)]);
        for (int first = 0; first < 4; first++)
        {
            for (int second = first + 1; second < 4; second++)
            {
                Add($"{first}{second}", "centre", (first + 0.5, first + 1), (second + 0.5, second + 1), (4, 5));
                Block($"{first}{second}", Enumerable.Range(0, 10).Except([first, second, 4]));
            }
        }

        return (builder.Build(), new Schedule(runs));
    }
}
