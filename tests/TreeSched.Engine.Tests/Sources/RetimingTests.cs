namespace TreeSched.Engine.Tests;

public class RetimingTests : EngineTest
{
    // The preemptive optimum of the path 1, 2, 4.
    private static readonly Run[] Planned = [new(0, 0, 1), new(2, 0, 1), new(1, 1, 3), new(2, 3, 6)];

    [Fact]
    public async Task An_overrun_lengthens_the_last_run_and_delays_what_follows() =>
        Assert.Equal([new(0, 0, 2), new(2, 0, 1), new(1, 2, 4), new(2, 4, 9)], await Play(2, 2, 6));

    [Fact]
    public async Task An_early_finish_drops_what_is_left() =>
        Assert.Equal([new(0, 0, 1), new(2, 0, 1), new(1, 1, 2)], await Play(1, 1, 1));

    [Fact]
    public async Task A_wrong_plan_is_not_mended() =>
        Assert.Equal(
            "'b' starts at tick 0 while 'a', which it conflicts with, is running",
            await FaultOf(Path(3, 2, 4), FakePlanner.Of(new(0, 0, 1), new(1, 0, 2), new(2, 2, 6)))
        );

    /// <summary>The plan is reply in [1,2) and other in [5,6), but the call takes until 100.</summary>
    [Fact]
    public async Task A_late_dependency_keeps_no_core_idle()
    {
        Workload workload = new WorkloadBuilder()
            .AddDelay("call", 1, actual: 100)
            .AddJob("reply", 1)
            .After("call")
            .AddJob("other", 1, release: 5)
            .Build()
            .On(new() { Cores = 1 });
        Schedule plan = new([new(1, 1, 2), new(2, 5, 6)]);
        Assert.Empty(ScheduleChecker.Check(workload, plan));
        Assert.Equal([new(2, 5, 6), new(1, 100, 101)], (await Run(workload, "auto")).Schedule.Runs.ToArray());
        Assert.Equal(
            [new(2, 5, 6), new(1, 100, 101)],
            (await Engine.ReplayAsync(workload, plan)).Schedule.Runs.ToArray()
        );
    }

    private static Workload Path(long a, long b, long c) =>
        new WorkloadBuilder()
            .AddJob("a", 1, actual: a)
            .AddJob("b", 2, "a", actual: b)
            .AddJob("c", 4, "b", actual: c)
            .Build();

    private async Task<Run[]> Play(long a, long b, long c) =>
        (
            await Run(Path(a, b, c), new FakePlanner(_ => new Plan(new Schedule(Planned)), preemptive: true))
        ).Schedule.Runs.ToArray();
}
