namespace TreeSched.Core.Tests;

public class WorkloadBuilderTests
{
    [Fact]
    public void Resolves_a_parent_that_comes_later() =>
        Assert.Equal(
            [1, -1],
            new WorkloadBuilder().AddJob("child", 1, "root").AddJob("root", 1).Build().Graph.Parents.ToArray()
        );

    [Fact]
    public void Counts_a_repeated_conflict_once_with_its_largest_gap()
    {
        Workload workload = new WorkloadBuilder()
            .AddJob("a", 1)
            .AddJob("b", 1, "a", gap: 1)
            .AddJob("c", 1)
            .AddConflict("a", "b", 4)
            .AddConflict("b", "c", 2)
            .AddConflict("c", "b", 1)
            .Build();
        Assert.Equal([new Conflict(0, 1, 4), new Conflict(1, 2, 2)], workload.Graph.All());
    }

    [Fact]
    public void Names_a_parent_loop_that_other_jobs_hang_from()
    {
        WorkloadBuilder builder = new WorkloadBuilder().AddJob("tail", 1, "a").AddJob("a", 1, "b").AddJob("b", 1, "a");
        WorkloadException error = Assert.Throws<WorkloadException>(builder.Build);
        Assert.Equal((1, "parent loop a -> b -> a; remove one of these parents"), (error.Index, error.Message));
    }

    [Fact]
    public void Refuses_a_job_that_is_its_own_parent() =>
        Assert.StartsWith(
            "parent loop a -> a",
            Assert.Throws<WorkloadException>(new WorkloadBuilder().AddJob("a", 1, "a").Build).Message
        );

    [Fact]
    public void A_workload_is_not_changed_by_later_use_of_its_builder()
    {
        WorkloadBuilder builder = new WorkloadBuilder().AddJob("a", 1);
        Workload first = builder.Build();
        builder.AddJob("b", 2, "a", name: "late").Build();
        Assert.Equal((1, 0, null), (first.Count, first.Graph.Count, first.NameOf(0)));
    }
}
