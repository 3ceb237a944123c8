namespace TreeSched.Core.Tests;

public class ScheduleCheckerTests
{
    private static readonly Workload Pair = new WorkloadBuilder()
        .AddJob("a", 2, release: 1)
        .AddJob("b", 3, "a", gap: 2)
        .Build();

    public static TheoryData<long[], long, string> Faults =>
        new()
        {
            { [0, 0, 2, 1, 5, 8], 0, "'a' starts at tick 0, before its release at tick 1" },
            { [0, 1, 3, 1, 2, 5], 2, "'b' starts at tick 2 while 'a', which it conflicts with, is running" },
            { [0, 1, 3, 1, 4, 7], 4, "'b' starts at tick 4 but 'a' ran until tick 3 and their gap is 2" },
            { [0, 1, 3, 1, 5, 7], 7, "'b' ends at tick 7 after 2 ticks of work, but needs 3" },
            { [0, 1, 3, 1, 5, 9], 9, "'b' ends at tick 9 after 4 ticks of work, but needs 3" },
            { [0, 1, 3, 1, 5, 7, 1, 6, 7], 6, "'b' has two runs that overlap at tick 6" },
            { [0, 1, 3], 0, "'b', released at tick 0, never runs" },
            { [0, 3, 1], 3, "'a' has a run from tick 3 to 1; a run ends after it starts, between 0 and 2^62" },
            { [2, 1, 3], 1, "the run at tick 1 is of job number 2, which does not exist" },
        };

    [Fact]
    public void Accepts_an_interrupted_job_that_keeps_the_gap_on_both_sides() =>
        Assert.Empty(ScheduleChecker.Check(Pair, new Schedule([new(1, 7, 9), new(0, 3, 5), new(1, 0, 1)])));

    [Theory]
    [MemberData(nameof(Faults))]
    public void Names_the_jobs_and_the_tick(long[] runs, long tick, string message)
    {
        Schedule schedule = new(runs.Chunk(3).Select(run => new Run((int)run[0], run[1], run[2])));
        Assert.Equal([new Violation(tick, message)], ScheduleChecker.Check(Pair, schedule));
    }

    [Theory]
    [InlineData(2, 4, true)]
    [InlineData(3, 1, true)]
    [InlineData(2, 1, false)]
    public void Takes_all_estimates_or_all_true_lengths_but_no_mixture(long first, long second, bool valid)
    {
        Workload workload = new WorkloadBuilder().AddJob("a", 2, actual: 3).AddJob("b", 4, actual: 1).Build();
        Assert.Equal(
            valid,
            ScheduleChecker.Check(workload, new Schedule([new(0, 0, first), new(1, 0, second)])).Count == 0
        );
    }
}
