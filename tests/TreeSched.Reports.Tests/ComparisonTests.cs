namespace TreeSched.Reports.Tests;

public class ComparisonTests
{
    [Fact]
    public void A_bound_proven_by_one_scheduler_serves_every_row_that_it_holds_for()
    {
        Comparison comparison = new(
            Sample.Three,
            [Row(true, 12, 9), Row(true, 10, 10), Row(false, 13, 8), Row(false, 12, 11)]
        );
        Assert.Equal(
            [(10, true), (10, true), (11, false), (11, false)],
            comparison.Outcomes.Select(row => (row.Run.Summary.LowerBound, row.Run.Summary.BoundIsOptimum))
        );
    }

    [Fact]
    public void A_bound_that_another_row_beats_is_refused() =>
        Assert.Throws<InvalidScheduleException>(() =>
            new Comparison(Sample.Three, [Row(true, 12, 12), Row(false, 11, 11)])
        );

    /// <summary>The last row is optimal among schedules without interruptions, and has twice the flow of the first.</summary>
    [Fact]
    public void A_better_row_never_shows_a_larger_distance()
    {
        Comparison comparison = new(
            Sample.Three,
            [Row(false, 200, 200, isPolicy: true), Row(true, 150, 70, isPolicy: true), Row(true, 100, 80)]
        );
        string[] Column(Optimum optimum) =>
            [
                .. comparison
                    .Ranked.Select(run => run.Summary)
                    .Where(optimum.Covers)
                    .Select(run => $"{optimum.DistanceOf(run)}"),
            ];
        Assert.Equal(["≤ 25.0%", "50 to 88%", "100 to 150%"], Column(comparison.Optima[0]));
        Assert.Equal(["optimal"], Column(comparison.Optima[1]));
    }

    [Fact]
    public void Policies_alone_give_no_range()
    {
        Comparison comparison = new(
            Sample.Three,
            [Row(true, 150, 100, isPolicy: true), Row(true, 120, 100, isPolicy: true)]
        );
        Assert.Equal("≤ 50.0%", $"{comparison.Optima.Single().DistanceOf(comparison.Outcomes[0].Run.Summary)}");
    }

    private static Outcome Row(bool preemptive, long objective, long bound, bool isPolicy = false) =>
        Outcome.Of(
            new RunResult(
                Sample.Three,
                new Schedule([]),
                [],
                new RunSummary
                {
                    Scenario = "three",
                    Scheduler = "any",
                    IsPolicy = isPolicy,
                    Preemptive = preemptive,
                    Preemptions = preemptive ? 1 : 0,
                    Objective = objective,
                    LowerBound = bound,
                }
            )
        );
}
