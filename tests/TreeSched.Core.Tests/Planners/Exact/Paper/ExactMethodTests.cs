namespace TreeSched.Core.Tests;

public class ExactMethodTests
{
    private static readonly Sample PlainPaths = new(7, 1)
    {
        PathsOnly = true,
        Weights = false,
        Releases = false,
        Gaps = false,
        CostSteps = false,
    };

    [Theory]
    [MemberData(nameof(Cases.NonPreemptive), MemberType = typeof(Cases))]
    public void Each_gives_the_known_optimum_where_it_applies(string name, long optimum)
    {
        Workload workload = Cases.Load(name);
        Assert.Equal((optimum, optimum), Plans.Solve("grounding", workload));
        (string Method, bool Applies)[] others =
        [
            ("tree-color", workload.Lengths.ToArray().Max() <= 1000),
            ("path", name.StartsWith("path", StringComparison.Ordinal)),
            ("exhaustive", workload.Count <= 16),
        ];
        Assert.All(others.Where(other => other.Applies), other =>
            Assert.Equal((optimum, optimum), Plans.Solve(other.Method, workload))
        );
    }

    [Theory]
    [InlineData("grounding", 3)]
    [InlineData("grounding", 1_000_000_000)]
    [InlineData("tree-color", 1)]
    [InlineData("tree-color", 12)]
    [InlineData("path", 5)]
    [InlineData("path", 1_000_000_000)]
    [InlineData("exhaustive", 1)]
    [InlineData("exhaustive", 6)]
    [InlineData("exhaustive", 1_000_000_000)]
    public void Equals_brute_force(string method, int mostLength) =>
        AssertOptimal(method, SampleFor(method, 7, mostLength).Take(1000), BruteForce.NonPreemptive);

    [Theory]
    [InlineData("grounding", 80, 4)]
    [InlineData("grounding", 80, 1000)]
    [InlineData("tree-color", 80, 30)]
    [InlineData("path", 200, 2)]
    [InlineData("path", 200, 1000)]
    [InlineData("exhaustive", 16, 20)]
    public void Equals_the_cost_curves_on_larger_forests(string method, int mostJobs, int mostLength) =>
        AssertOptimal(method, (SampleFor(method, mostJobs, mostLength) with { Cycles = false }).Take(300), ByCurves);

    [Fact]
    public void Path_follows_the_long_grounding_sequences_that_steeply_rising_lengths_make()
    {
        Random random = new(1);
        long[] Rising() => [.. Enumerable.Range(0, 12).Select(i => (long)Math.Pow(10, i + random.NextDouble()))];
        AssertOptimal(
            "path",
            Enumerable.Range(0, 200).Select(_ => Sample.Path([.. Rising(), .. Rising().Reverse()])),
            ByCurves
        );
    }

    [Fact]
    public void Path_takes_a_path_that_is_rooted_in_its_middle()
    {
        Workload workload = new WorkloadBuilder()
            .AddJob("b", 2)
            .AddJob("a", 1, "b")
            .AddJob("c", 4, "b")
            .AddJob("alone", 7)
            .Build();
        Assert.Equal((18, 18), Plans.Solve("path", workload));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 4)]
    [InlineData(720, 8)]
    public void Path_reaches_as_far_as_the_lemma_allows(long longest, int places) =>
        Assert.Equal(places, PathTable.ReachFor(longest));

    [Fact]
    public void Tree_color_needs_no_room_for_equal_lengths_or_late_releases()
    {
        SchedulerOptions tight = new() { MemoryBudget = 1000 };
        const long Huge = Limits.MaxTime;
        Assert.Equal((4 * Huge, 4 * Huge), Plans.Solve("tree-color", Sample.Path(Huge, Huge, Huge), tight));
        Workload late = new WorkloadBuilder()
            .AddJob("a", 2, release: Huge)
            .AddJob("b", 3, "a", release: Huge)
            .AddJob("c", 1, "a")
            .Build();
        Assert.Equal(((2 * Huge) + 8, (2 * Huge) + 8), Plans.Solve("tree-color", late, tight));
    }

    [Fact]
    public void Tree_color_counts_in_ticks_when_a_gap_or_release_splits_equal_lengths()
    {
        Assert.Equal(
            (31, 31),
            Plans.Solve("tree-color", new WorkloadBuilder().AddJob("a", 10).AddJob("b", 10, "a", gap: 1).Build())
        );
        Assert.Equal(
            (32, 32),
            Plans.Solve(
                "tree-color",
                new WorkloadBuilder().AddJob("a", 10, release: 1).AddJob("b", 10, "a", release: 1).Build()
            )
        );
    }

    [Theory]
    [InlineData("grounding")]
    [InlineData("tree-color")]
    [InlineData("exhaustive")]
    public void Stays_exact_when_a_choice_that_it_rejects_costs_more_than_64_bits_hold(string method)
    {
        // The heavy leaves run first. After the hub they would cost 2.73·10^19.
        const long Unit = Limits.MaxTime / 10;
        WorkloadBuilder builder = new WorkloadBuilder().AddJob("hub", 10 * Unit);
        for (int leaf = 0; leaf < 13; leaf++)
        {
            builder.AddJob($"{leaf}", Unit, "hub", weight: Limits.MaxWeight, gap: 10 * Unit);
        }

        const long Optimum = (13 * Unit * Limits.MaxWeight) + (21 * Unit);
        Assert.Equal((Optimum, Optimum), Plans.Solve(method, builder.Build()));
    }

    private static Sample SampleFor(string method, int mostJobs, int mostLength) =>
        method == "path"
            ? PlainPaths with
            {
                MostJobs = mostJobs,
                MostLength = mostLength,
            }
            : new Sample(mostJobs, mostLength) { Cycles = method == "exhaustive" };

    private static long ByCurves(Workload workload) => Plans.Solve("optimal", workload).Objective;

    private static void AssertOptimal(string method, IEnumerable<Workload> workloads, Func<Workload, long> optimumOf)
    {
        foreach (Workload workload in workloads)
        {
            long optimum = optimumOf(workload);
            Assert.Equal((workload.Name, (optimum, (long?)optimum)), (workload.Name, Plans.Solve(method, workload)));
        }
    }
}
