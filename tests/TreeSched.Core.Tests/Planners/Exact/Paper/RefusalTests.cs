namespace TreeSched.Core.Tests;

public class RefusalTests
{
    private static readonly CancellationToken Signalled = new(canceled: true);

    [Theory]
    [InlineData("grounding")]
    [InlineData("tree-color")]
    [InlineData("path")]
    public void A_table_method_refuses_when_memory_or_time_is_short(string method)
    {
        AssertRefuses(
            method,
            Sample.Three,
            new() { Options = new() { MemoryBudget = 10 } },
            "memory budget is 10 bytes; use optimal"
        );
        AssertRefuses(method, Sample.Three, new() { TimeUp = Signalled }, "the time limit passed; use optimal");
    }

    [Fact]
    public void Hopeless_tables_are_refused_whatever_the_budget()
    {
        PlanContext boundless = new() { Options = new() { MemoryBudget = long.MaxValue } };
        AssertRefuses("grounding", Chain(50_000, 1).Build(), boundless, "2,500,000,000 table cells");
        AssertRefuses("tree-color", Sample.Path(1, Limits.MaxTime), boundless, "table cells");
    }

    [Fact]
    public void Path_refuses_what_its_lemma_does_not_cover() =>
        AssertRefuses("path", Chain(3, 1, weight: 2).Build(), new(), "needs no weights");

    [Fact]
    public void Exhaustive_refuses_a_large_component_and_names_the_method_for_its_graph()
    {
        AssertRefuses("exhaustive", Chain(25, 1).Build(), new(), "is one of 25; use optimal");
        AssertRefuses("exhaustive", Chain(25, 1).AddConflict("0", "24").Build(), new(), "use forest-search");
    }

    [Fact]
    public void Exhaustive_hands_in_a_schedule_without_a_bound_when_time_is_up()
    {
        foreach (Workload workload in new Sample(12, 9) { Cycles = true }.Take(50))
        {
            Plan plan = Plan("exhaustive", workload, new() { TimeUp = Signalled });
            Assert.Empty(ScheduleChecker.Check(workload, plan.Schedule));
            Assert.Null(plan.LowerBound);
        }
    }

    [Theory]
    [InlineData("grounding")]
    [InlineData("tree-color")]
    [InlineData("exhaustive")]
    [InlineData("two-phase")]
    public void An_objective_past_64_bits_is_refused(string method)
    {
        Workload workload = Chain(10, Limits.MaxTime, Limits.MaxWeight).Build();
        Assert.Contains("2^63", Assert.Throws<WorkloadException>(() => Plan(method, workload, new())).Message);
    }

    [Fact]
    public void Cancellation_stops_every_method() =>
        Assert.All(["grounding", "tree-color", "path", "exhaustive", "two-phase"], method =>
            Assert.Throws<OperationCanceledException>(() =>
                Plan(method, Sample.Three, new() { Cancellation = Signalled })
            )
        );

    private static WorkloadBuilder Chain(int jobs, long length, int weight = 1) =>
        Enumerable
            .Range(0, jobs)
            .Aggregate(new WorkloadBuilder(), (chain, job) =>
                chain.AddJob($"{job}", length, job == 0 ? "" : $"{job - 1}", weight: weight)
            );

    private static Plan Plan(string method, Workload workload, PlanContext context) =>
        ((IPlanner)Plans.Named(method)).Plan(workload, context);

    private static void AssertRefuses(string method, Workload workload, PlanContext context, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<UnsupportedWorkloadException>(() => Plan(method, workload, context)).Message
        );
}
