namespace TreeSched.Core.Tests;

public class LowerBoundsTests
{
    [Theory]
    [MemberData(nameof(Cases.Preemptive), MemberType = typeof(Cases))]
    public void Preemptive_bound_is_under_the_known_optimum_and_near_it(string name, long optimum) =>
        Assert.InRange(LowerBounds.Preemptive(Cases.Load(name)), optimum * 0.9, optimum);

    [Fact]
    public void Preemptive_bound_is_never_above_brute_force()
    {
        foreach (
            Workload workload in new Sample(6, 4)
            {
                Gaps = false,
                Cycles = true,
                Actuals = true,
            }.Take(600)
        )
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
    public void No_bound_is_above_the_optimum_without_interruptions()
    {
        foreach (Workload workload in new Sample(7, 9) { Cycles = true, Actuals = true }.Take(1000))
        {
            long optimum = BruteForce.NonPreemptive(workload);
            Assert.InRange(LowerBounds.Preemptive(workload), 0, optimum);
            Assert.InRange(LowerBounds.NonPreemptive(workload), workload.Graph.IsForest ? optimum : 0, optimum);
        }
    }

    [Fact]
    public void Preemptive_bound_proves_the_worked_example() => Assert.Equal(10, LowerBounds.Preemptive(Sample.Three));
}
