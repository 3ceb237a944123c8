namespace TreeSched.Core.Tests;

public class PreemptiveExactPlannerTests
{
    [Theory]
    [MemberData(nameof(Cases.Preemptive), MemberType = typeof(Cases))]
    public void Gives_the_known_optimum(string name, long optimum) =>
        Assert.Equal((optimum, optimum), Plans.Solve("preemptive-exact", Cases.Load(name)));

    [Theory]
    [InlineData(7, 3, 500)]
    [InlineData(5, 6, 300)]
    [InlineData(3, 14, 100)]
    public void Equals_brute_force(int mostJobs, int mostLength, int count)
    {
        foreach (
            Workload workload in new Sample(mostJobs, mostLength) { Gaps = false }
                .Take(count)
                .Where(each => each.Lengths.ToArray().Sum() <= 22)
        )
        {
            long optimum = BruteForce.Preemptive(workload);
            Assert.Equal((optimum, optimum), Plans.Solve("preemptive-exact", workload));
        }
    }

    [Fact]
    public void Proves_a_hub_whose_full_horizon_fits_no_table()
    {
        // The leaves run first, 250 of each length from 1 to 4, and the hub ends at 7.
        WorkloadBuilder builder = new WorkloadBuilder().AddJob("hub", 3);
        for (int leaf = 0; leaf < 1000; leaf++)
        {
            builder.AddJob($"{leaf}", 1 + (leaf % 4), "hub");
        }

        Assert.Equal((2507, 2507), Plans.Solve("preemptive-exact", builder.Build()));
    }

    [Fact]
    public void Takes_late_releases_and_long_jobs_that_meet_nobody()
    {
        const long Late = Limits.MaxTime;
        Workload workload = new WorkloadBuilder()
            .AddJob("a", 1, release: Late)
            .AddJob("b", 2, "a", Late)
            .AddJob("c", 4, "b", Late)
            .AddJob("early", 1001, "c")
            .Build();
        Assert.Equal(((3 * Late) + 1011, (3 * Late) + 1011), Plans.Solve("preemptive-exact", workload));
    }

    [Fact]
    public void Takes_multiples_of_a_unit_when_their_schedule_meets_the_bound() =>
        Assert.Equal((10_000, 10_000), Plans.Solve("preemptive-exact", Sample.Path(1000, 2000, 4000)));

    [Theory]
    [InlineData("recursive-2000-p1e9", 2L << 30)]
    [InlineData("star-40-p100", 2L << 30)]
    [InlineData("path-2000-p6", 100_000)]
    public void Refuses_what_passes_the_budget(string name, long budget)
    {
        var refusal = Assert.Throws<UnsupportedWorkloadException>(() =>
            Plans.Solve("preemptive-exact", Cases.Load(name), new() { MemoryBudget = budget })
        );
        Assert.Equal("preemptive", refusal.Alternative);
    }
}
