namespace TreeSched.Core.Tests;

public class LowerBoundsTests
{
    private static IEnumerable<Workload> SmallWithGaps =>
        new Sample(5, 3).Take(400).Concat(new Sample(5, 3) { Cycles = true }.Take(200)).Where(one => one.Graph.HasGaps);

    /// <summary>
    /// With a gap of 1 between a (1) and b (2), and c (6) under b without one: a runs in [0,1), b in [2,4), and c around
    /// b until 8, for 13. Without an interruption the best starts with b, for 2 + 4 + 8 = 14.
    /// </summary>
    [Fact]
    public void Brute_force_keeps_gaps_and_interrupts_in_a_worked_example()
    {
        Workload path = new WorkloadBuilder().AddJob("a", 1).AddJob("b", 2, "a", gap: 1).AddJob("c", 6, "b").Build();
        Assert.Equal((13, 14), (BruteForce.Preemptive(path), BruteForce.NonPreemptive(path)));
    }
    [Theory]
    [MemberData(nameof(Cases.Preemptive), MemberType = typeof(Cases))]
    public void Preemptive_bound_is_under_the_known_optimum_and_near_it(string name, long optimum) =>
        Assert.InRange(LowerBounds.Preemptive(Cases.Load(name)), optimum * 0.9, optimum);

    [Fact]
    public void Preemptive_bound_is_never_above_brute_force()
    {
        Sample sample = new(6, 4) { Cycles = true, Actuals = true };
        foreach (Workload workload in (sample with { Gaps = false }).Take(600).Concat(SmallWithGaps))
        {
            Assert.InRange(LowerBounds.Preemptive(workload), 0, BruteForce.Preemptive(workload));
        }
    }

    [Fact]
    public void Preemptive_bound_is_never_above_the_exact_table_on_larger_forests()
    {
        int tightened = 0;
        foreach (Workload workload in new Sample(30, 4) { Gaps = false, CostSteps = false }.Take(600))
        {
            if (ExactTable.TrySolve(workload, new PlanContext(), 20_000_000, 20_000_000) is { } exact)
            {
                long bound = LowerBounds.Preemptive(workload);
                Assert.InRange(bound, 0, Plans.ObjectiveOf(workload, exact.Schedule));
                tightened += bound > EdgeBound.Of(TreeProblem.Of(workload)) ? 1 : 0;
            }
        }

        Assert.InRange(tightened, 50, 600);
    }

    [Fact]
    public void Blockers_on_a_part_of_a_forest_are_never_above_brute_force_and_can_add_to_the_edges()
    {
        long OnMost(Workload workload) => PreemptiveBound.Quick(workload, work: 1.9 * workload.Count, new()).Value;
        Assert.All(new Sample(6, 3).Take(200), one => Assert.InRange(OnMost(one), 0, BruteForce.Preemptive(one)));
        Assert.Contains(new Sample(300, 9).Take(20), one => OnMost(one) > EdgeBound.Of(TreeProblem.Of(one)));
    }

    /// <summary>One more job, at each size where a budget changes its shape, costs the bound under 0.3% of the flow.</summary>
    [Theory]
    [InlineData(false, 4_000)]
    [InlineData(false, 4_310)]
    [InlineData(false, 258_620)]
    [InlineData(true, 100_000)]
    public void A_bound_has_no_cliff(bool interrupts, int jobs)
    {
        long BoundOf(int count)
        {
            Random random = new(1);
            WorkloadBuilder builder = new();
            for (int job = 0; job < count; job++)
            {
                builder.AddJob($"{job}", random.Next(1, 101), job == 0 ? "" : $"{random.Next(job)}");
            }

            Workload workload = builder.Build().On(new() { Cores = interrupts ? null : jobs / 4 });
            return LowerBounds.Of(workload, interrupts, new()).Value;
        }

        Assert.InRange((double)BoundOf(jobs + 1) / BoundOf(jobs), 0.997, 1.003);
    }

    [Fact]
    public void No_bound_is_above_the_optimum_without_interruptions()
    {
        foreach (Workload workload in new Sample(7, 9) { Cycles = true, Actuals = true }.Take(1000))
        {
            long optimum = BruteForce.NonPreemptive(workload);
            Assert.InRange(LowerBounds.Preemptive(workload), 0, optimum);
            Assert.InRange(LowerBounds.NonPreemptive(workload), workload.Graph.IsForest ? optimum : 0, optimum);
        }
    }

    /// <summary>Any two of these jobs share a lock, so shortest first is the optimum.</summary>
    [Fact]
    public void Locks_that_overlap_do_not_make_a_few_jobs_a_crowd()
    {
        Random random = new(1);
        WorkloadBuilder builder = new();
        for (int job = 1; job <= 100; job++)
        {
            builder.AddJob($"{job}", job);
            foreach (int held in Enumerable.Range(0, 200).OrderBy(_ => random.Next()).Take(101))
            {
                builder.Holding($"l{held}");
            }
        }

        Assert.Equal(Enumerable.Range(1, 100).Sum(job => job * (101 - job)), LowerBounds.Preemptive(builder.Build()));
    }

    [Fact]
    public void Preemptive_bound_proves_the_worked_example() => Assert.Equal(10, LowerBounds.Preemptive(Sample.Three));
}
