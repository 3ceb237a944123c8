namespace TreeSched.Engine.Tests;

/// <summary>Dependencies, groups and delays, with all the older features.</summary>
public class ProgramTests : EngineTest
{
    private static readonly Sample Programs = new(30, 9)
    {
        Programs = true,
        Machines = true,
        Locks = true,
        Actuals = true,
    };

    private static Workload Checkout =>
        new WorkloadBuilder()
            .AddJob("parse", 2).InGroup("checkout")
            .AddJob("stock", 5).After("parse").InGroup("checkout")
            .AddDelay("payment", 40).After("parse").InGroup("checkout")
            .AddJob("reply", 1, weight: 3).After("stock").After("payment").InGroup("checkout")
            .AddJob("other", 4, release: 1)
            .Build()
            .On(new() { Cores = 1 });

    /// <summary>fifo runs parse, stock and other up to 2, 7 and 11. The payment ends at 42, and so the reply at 43.</summary>
    [Fact]
    public async Task The_figures_count_groups()
    {
        RunResult run = await Run(Checkout, "fifo");
        RunSummary figures = run.Summary;
        Assert.Equal([2, 7, 42, 43, 11], run.Finishes.ToArray());
        Assert.Equal(
            (2, (3 * 43) + 11, 43 + 11, 27),
            (figures.Groups, figures.Objective, figures.SumCompletion, figures.MeanCompletion)
        );
        Assert.Equal((26.5, 43, 43, 0), (figures.MeanFlow, figures.P99Flow, figures.MaxFlow, figures.Preemptions));
        Assert.Equal((12 / 43.0, (7 - 1) / 5.0), (figures.Utilisation, figures.MeanWait));
        Assert.Equal((3 * 43) + 6, (await Run(Checkout, "auto")).Summary.Objective);
    }

    [Theory]
    [InlineData(3, 41, 42, "'reply' starts at tick 41 before 'payment', which it comes after, has finished")]
    [InlineData(2, 50, 90, "'payment' starts at tick 50, but is a delay, which passes by itself and has no runs")]
    public async Task The_engine_and_the_checker_name_the_same_fault(int job, long start, long end, string message)
    {
        Run[] valid = [new(0, 0, 2), new(1, 2, 7), new(3, 42, 43), new(4, 7, 11)];
        Schedule broken = new([.. valid.Where(run => run.Job != job), new(job, start, end)]);
        Assert.Contains(message, ScheduleChecker.Check(Checkout, broken).Select(violation => violation.Message));
        Assert.Equal(
            message,
            (await Assert.ThrowsAsync<InvalidScheduleException>(() => Engine.ReplayAsync(Checkout, broken))).Message
        );
    }

    /// <summary>srpt interrupts the long job for the short one, unless the long one keeps the lock.</summary>
    [Fact]
    public async Task An_interrupted_job_keeps_a_held_lock()
    {
        Workload loose = new WorkloadBuilder()
            .AddJob("long", 5)
            .Holding("db")
            .AddJob("short", 1, release: 2)
            .Holding("db")
            .Build();
        Workload held = loose.On(new() { HoldLocks = true });
        RunResult interrupted = await Run(loose, "srpt");
        Assert.Equal([6, 3], interrupted.Finishes.ToArray());
        RunResult kept = await Run(held, "srpt");
        Assert.Equal([5, 6], kept.Finishes.ToArray());

        const string Message =
            "'short' starts at tick 2 while 'long', which is interrupted, keeps a lock that it needs";
        Assert.Equal(Message, Assert.Single(ScheduleChecker.Check(held, interrupted.Schedule)).Message);
        Assert.Equal(
            Message,
            (
                await Assert.ThrowsAsync<InvalidScheduleException>(() => Engine.ReplayAsync(held, interrupted.Schedule))
            ).Message
        );
    }

