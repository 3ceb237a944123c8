namespace TreeSched.Core.Tests;

public class PricedPlannerTests
{
    [Theory]
    [InlineData(8, false)]
    [InlineData(8, true)]
    [InlineData(1_000_000_000, false)]
    public void Encloses_the_optimum_on_every_machine_and_nearly_always_finds_it(int mostLength, bool cycles)
    {
        int missed = 0;
        foreach (Workload workload in new Sample(6, mostLength) { Cycles = cycles, Machines = true }.Take(160))
        {
            long optimum = BruteForce.NonPreemptive(workload);
            (long objective, long? bound) = Plans.Solve("auto", workload);
            Assert.InRange(optimum, bound.Value, objective);
            Assert.InRange(LowerBounds.NonPreemptive(workload), 0, optimum);
            missed += objective > optimum ? 1 : 0;
        }

        Assert.InRange(missed, 0, 2);
    }

    /// <summary>A plan that another run made with the last of its time would be a poor one.</summary>
    [Fact]
    public void Runs_share_a_plan_unless_each_has_a_time_of_its_own()
    {
        Workload workload = Sample.Three.On(new MachineSpec { Cores = 1 });
        bool AreShared(SchedulerOptions options)
        {
            PlanContext context = new() { Options = options with { SharedPlans = new() } };
            return ReferenceEquals(
                new PricedPlanner().Plan(workload, context),
                new PricedPlanner().Plan(workload, context)
            );
        }

        Assert.True(AreShared(new SchedulerOptions()));
        Assert.False(AreShared(new SchedulerOptions { TimeLimit = TimeSpan.FromSeconds(9) }));
    }

    [Fact]
    public void Causal_forests_are_solved_exactly_also_where_conflicts_join_two_trees()
    {
        int joined = 0;
        foreach (Workload drawn in new Sample(7, 9).Take(1500))
        {
            // Cutting one parent off and conflicting with a job below it reverses part of the spanning tree.
            int[] parents = drawn.Graph.Parents.ToArray();
            int cut = Array.FindIndex(parents, parent => parent >= 0);
            int below = Array.IndexOf(parents, cut);
            Conflict[] extras = cut >= 0 && below >= 0 ? [new(parents[cut], below, 1)] : [];
            parents[Math.Max(0, cut)] = extras.Length > 0 ? -1 : parents[Math.Max(0, cut)];
            long[] gaps = [.. parents.Select((parent, job) => parent < 0 ? 0 : drawn.Graph.ParentGaps[job])];
            Workload workload = new Workload(
                drawn.Columns,
                new(parents, gaps, extras),
                drawn.Name,
                drawn.Tick,
                drawn.Cost
            ).On(new() { Causal = true });
            long optimum = BruteForce.NonPreemptive(workload);
            Assert.Equal((optimum, optimum), Plans.Solve("auto", workload));
            joined += extras.Length;
        }

        Assert.InRange(joined, 100, 1500);
    }

    [Fact]
    public void With_as_many_cores_as_jobs_auto_equals_optimal()
    {
        foreach (Workload workload in new Sample(60, 50) { Machines = true }.Take(100))
        {
            Assert.Equal(
                Plans.Solve("optimal", workload.On(workload.Machine with { Cores = null })),
                Plans.Solve("auto", workload.On(workload.Machine with { Cores = workload.Count }))
            );
        }
    }

    [Fact]
    public void Preemptive_is_never_worse_and_encloses_its_own_optimum()
    {
        foreach (Workload workload in new Sample(5, 3) { Machines = true }.Take(160))
        {
            (long objective, long? bound) = Plans.Solve("preemptive", workload);
            Assert.InRange(BruteForce.Preemptive(workload), bound.Value, objective);
            Assert.InRange(objective, 0, Plans.Solve("priced", workload).Objective);
        }
    }

    [Fact]
    public void Takes_the_longest_jobs()
    {
        // On one core the three go shortest first.
        Workload workload = Sample.Path(Limits.MaxTime, 1, Limits.MaxTime / 2).On(new() { Cores = 1 });
        long optimum = 3 + Limits.MaxTime + Limits.MaxTime;
        (long objective, long? bound) = Plans.Solve("priced", workload);
        Assert.Equal(optimum, objective);
        Assert.InRange(bound.Value, optimum * 0.99, optimum);
    }
}
