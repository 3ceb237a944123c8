namespace TreeSched.Core.Tests;

public class OptimalPlannerTests
{
    [Theory]
    [MemberData(nameof(Cases.NonPreemptive), MemberType = typeof(Cases))]
    public void Gives_the_known_optimum(string name, long optimum) =>
        Assert.Equal((optimum, optimum), Plans.Solve("optimal", Cases.Load(name)));

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(1_000_000_000)]
    public void Equals_brute_force(int mostLength)
    {
        foreach (Workload workload in new Sample(7, mostLength).Take(1500))
        {
            long optimum = BruteForce.NonPreemptive(workload);
            Assert.Equal((optimum, optimum), Plans.Solve("optimal", workload));
        }
    }

    [Fact]
    public void Takes_a_forest_that_is_given_as_extra_conflicts()
    {
        Workload workload = new WorkloadBuilder()
            .AddJob("a", 1)
            .AddJob("b", 2)
            .AddJob("c", 4)
            .AddConflict("c", "b")
            .AddConflict("a", "b")
            .Build();
        Assert.Equal((11, 11), Plans.Solve("optimal", workload));
    }

    [Fact]
    public void Takes_a_path_too_deep_to_recurse_over()
    {
        WorkloadBuilder builder = new();
        for (int job = 0; job < 200_000; job++)
        {
            builder.AddJob($"{job}", 5, job == 0 ? "" : $"{job - 1}");
        }

        // Every other job finishes at 5, and the rest at 10.
        Assert.Equal((1_500_000, 1_500_000), Plans.Solve("optimal", builder.Build()));
    }

    [Fact]
    public void Stays_exact_when_a_choice_that_it_rejects_costs_more_than_64_bits_hold()
    {
        // Twenty heavy unit leaves run first and the long hub after them. The other way round costs 2·10^19.
        WorkloadBuilder builder = new WorkloadBuilder().AddJob("hub", Limits.MaxTime);
        for (int leaf = 0; leaf < 20; leaf++)
        {
            builder.AddJob($"{leaf}", 1, "hub", release: 5, weight: Limits.MaxWeight);
        }

        const long Optimum = (20 * 6 * 1_000_000) + 6 + Limits.MaxTime;
        Assert.Equal((Optimum, Optimum), Plans.Solve("optimal", builder.Build()));
    }

    [Fact]
    public void Refuses_an_objective_past_64_bits()
    {
        WorkloadBuilder builder = new();
        for (int job = 0; job < 10; job++)
        {
            builder.AddJob($"{job}", Limits.MaxTime, weight: Limits.MaxWeight);
        }

        Assert.Contains(
            "2^63",
            Assert.Throws<WorkloadException>(() => Plans.Solve("optimal", builder.Build())).Message
        );
    }
}