    [Theory]
    [MemberData(nameof(PolicyPropertyTests.Policies), MemberType = typeof(PolicyPropertyTests))]
    public async Task A_policy_finishes_every_job_validly(string policy)
    {
        Workload[] taken =
        [
            .. Programs
                .Take(60)
                .Concat((Programs with { Locks = false, Gaps = false }).Take(60))
                .Where(Plans.Named(policy).Takes),
        ];
        Assert.True(taken.Count(workload => workload.HasAny(Features.Delays)) > 10);
        foreach (Workload workload in taken)
        {
            RunResult run = await Run(workload, policy, new() { TimeLimit = TimeSpan.Zero });
            Assert.Equal(Plans.ObjectiveOf(workload.AsActual, run.Schedule), run.Summary.Objective);
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("preemptive")]
    public async Task A_planner_is_never_worse_than_a_policy_and_survives_wrong_estimates(string planner)
    {
        IScheduler[] all = [.. new SchedulerCatalog().Names.Select(Plans.Named)];
        Sample sample = Programs with { MostJobs = 12, Locks = planner == "auto" };
        IEnumerable<Workload> onCores = new Sample(12, 9) { Actuals = true }
            .Take(20)
            .Select(one => one.On(new() { Cores = 2, Causal = one.Count % 2 == 0, SwitchCost = one.Count % 3 }));
        IEnumerable<Workload> programs = sample.Take(40).Where(one => one.HasAny(Features.Programs));
        foreach (Workload workload in planner == "auto" ? programs : programs.Concat(onCores))
        {
            RunResult retimed = await Run(workload, planner);
            Assert.Equal(Plans.ObjectiveOf(workload.AsActual, retimed.Schedule), retimed.Summary.Objective);

            Workload known = workload.AsActual;
            long best = all.OfType<IPolicy>()
                .Where(policy => policy.Takes(known) && (planner == "preemptive" || !policy.Info.Preemptive))
                .Min(policy => Plans.ObjectiveOf(known, PolicyDriver.Play(known, policy, new())));
            Assert.InRange((await Run(known, planner)).Summary.Objective, 0, best);
        }
    }

    [Theory]
    [InlineData(false, 7, 600)]
    [InlineData(true, 5, 250)]
    public void Each_bound_alone_is_never_above_brute_force(bool interrupts, int mostJobs, int count)
    {
        BoundMethod[] methods = [.. LowerBounds.Methods.Where(method => method.For == Features.Programs)];
        HashSet<string> stronger = [];
        foreach (
            Workload workload in (Programs with { MostJobs = mostJobs, MostLength = 3, Actuals = false }).Take(count)
        )
        {
            long optimum = interrupts ? BruteForce.Preemptive(workload) : BruteForce.NonPreemptive(workload);
            long paths = GroupBound.ByPaths(workload, interrupts);
            foreach (BoundMethod method in methods)
            {
                Bound bound = method.Try(new(workload, interrupts, new())) ?? new Bound(0);
                Assert.True(
                    bound.IsOptimum ? bound.Value == optimum : bound.Value <= optimum,
                    $"{method.Name} on {workload.Name}"
                );
                stronger.UnionWith(bound.Value > paths ? [method.Name] : []);
            }
        }

        Assert.Equal(
            ["busiest-lock", "fast-machine", .. interrupts ? [] : new[] { "idling-whole" }, "makespans"],
            stronger.Order()
        );
    }

    /// <summary>Early forks with long delays behind them, where an interrupted parent finishes last.</summary>
    [Fact]
    public void The_makespan_bound_holds_for_one_group_that_forks()
    {
        int tight = 0;
        foreach (int seed in Enumerable.Range(1, 150))
        {
            Random random = new(seed);
            WorkloadBuilder builder = new WorkloadBuilder().AddJob("0", random.Next(2, 5)).InGroup("g");
            for (int job = 1; job < 4; job++)
            {
                builder.AddJob($"{job}", random.Next(1, 4), $"{random.Next(job)}").InGroup("g");
            }

            builder.AddDelay("call", random.Next(9)).After($"{random.Next(4)}").InGroup("g");
            Workload workload = builder.Build().On(new() { Cores = random.Next(1, 3), Causal = true });
            long optimum = BruteForce.Preemptive(workload);
            long bound = GroupBound.ByMakespans(workload, interrupts: true, 1e6);
            Assert.InRange(bound, 0, optimum);
            Assert.InRange(
                GroupBound.ByMakespans(workload, interrupts: false, 1e6),
                0,
                BruteForce.NonPreemptive(workload)
            );
            tight += bound == optimum ? 1 : 0;
        }

        Assert.InRange(tight, 30, 150);
    }

    [Fact]
    public void No_number_of_cores_beats_the_earliest_finish()
    {
        int tightByLock = 0;
        foreach (int seed in Enumerable.Range(1, 150))
        {
            Random random = new(seed);
            WorkloadBuilder builder = new();
            for (int job = 0; job < 4; job++)
            {
                builder.AddJob($"{job}", random.Next(1, 4), release: random.Next(2)).InGroup("g");
                builder.Holding($"lock{random.Next(3)}");
                if (job > 0 && random.Next(3) == 0)
                {
                    builder.After($"{random.Next(job)}");
                }
            }

            Workload workload = builder.Build();
            long optimum = BruteForce.Preemptive(workload);
            long bound = workload.EarliestFinish();
            Assert.InRange(bound, 0, optimum);
            tightByLock += bound == optimum && bound > GroupBound.ByPaths(workload, interrupts: true) ? 1 : 0;
        }

        Assert.InRange(tightByLock, 20, 150);
    }

    [Fact]
    public async Task Groups_of_one_job_keep_the_exact_solver()
    {
        Workload star = new WorkloadBuilder()
            .AddJob("a", 5)
            .InGroup("x")
            .AddJob("b", 3, "a")
            .InGroup("y")
            .AddJob("c", 2, "a")
            .Build();
        RunSummary summary = (await Run(star, "optimal")).Summary;
        Assert.Equal((2 + 3 + 8, true), (summary.Objective, summary.IsOptimal));
    }

    /// <summary>Three jobs of 4 on two cores need 6 ticks with interruptions, and 8 without, as one core runs two.</summary>
    [Theory]
    [InlineData(true, 6)]
    [InlineData(false, 8)]
    public void The_makespan_bound_adds_heads_and_tails(bool interrupts, long makespan) =>
        Assert.Equal(
            10 + makespan + 5,
            MakespanBound.Of([new(10, 4, 5), new(10, 4, 5), new(10, 4, 5), new(0, 1, 0)], 2, interrupts, 4)
        );

    [Fact]
    public async Task A_chain_of_any_depth_runs()
    {
        WorkloadBuilder builder = new WorkloadBuilder().AddJob("0", 1).InGroup("g");
        for (int job = 1; job <= 200_000; job++)
        {
            builder.AddDelay($"{job}", job > 100_000 ? 1 : 0).After($"{job - 1}").InGroup("g");
        }

        Workload chain = builder.AddJob("last", 1).After("200000").InGroup("g").Build();
        RunResult run = await Run(chain, "critical-path");
        Assert.Equal((100_002, true), (run.Summary.Objective, run.Summary.IsOptimal));
        Assert.Empty(ScheduleChecker.Check(chain, run.Schedule));
    }

    [Fact]
    public async Task A_trace_nests_a_group_and_tells_a_dependency_from_a_core()
    {
        IReadOnlyList<SimulatedSpan> spans = new Waterfall(await Run(Checkout, "fifo"), 100).Spans;
        SimulatedSpan Titled(string title) => spans.Single(span => span.Title == title);
        Assert.Equal(
            ("checkout", 0, 43),
            (spans[Titled("reply").Parent].Title, Titled("checkout").From, Titled("checkout").To)
        );
        Assert.Equal(["stock", "payment"], Titled("reply").Links.Select(link => spans[link].Title));
        Assert.Equal((0, 42), (Titled("reply comes after payment").From, Titled("reply comes after payment").To));
        Assert.Equal((2, 42), (Titled("payment passes").From, Titled("payment passes").To));
        Assert.Equal((1, 7), (Titled("other waits for a core").From, Titled("other waits for a core").To));
    }
}
