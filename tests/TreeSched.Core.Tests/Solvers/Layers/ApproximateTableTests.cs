namespace TreeSched.Core.Tests;

public class ApproximateTableTests
{
    [Theory]
    [InlineData(0.5, 3, 16)]
    [InlineData(1, 4, 9)]
    [InlineData(3, 4, 9)]
    [InlineData(100, 4, 9)]
    public void Stays_within_its_guarantee_with_slots_wider_than_a_tick(double epsilon, int mostJobs, int mostLength)
    {
        int wide = 0;
        foreach (Workload workload in new Sample(mostJobs, mostLength) { Gaps = false, CostSteps = false }.Take(150))
        {
            if (
                ApproximateTable.TrySolve(workload, new() { Options = new() { Epsilon = epsilon } }, 50_000_000)
                is not
                (Schedule schedule, long objective, long bound)
            )
            {
                continue;
            }

            long optimum = BruteForce.Preemptive(workload);
            Assert.Equal(objective, Plans.ObjectiveOf(workload, schedule));
            Assert.InRange(optimum, bound, objective);
            Assert.True(objective <= (1 + epsilon) * bound, workload.Name);

            var problem = TreeProblem.Of(workload);
            var cut = GeometricLayers.Cut(problem, PreemptiveHorizons.Of(problem).Max(), epsilon);
            long end = schedule.Runs.ToArray().Max(run => run.End);
            wide += workload.Graph.Count > 0 && cut.Layers.Any(layer => layer.Width > 1 && layer.Start < end) ? 1 : 0;
        }

        Assert.InRange(wide, 10, 150);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    public void Takes_long_jobs_of_like_length(double epsilon)
    {
        // The shorter of two neighbours goes first.
        const long Optimum = 1_000_000_007L + 2_100_000_007;
        Workload workload = Sample.Path(1_000_000_007, 1_100_000_000);
        (Schedule schedule, long objective, long bound) = ApproximateTable.TrySolve(
            workload,
            new() { Options = new() { Epsilon = epsilon } },
            long.MaxValue
        );
        Assert.Equal(objective, Plans.ObjectiveOf(workload, schedule));
        Assert.InRange(Optimum, bound, objective);
        Assert.True(objective <= (1 + epsilon) * bound);
    }

    [Theory]
    [InlineData(2, 200)]
    [InlineData(8, 1_000_000_000)]
    public void Keeps_releases_that_fall_inside_wide_layers(double epsilon, int mostLength)
    {
        int solved = 0;
        foreach (
            Workload workload in new Sample(6, mostLength) { Gaps = false, CostSteps = false }
                .Take(400)
                .Where(each => each.HasReleases)
        )
        {
            if (
                ApproximateTable.TrySolve(workload, new() { Options = new() { Epsilon = epsilon } }, 5_000_000) is
                (Schedule schedule, long objective, long bound)
            )
            {
                Assert.Equal(objective, Plans.ObjectiveOf(workload, schedule));
                Assert.True(
                    bound <= BruteForce.NonPreemptive(workload) && objective <= (1 + epsilon) * bound,
                    workload.Name
                );
                solved++;
            }
        }

        Assert.InRange(solved, 100, 400);
    }
}
