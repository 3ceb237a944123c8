namespace TreeSched.Engine.Tests;

public class SimulationEngineTests : EngineTest
{
    private static readonly Schedule OneByOne = new([new(0, 0, 1), new(1, 1, 3), new(2, 3, 7)]);

    [Fact]
    public async Task Measures_a_worked_example()
    {
        // a runs [0,3), b waits for it and runs [3,5), and c, twice as heavy, runs [6,10) from its release.
        Workload workload = new WorkloadBuilder()
            .AddJob("a", 3)
            .AddJob("b", 2, "a", release: 1)
            .AddJob("c", 4, "b", release: 6, weight: 2)
            .Build();
        RunSummary run = (await Run(workload, "fifo")).Summary;
        Assert.Equal(
            (28, 18, 6.0, 11 / 3.0, 4, 2 / 3.0),
            (run.Objective, run.SumCompletion, run.MeanCompletion, run.MeanFlow, run.P95Flow, run.MeanWait)
        );
        Assert.Equal((10, 0, 6, 13), (run.Makespan, run.Preemptions, run.Steps, run.ReleaseCost));
    }

    [Fact]
    public async Task Holds_each_scheduler_against_the_optimum_of_its_own_model()
    {
        RunSummary[] runs = [(await Run(Sample.Three, "fifo")).Summary, (await Run(Sample.Three, "srpt")).Summary];
        Assert.Equal([(11, 11, 0), (10, 10, 1)], runs.Select(run => (run.Objective, run.LowerBound, run.Preemptions)));
    }

    [Fact]
    public async Task Does_not_believe_a_planner_that_calls_a_poor_schedule_optimal() =>
        Assert.Equal(
            "the lower bound 17 is false: a schedule with objective 11 exists",
            await FaultOf(
                Sample.Three,
                new FakePlanner(_ => new Plan(new Schedule([new(2, 0, 4), new(1, 4, 6), new(0, 6, 7)]), 17))
            )
        );

    [Fact]
    public async Task Refuses_a_bound_above_the_planners_own_schedule() =>
        Assert.StartsWith(
            "the lower bound 12 is false",
            await FaultOf(Sample.Three, new FakePlanner(_ => new Plan(OneByOne, 12), preemptive: true))
        );

    [Fact]
    public async Task Hides_true_lengths_from_a_planner_and_bounds_by_them()
    {
        Workload workload = new WorkloadBuilder().AddJob("a", 1, actual: 9).AddJob("b", 2, "a").Build();
        RunSummary run = (
            await Run(
                workload,
                new FakePlanner(seen =>
                {
                    Assert.Equal([1, 2], seen.Actuals.ToArray());
                    return new Plan(new Schedule([new(0, 0, 1), new(1, 1, 3)]), 4);
                })
            )
        ).Summary;
        Assert.Equal((9 + 11, 2 + 11), (run.Objective, run.LowerBound));
    }

    [Fact]
    public async Task What_ran_replays_to_the_same_finishes()
    {
        foreach (Workload workload in new Sample(20, 9) { Actuals = true }.Take(200))
        {
            foreach (string scheduler in new[] { "optimal", "srpt" })
            {
                RunResult run = await Run(workload, scheduler);
                Assert.Equal(
                    run.Finishes.ToArray(),
                    (await Engine.ReplayAsync(workload, run.Schedule)).Finishes.ToArray()
                );
            }
        }
    }

    [Fact]
    public async Task A_policy_whose_runs_would_fill_the_memory_is_refused()
    {
        Task<RunResult> run = Run(
            Sample.Path(Limits.MaxTime, Limits.MaxTime),
            "round-robin",
            new() { Quantum = 1, MemoryBudget = 1 << 20 }
        );
        Assert.StartsWith(
            "round-robin starts over 16,400 runs",
            (await Assert.ThrowsAsync<UnsupportedWorkloadException>(() => run)).Message
        );
    }

    [Fact]
    public async Task Where_the_curves_grow_too_large_a_run_gets_a_bound_that_is_not_called_the_optimum()
    {
        // With a tick of slack, every job of the chain carries a piece for each child of the hub. Only "early" has to
        // wait, for 1 tick; the plan below makes it wait for 5.
        const long Length = 100_000_000;
        WorkloadBuilder builder = new WorkloadBuilder()
            .AddJob("0", Length)
            .AddJob("early", 1, "0", release: Length - 1);
        for (int job = 1; job <= 14_000; job++)
        {
            int parent = Math.Min(job - 1, 7_000);
            builder.AddJob($"{job}", Length, $"{parent}", release: ((Length + 1) * (parent + 1)) + job - 1 - parent);
        }

        Workload workload = builder.Build();
        await Assert.ThrowsAsync<UnsupportedWorkloadException>(() => Run(workload, "optimal"));
        RunSummary run = (
            await Run(
                workload,
                new FakePlanner(seen => new Plan(
                    Schedule.FromFinishes(
                        seen,
                        [
                            .. Enumerable
                                .Range(0, seen.Count)
                                .Select(job => seen.Releases[job] + seen.Lengths[job] + (job == 1 ? 5 : 0)),
                        ]
                    )
                ))
            )
        ).Summary;
        Assert.Equal((run.Objective - 4, false), (run.LowerBound, run.BoundIsOptimum));
    }

    [Fact]
    public async Task Stopping_the_service_frees_the_caller_of_a_planner_that_never_returns()
    {
        TaskCompletionSource entered = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource<Plan> never = new();
        Task<RunResult> run = Run(
            Sample.Three,
            new FakePlanner(_ => entered.TrySetResult() ? never.Task.Result : null)
        );
        await entered.Task.WaitAsync(Patience);
        await Engine.StopAsync(default);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Run(Sample.Three, "fifo"));
        never.SetCanceled();
    }

    [Fact]
    public async Task An_engine_that_was_never_started_says_so()
    {
        using SimulationEngine idle = new();
        await Assert.ThrowsAsync<InvalidOperationException>(() => idle.RunAsync(Sample.Three, Plans.Named("fifo")));
    }
}
