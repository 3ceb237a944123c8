namespace TreeSched.Core.Tests;

public class ForestSearchPlannerTests
{
    private const string Name = "forest-search";

    [Fact]
    public void Finds_the_optimum_of_tiny_graphs_and_never_claims_more()
    {
        foreach (
            Workload workload in new Sample(7, 9) { Cycles = true }
                .Take(220)
                .Concat(new Sample(7, 1_000_000_000) { Cycles = true }.Take(190))
        )
        {
            (long objective, long? bound) = Plans.Solve(Name, workload);
            Assert.Equal((workload.Name, BruteForce.NonPreemptive(workload)), (workload.Name, objective));
            Assert.InRange(bound.Value, 0, objective);
        }
    }

    [Fact]
    public void Is_exact_on_forests()
    {
        foreach (Workload workload in new Sample(60, 50).Take(100))
        {
            // The plain table of §3.2 shares no code with the curves.
            long optimum = Plans.Solve("tree-color", workload).Objective;
            Assert.Equal((optimum, optimum), Plans.Solve(Name, workload));
        }
    }

    /// <summary>The sums are from Jin, Hamiez and Hao, arXiv:1505.00449, Table 3: myciel3, myciel4 and queen5_5.</summary>
    [Fact]
    public void Reaches_published_sums() =>
        Assert.Equal(
            [21, 45, 75],
            new[] { Graphs.Mycielski(2), Graphs.Mycielski(3), Graphs.Queens(5) }.Select(graph =>
                Plans.Solve("auto", graph).Objective
            )
        );

    [Fact]
    public void Solves_a_tree_beside_a_triangle()
    {
        Workload workload = new WorkloadBuilder()
            .AddJob("x", 1)
            .AddJob("a", 1)
            .AddJob("y", 2, "x")
            .AddJob("b", 2, "a")
            .AddJob("z", 3, "y")
            .AddJob("c", 4, "b")
            .AddConflict("x", "z")
            .Build();
        Assert.Equal((1 + 3 + 6 + 11, 1 + 3 + 6 + 11), Plans.Solve(Name, workload));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void Gives_a_valid_plan_at_any_effort(double effort)
    {
        foreach (Workload workload in new Sample(60, 100) { Cycles = true }.Take(150))
        {
            Plan plan = new ForestSearchPlanner(effort).Plan(workload, new PlanContext());
            Assert.InRange(plan.LowerBound.Value, 0, Plans.ObjectiveOf(workload, plan.Schedule));
        }
    }

    [Fact]
    public void The_seed_decides_the_plan()
    {
        Run[] RunsOf(long seed) =>
            new ForestSearchPlanner()
                .Plan(Graphs.Queens(6), new PlanContext { Options = new() { Seed = seed } })
                .Schedule.Runs.ToArray();
        Assert.Equal(RunsOf(1), RunsOf(1));
        Assert.NotEqual(RunsOf(1), RunsOf(2));
    }

    [Fact]
    public void Hands_in_its_start_when_time_is_up_and_throws_when_cancelled()
    {
        Workload workload = Graphs.Queens(9);
        CancellationToken signalled = new(canceled: true);
        Plan plan = new ForestSearchPlanner().Plan(workload, new PlanContext { TimeUp = signalled });
        Assert.Equal(
            Plans.ObjectiveOf(workload, new ForestSearchPlanner(0).Plan(workload, new PlanContext()).Schedule),
            Plans.ObjectiveOf(workload, plan.Schedule)
        );
        Assert.Throws<OperationCanceledException>(() =>
            new ForestSearchPlanner().Plan(workload, new PlanContext { Cancellation = signalled })
        );
    }

    [Fact]
    public void The_largest_lengths_and_weights_do_not_overflow()
    {
        WorkloadBuilder ring = new();
        for (int job = 0; job < 5; job++)
        {
            ring.AddJob($"{job}", Limits.MaxTime, weight: Limits.MaxWeight).AddConflict($"{job}", $"{(job + 1) % 5}");
        }

        Assert.Equal(
            (1 + 2 + 1 + 2 + 3) * Limits.MaxTime * Limits.MaxWeight,
            Plans.Solve(Name, ring.Build()).Objective
        );
    }

    /// <summary>Half of all pairs from different classes conflict. Running class after class costs 12 × (1 + … + 10).</summary>
    [Fact]
    public void Finds_the_classes_planted_in_a_dense_graph()
    {
        Random random = new(1);
        Workload graph = Graphs.Of(120, (a, b) => a % 10 != b % 10 && random.Next(2) == 0);
        Plan plan = new ForestSearchPlanner(effort: 0.2).Plan(graph, new());
        Assert.InRange(Plans.ObjectiveOf(graph, plan.Schedule), 0, 660);
    }
}
