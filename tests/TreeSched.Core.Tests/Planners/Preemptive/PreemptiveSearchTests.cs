namespace TreeSched.Core.Tests;

public class PreemptiveSearchTests
{
    [Theory]
    [InlineData("path-2000-p6")]
    [InlineData("binary-2000-p4")]
    [InlineData("caterpillar-2000-p4")]
    public void Recovers_most_of_what_interrupting_gains_where_no_table_fits(string name)
    {
        // The yardsticks are the unscaled optima times the scale; the noise moves them by a few parts in a million.
        Random random = new(1);
        Workload workload = Cases.Load(name, length => (length * 1_000_000) + random.Next(10));
        (double whole, double interrupted) = (
            Cases.Optimum(name, "non_preemptive") * 1e6,
            Cases.Optimum(name, "preemptive") * 1e6
        );
        (long objective, long? bound) = Plans.Solve("preemptive", workload);
        Assert.InRange((whole - objective) / (whole - interrupted), 0.8, 1);
        Assert.InRange((double)objective / bound.Value, 1, 1.02);
    }

    [Theory]
    [MemberData(nameof(Cases.Preemptive), MemberType = typeof(Cases))]
    public void The_planner_proves_the_known_optimum(string name, long optimum) =>
        Assert.Equal((optimum, optimum), Plans.Solve("preemptive", Cases.Load(name)));

    [Fact]
    public void Is_valid_and_lies_between_its_bound_and_the_optimum_without_interruptions()
    {
        foreach (Workload workload in new Sample(40, 30).Take(200))
        {
            BoundedPlan plan = PreemptiveSearch.Run(workload, new PlanContext());
            Assert.Equal(plan.Objective, Plans.ObjectiveOf(workload, plan.Schedule));
            Assert.InRange(plan.Objective, plan.LowerBound, Plans.Solve("optimal", workload).Objective);
        }
    }

    [Fact]
    public void Nearly_always_finds_the_optimum_of_a_small_forest_and_never_bounds_above_it()
    {
        int missed = 0;
        foreach (Workload workload in new Sample(7, 4) { Gaps = false }.Take(600))
        {
            long optimum = BruteForce.Preemptive(workload);
            BoundedPlan plan = PreemptiveSearch.Run(workload, new PlanContext());
            Assert.InRange(optimum, plan.LowerBound, plan.Objective);
            missed += plan.Objective > optimum ? 1 : 0;
        }

        Assert.InRange(missed, 0, 6);
    }

    [Fact]
    public void Encloses_the_optimum_where_there_are_gaps()
    {
        foreach (Workload workload in new Sample(5, 3).Take(300).Where(one => one.Graph.HasGaps))
        {
            (long objective, long? bound) = Plans.Solve("preemptive", workload);
            Assert.InRange(BruteForce.Preemptive(workload), bound.Value, objective);
        }
    }

    [Fact]
    public void Hands_in_the_optimum_without_interruptions_when_time_is_up_at_once()
    {
        BoundedPlan plan = PreemptiveSearch.Run(
            Cases.Load("path-60-p6"),
            new PlanContext { TimeUp = new CancellationToken(canceled: true) }
        );
        Assert.Equal(316, Plans.ObjectiveOf(Cases.Load("path-60-p6"), plan.Schedule));
        Assert.InRange(plan.LowerBound, 1, 312);
    }

    [Fact]
    public void Sees_the_ticks_in_which_both_middle_jobs_of_a_path_are_blocked()
    {
        // The ends run first, for 3 each, and the middle jobs follow: 3 + 3 + 13 + 23. Conflicts alone prove 3 + 3 + 13 + 20.
        Workload workload = Sample.Path(3, 10, 10, 3);
        Assert.Equal(39, EdgeBound.Of(TreeProblem.Of(workload)));
        Assert.Equal(BruteForce.Preemptive(workload), LowerBounds.Preemptive(workload));
    }
}
