namespace TreeSched.Engine.Tests;

/// <summary>The policies that real systems use, in examples worked by hand.</summary>
public class SystemPolicyTests : EngineTest
{
    private static readonly MachineSpec OneCore = new() { Cores = 1 };

    public static TheoryData<string> Blind =>
        new(
            new SchedulerCatalog().Names.Where(name =>
                Plans.Named(name) is IPolicy policy && policy.Knows() == Knowledge.Nothing
            )
        );

    [Theory]
    [MemberData(nameof(Blind))]
    public void One_that_knows_nothing_chooses_the_same_whatever_the_lengths_not_yet_seen(string name)
    {
        const long Cut = 25;
        var policy = (IPolicy)Plans.Named(name);
        foreach (Workload workload in new Sample(30, 20) { Programs = true, Machines = true, Locks = true }.Take(100))
        {
            Schedule run = PolicyDriver.Play(workload, policy, new());
            long[] finishes = run.Finishes(workload);
            long[] longer = workload.ByJob(job =>
                workload.Lengths[job] + (finishes[job] >= Cut ? 1 + (job * 37 % 50) : 0)
            );
            Workload other = workload.With(
                workload.Columns with
                {
                    Lengths = longer,
                    Actuals = longer,
                    Forks = [.. workload.ForkPoints],
                }
            );
            Assert.Equal(Past(run), Past(PolicyDriver.Play(other, policy, new())));
        }

        static IEnumerable<Run> Past(Schedule run) =>
            run
                .Runs.ToArray()
                .Where(part => part.Start < Cut)
                .Select(part => part with { End = Math.Min(part.End, Cut) });
    }

    /// <summary>Virtual times go 0 0, then 2 0, 2 1, 2 2, 4 2, 4 3: b, twice as heavy, gets two turns for each of a's.</summary>
    [Fact]
    public async Task Fair_shares_by_weight() =>
        Assert.Equal(
            "a 0-2, b 2-6, a 6-8, b 8-12, a 12-14",
            await Runs(new WorkloadBuilder().AddJob("a", 6).AddJob("b", 8, weight: 2), "fair", OneCore, quantum: 2)
        );

    /// <summary>b starts level with a, at 10, so they take turns at once; it is owed nothing for the time before.</summary>
    [Fact]
    public async Task Fair_starts_a_newcomer_level_with_the_least() =>
        Assert.Equal(
            "a 0-12, b 12-14, a 14-16, b 16-18",
            await Runs(new WorkloadBuilder().AddJob("a", 14).AddJob("b", 4, release: 10), "fair", OneCore, quantum: 2)
        );

    /// <summary>Turns are 1, 2 and 4 ticks. c arrives at the top and interrupts a, which keeps its place in the third level.</summary>
    [Fact]
    public async Task Mlfq_drops_a_level_with_each_turn() =>
        Assert.Equal(
            "a 0-1, b 1-2, a 2-4, b 4-6, a 6-7, c 7-8, a 8-10, b 10-11",
            await Runs(
                new WorkloadBuilder().AddJob("a", 6).AddJob("b", 4).AddJob("c", 1, release: 7),
                "mlfq",
                OneCore,
                quantum: 1
            )
        );

    /// <summary>The root's core takes its newest, z, and then y. The other takes the new job before it steals the oldest, x.</summary>
    [Fact]
    public async Task Work_stealing_takes_the_newest_and_steals_the_oldest()
    {
        WorkloadBuilder jobs = new WorkloadBuilder()
            .AddJob("root", 1)
            .AddJob("x", 5).After("root")
            .AddJob("y", 5).After("root")
            .AddJob("z", 3).After("root")
            .AddJob("new", 2, release: 1);
        Assert.Equal("root 0-1, z 1-4, new 1-3, x 3-8, y 4-9", await Runs(jobs, "work-stealing", new() { Cores = 2 }));
    }

    [Fact]
    public async Task Of_the_jobs_that_a_finish_unblocks_work_stealing_takes_the_last_to_arrive()
    {
        WorkloadBuilder jobs = new WorkloadBuilder()
            .AddJob("hub", 10)
            .AddJob("late", 1, "hub", release: 5)
            .AddJob("early", 1, "hub", release: 2);
        Assert.Equal("hub 0-10, late 10-11, early 11-12", await Runs(jobs, "work-stealing", OneCore));
    }

    [Theory]
    [InlineData("critical-path", "deep 0-1, wide 1-4, tail 4-6, small 6-8")]
    [InlineData("least-work", "deep 0-1, small 1-3, wide 3-6, tail 6-8")]
    public async Task Those_that_know_the_graph_choose_a_group_and_in_it_the_longest_path(string policy, string runs)
    {
        WorkloadBuilder jobs = new WorkloadBuilder()
            .AddJob("wide", 3).InGroup("old")
            .AddJob("deep", 1).InGroup("old")
            .AddDelay("call", 2).After("deep").InGroup("old")
            .AddJob("tail", 2).After("call").InGroup("old")
            .AddJob("small", 2, release: 1);
        Assert.Equal(runs, await Runs(jobs, policy, OneCore));
    }

    private async Task<string> Runs(WorkloadBuilder jobs, string policy, MachineSpec machine, long? quantum = null)
    {
        RunResult run = await Run(jobs.Build().On(machine), policy, new() { Quantum = quantum });
        return string.Join(
            ", ",
            run.Schedule.Runs.ToArray().Select(part => $"{run.Workload.IdOf(part.Job)} {part.Start}-{part.End}")
        );
    }
}
