namespace TreeSched.Core.Tests;

/// <summary>Every planner and bound must hear of the run's limits on time and memory.</summary>
public class LimitTests
{
    private static readonly Workload Tree = Draw(locks: false);
    private static readonly Workload Locked = Draw(locks: true);
    private static readonly MachineSpec[] Machines =
    [
        MachineSpec.Ideal,
        new() { Causal = true },
        new() { Cores = 8 },
        new() { Cores = 8, Causal = true, SwitchCost = 1 },
    ];

    public static TheoryData<string> Planners =>
        new(new SchedulerCatalog().Names.Where(name => Plans.Named(name) is IPlanner));

    [Theory]
    [MemberData(nameof(Planners))]
    public void Out_of_time_a_planner_hands_in_a_valid_plan_or_refuses_and_goes_no_further(string name)
    {
        var planner = (IPlanner)Plans.Named(name);
        Workload[] shapes = [Tree, Locked, Sample.Path([.. Enumerable.Range(1, 20).Select(job => 1L + (job % 5))])];
        Workload[] taken = [.. shapes.SelectMany(shape => Machines.Select(shape.On)).Where(planner.Takes)];
        Assert.NotEmpty(taken);
        foreach (Workload workload in taken)
        {
            Reports reports = new();
            try
            {
                Plan plan = planner.Plan(
                    workload,
                    new PlanContext { TimeUp = new(canceled: true), Progress = reports }
                );
                Assert.InRange(plan.LowerBound ?? 0, 0, Plans.ObjectiveOf(workload, plan.Schedule));
            }
            catch (UnsupportedWorkloadException refusal)
            {
                Assert.Matches("time limit|takes up to|at most|limit on work", refusal.Message);
            }

            // Each stage may ask once. One that goes on asks in every round.
            Assert.InRange(reports.Count, 0, 12);
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("priced")]
    public void The_shares_behind_a_causal_plan_keep_to_both_limits(string name)
    {
        long BoundWith(PlanContext context) =>
            ((IPlanner)Plans.Named(name)).Plan(Locked.On(Machines[1]), context).LowerBound.Value;
        long full = BoundWith(new());
        Assert.InRange(BoundWith(new() { TimeUp = new(canceled: true) }), 0, full - 1);
        Assert.InRange(BoundWith(new() { Options = new() { MemoryBudget = 1 } }), 0, full - 1);
    }

    [Fact]
    public void A_policy_that_interrupts_is_not_played_past_the_time_limit()
    {
        Workload workload = Tree.On(Machines[2]);
        PlanContext late = new() { TimeUp = new(canceled: true) };
        Assert.Null(PolicyDriver.Play(workload, (IPolicy)Plans.Named("round-robin"), late));
        Assert.NotNull(PolicyDriver.Play(workload, (IPolicy)Plans.Named("fifo"), late));
    }

    private static Workload Draw(bool locks)
    {
        Random random = new(1);
        WorkloadBuilder builder = new();
        for (int job = 0; job < 120; job++)
        {
            builder.AddJob($"j{job}", random.Next(1, 20), job == 0 ? "" : $"j{random.Next(job)}");
            if (locks && job % 2 == 0)
            {
                builder.Holding($"l{random.Next(15)}");
            }
        }

        return builder.Build();
    }

    private sealed class Reports : IProgress<WorkProgress>
    {
        public int Count { get; private set; }

        public void Report(WorkProgress value) => Count++;
    }
}
