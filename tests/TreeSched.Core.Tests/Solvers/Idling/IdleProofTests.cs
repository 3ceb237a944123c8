namespace TreeSched.Core.Tests;

/// <summary>The tables of idling on their own, with grids and reaches that no budget would choose.</summary>
public class IdleProofTests
{
    private static readonly Sample Anything = new(5, 4)
    {
        CostSteps = false,
        Cycles = true,
        Locks = true,
        Machines = true,
    };

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public void No_grid_reach_or_number_of_tables_proves_more_than_brute_force(bool interrupts, bool programs)
    {
        Sample sample = Anything with { Programs = programs, Cycles = !programs, MostJobs = interrupts ? 4 : 6 };
        Workload[] workloads = [.. sample.Take(250).Concat((sample with { Gaps = false, Cycles = false }).Take(250))];
        int tight = workloads.Count(workload =>
            BestOf(workload, interrupts, out long optimum) == optimum
            && optimum > GroupBound.ByPaths(workload, interrupts)
        );
        Assert.InRange(tight, 30, workloads.Length);
    }

    /// <summary>Parents with several forks, whose pairs with their children carry much of the bound.</summary>
    [Fact]
    public void Nor_on_causal_trees_with_many_pieces()
    {
        int tight = 0;
        foreach (int seed in Enumerable.Range(1, 120))
        {
            Random random = new(seed);
            long[] lengths =
            [
                random.Next(3, 8),
                random.Next(2, 6),
                random.Next(1, 4),
                random.Next(1, 4),
                random.Next(1, 3),
            ];
            WorkloadBuilder builder = new WorkloadBuilder { Name = $"seed-{seed}" }.AddJob(
                "0",
                lengths[0],
                weight: random.Next(1, 9)
            );
            for (int job = 1; job < lengths.Length; job++)
            {
                int parent = random.Next(Math.Min(job, 2));
                builder.AddJob(
                    $"{job}",
                    lengths[job],
                    $"{parent}",
                    random.Next(3) == 0 ? random.Next(12) : 0,
                    random.Next(1, 9)
                );
                builder.ForkedAt(1 + random.Next((int)lengths[parent]));
            }

            Workload workload = builder.Build().On(new() { Causal = true, Cores = seed % 3 == 0 ? 2 : null });
            tight += BestOf(workload, interrupts: true, out long optimum) == optimum ? 1 : 0;
        }

        Assert.InRange(tight, 40, 120);
    }

    /// <summary>Shortest first is optimal on one core (Smith, 1956), so the optimum is known for any lengths.</summary>
    [Fact]
    public void Lengths_near_the_limit_are_proven_closely()
    {
        Random random = new(1);
        long[] lengths = [.. Enumerable.Range(0, 200).Select(_ => random.NextInt64(1, Limits.MaxTime)).Order()];
        WorkloadBuilder builder = new();
        Array.ForEach(lengths, length => builder.AddJob($"{length}", length));
        long optimum = lengths.Select((length, rank) => length * (lengths.Length - rank)).Sum();
        var plan = IdlePlan.Of(
            builder.Build().On(new() { Cores = 1 }),
            interrupts: true,
            work: 3e8,
            wantsSchedule: true,
            new()
        );
        Assert.InRange(plan.Bound, 0.95 * optimum, optimum);
    }

    [Fact]
    public void Cost_steps_get_no_bound()
    {
        WorkloadBuilder builder = new() { Cost = CostFunction.FromSteps([new(100, 1)]) };
        Assert.Equal(0, IdlePlan.Of(builder.AddJob("a", 3).AddJob("b", 3, "a").Build(), true, 1e7, false, new()).Bound);
    }

    /// <summary>Asserts that each of many bounds is true, and gives the highest.</summary>
    private static long BestOf(Workload workload, bool interrupts, out long optimum)
    {
        optimum = interrupts ? BruteForce.Preemptive(workload) : BruteForce.NonPreemptive(workload);
        IdleTrees trees = new(workload, interrupts);
        Random random = new((int)optimum);
        long best = 0;
        foreach (int cell in (int[])[1, 2, 3, 5])
        {
            foreach (int longest in (int[])[4, 30])
            {
                long[] reach = new long[trees.Count];
                for (int node = 0; node < reach.Length; node++)
                {
                    int parent = trees.Parents[node];
                    reach[node] =
                        parent < 0 ? random.Next(longest / 2, longest)
                        : trees.IsReversed ? reach[parent]
                        : Math.Max(0, reach[parent] - random.Next(longest / 2));
                }

                IdlePrices prices = new(new IdleGrid(trees, cell, reach), long.MaxValue, _ => 0);
                for (int round = 0; round < 120; round++)
                {
                    prices.Round(round / 120.0);
                }

                foreach (int tables in (int[])[1, 2, cell])
                {
                    long bound = prices.Prove(tables, default);
                    Assert.True(
                        bound <= optimum,
                        $"{workload.Name}: {bound} > {optimum} with {tables} tables of cell {cell}"
                    );
                    best = Math.Max(best, bound);
                }
            }
        }

        return best;
    }
}
