using System.Globalization;

namespace TreeSched.Core.Tests;

public class PtasPlannerTests
{
    [Theory]
    [InlineData(0.000001)]
    [InlineData(0.05)]
    [InlineData(1)]
    public void Stays_within_epsilon_of_brute_force(double epsilon)
    {
        foreach (Workload workload in new Sample(6, 4) { Gaps = false, CostSteps = false }.Take(200))
        {
            (long objective, long? bound) = Plans.Solve("ptas", workload, new() { Epsilon = epsilon });
            Assert.InRange(BruteForce.Preemptive(workload), bound.Value, objective);
            Assert.True(objective <= (1 + epsilon) * bound, workload.Name);
        }
    }

    [Fact]
    public void Builds_a_table_when_the_search_proves_too_little()
    {
        Workload workload = BeyondTheSearch(mostLength: 4);
        long optimum = Plans.Solve("preemptive-exact", workload).Objective;
        Assert.Equal((optimum, optimum), Plans.Solve("ptas", workload, new() { Epsilon = 0.000001 }));
    }

    [Fact]
    public void Proves_five_percent_on_a_large_uniform_random_tree()
    {
        Random random = new(1);
        WorkloadBuilder builder = new();
        for (int job = 0; job < 20_000; job++)
        {
            builder.AddJob($"{job}", random.Next(1, 1_000_001), job == 0 ? "" : $"{random.Next(job)}");
        }

        (long objective, long? bound) = Plans.Solve("ptas", builder.Build());
        Assert.InRange(objective, bound.Value, bound.Value * 21 / 20);
    }

    [Fact]
    public void A_refusal_states_an_epsilon_that_it_then_proves()
    {
        Workload workload = BeyondTheSearch(mostLength: 1_000_000);
        string message = Assert
            .Throws<UnsupportedWorkloadException>(() => Plans.Solve("ptas", workload, new() { Epsilon = 0.000001 }))
            .Message;
        double stated = double.Parse(message.Split(' ')[4], CultureInfo.InvariantCulture);
        (long objective, long? bound) = Plans.Solve("ptas", workload, new() { Epsilon = stated });
        Assert.True(objective <= (1 + stated) * bound, message);
    }

    [Fact]
    public void Tells_one_tick_too_many_where_a_double_cannot()
    {
        Assert.True(PtasPlanner.IsWithin(5L << 58, 4L << 58, 0.25));
        Assert.False(PtasPlanner.IsWithin((5L << 58) + 1, 4L << 58, 0.25));
    }

    private static Workload BeyondTheSearch(int mostLength) =>
        new Sample(100, mostLength) { Gaps = false, CostSteps = false }
            .Take(100)
            .First(workload =>
                PreemptiveSearch.Run(workload, new()) is var found && found.Objective > 1.0001 * found.LowerBound
            );
}
