namespace TreeSched.Core.Tests;

public class RelaxationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(1_000_000_000)]
    public void Is_never_above_brute_force(int mostLength)
    {
        foreach (Workload workload in new Sample(7, mostLength) { Cycles = true, Actuals = true }.Take(700))
        {
            Assert.InRange(LowerBounds.NonPreemptive(workload), 0, BruteForce.NonPreemptive(workload));
        }
    }

    /// <summary>Random graphs seldom hold the large cliques that have rules of their own.</summary>
    [Fact]
    public void Is_never_above_brute_force_on_dense_graphs_and_exact_on_plain_cliques()
    {
        Random random = new(1);
        foreach (Workload sample in new Sample(7, 6).Take(1000))
        {
            (bool complete, int leastGap, int gapChoices) = (random.Next(2) == 0, random.Next(3), random.Next(1, 3));
            Conflict[] conflicts =
            [
                .. Enumerable
                    .Range(0, sample.Count)
                    .SelectMany(job =>
                        Enumerable
                            .Range(0, job)
                            .Select(other => new Conflict(job, other, leastGap + random.Next(gapChoices)))
                    )
                    .Where(_ => complete || random.Next(8) > 0),
            ];
            Workload workload = new(
                sample.Columns,
                new ConflictGraph([.. Enumerable.Repeat(-1, sample.Count)], null, conflicts),
                sample.Name,
                sample.Tick,
                sample.Cost
            );
            long optimum = BruteForce.NonPreemptive(workload);
            bool plain =
                complete
                && gapChoices == 1
                && (workload.Count <= 4 || (!workload.HasReleases && workload.Cost.IsFinishTime));
            Assert.InRange(LowerBounds.NonPreemptive(workload), plain ? optimum : 0, optimum);
        }
    }

    [Fact]
    public void Proves_the_five_rows_of_the_queens_graph() =>
        Assert.Equal(5 * (1 + 2 + 3 + 4 + 5), LowerBounds.NonPreemptive(Graphs.Queens(5)));

    [Fact]
    public void Adds_a_clique_and_the_path_that_hangs_from_it() =>
        Assert.Equal(
            1 + 2 + 3 + 4 + (1 + 2 + 1 + 2),
            LowerBounds.NonPreemptive(Graphs.Of(8, (a, b) => b < 4 || b == a + 1))
        );
}
