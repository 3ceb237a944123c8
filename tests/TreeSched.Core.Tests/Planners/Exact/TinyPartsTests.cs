namespace TreeSched.Core.Tests;

/// <summary>Each exact search on its own, and their parts put together from a poor plan without a bound.</summary>
public class TinyPartsTests
{
    private static readonly Sample Anything = new(7, 5) { Locks = true, Machines = true };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Without_interruptions_the_parts_add_up_to_the_optimum(bool programs)
    {
        foreach (Workload workload in (Anything with { Programs = programs, Cycles = !programs }).Take(700))
        {
            AssertOptimal(workload, interrupts: false, BruteForce.NonPreemptive(workload));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_interruptions_too(bool programs)
    {
        Sample sample = Anything with
        {
            MostJobs = 5,
            MostLength = 3,
            Gaps = false,
            Programs = programs,
            Cycles = !programs,
        };
        Workload[] taken = [.. sample.Take(600).Where(one => !one.HasAny(~InterruptedJobs.Understands))];
        Assert.InRange(taken.Length, 50, 600);
        Assert.All(taken, workload => AssertOptimal(workload, interrupts: true, BruteForce.Preemptive(workload)));
    }

    /// <summary>A path of 20 is too long for either search. The triangle's optimum is shortest first: 1 + 3 + 6.</summary>
    [Fact]
    public void The_rest_keeps_its_plan_and_adds_its_bound()
    {
        WorkloadBuilder builder = new WorkloadBuilder()
            .AddJob("x", 3)
            .AddJob("y", 2, "x")
            .AddJob("z", 1, "y")
            .AddConflict("x", "z");
        for (int job = 0; job < 20; job++)
        {
            builder.AddJob($"{job}", 1, job == 0 ? "" : $"{job - 1}");
        }

        Workload workload = builder.Build();
        Plan plan = TinyParts.Improve(workload, interrupts: false, Poor(workload), new());
        Assert.Equal((10 + 30, 10 + 30), (Plans.ObjectiveOf(workload, plan.Schedule), plan.LowerBound.Value));
    }

    private static Plan Poor(Workload workload) =>
        new(PolicyDriver.Play(workload, (IPolicy)Plans.Named("fifo"), new()));

    private static void AssertOptimal(Workload workload, bool interrupts, long optimum)
    {
        Plan plan = TinyParts.Improve(workload, interrupts, Poor(workload), new());
        Assert.Equal(
            (workload.Name, optimum, optimum),
            (workload.Name, Plans.ObjectiveOf(workload, plan.Schedule), plan.LowerBound.Value)
        );
    }
}
