namespace TreeSched.Core.Tests;

public class ForestMoveTests
{
    [Fact]
    public void Curves_with_penalised_windows_match_a_table_of_every_tick()
    {
        Random random = new(1);
        foreach (Workload workload in new Sample(9, 5).Take(1500))
        {
            (int Node, Window Window)[] drawn =
            [
                .. Enumerable
                    .Range(0, random.Next(3 * workload.Count))
                    .Select(_ => random.Next(-5, 25))
                    .Select(first =>
                        (
                            random.Next(workload.Count),
                            new Window(first, first + random.Next(9), random.Next(2) == 0 ? random.Next(20) : 100_000)
                        )
                    ),
            ];
            var grouped = Groups.ByKey<(int Node, Window Window)>(drawn, workload.Count, entry => entry.Node);
            TreeProblem problem = TreeProblem.Of(workload) with
            {
                Windows = new(grouped.Starts, [.. grouped.Items.Select(entry => entry.Window)]),
            };
            long Penalty(int node, long finish) =>
                drawn
                    .Where(entry => entry.Node == node && entry.Window.First <= finish && finish <= entry.Window.Last)
                    .Sum(entry => entry.Window.Penalty);

            (long objective, long[] finishes) = new CurveSolver().Solve(problem);

            Assert.Equal(ByTable(problem, Penalty), objective);
            long plain = Plans.ObjectiveOf(
                workload,
                Schedule.FromFinishes(workload, problem.Forest.ByJob<long>(finishes))
            );
            Assert.Equal(objective, plain + finishes.Select((finish, node) => Penalty(node, finish)).Sum());
        }
    }

    [Fact]
    public void A_move_keeps_the_schedule_valid_never_loses_and_solves_a_forest()
    {
        foreach (Workload workload in new Sample(12, 9) { Cycles = true }.Take(500))
        {
            Timetable table = new(workload);
            int[] jobs = [.. Enumerable.Range(0, workload.Count)];
            Array.ForEach(jobs, job => table.Set(job, table.EarliestFit(job)));
            long before = Plans.ObjectiveOf(workload, Schedule.FromFinishes(workload, table.Finishes));

            new ForestMove(table, new SeededRandom(1), CancellationToken.None).Apply(jobs);

            long after = Plans.ObjectiveOf(workload, Schedule.FromFinishes(workload, table.Finishes));
            Assert.Equal(after, table.Objective);
            Assert.InRange(after, 0, workload.Graph.IsForest ? Plans.Solve("optimal", workload).Objective : before);
        }
    }

    private static long ByTable(TreeProblem problem, Func<int, long, long> penalty)
    {
        const int Ticks = 100;
        const long Never = 1L << 40;
        (Forest forest, long[] lengths, long[] releases, int[] weights, CostFunction cost) = problem;
        long[,] table = new long[problem.Count, Ticks];
        for (int node = problem.Count - 1; node >= 0; node--)
        {
            for (int finish = 0; finish < Ticks; finish++)
            {
                table[node, finish] =
                    finish < releases[node] + lengths[node]
                        ? Never
                        : (weights[node] * cost.At(finish)) + penalty(node, finish);
                for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
                {
                    long least = Never;
                    for (int other = 0; other < Ticks; other++)
                    {
                        bool apart =
                            other + forest.Gaps[child] <= finish - lengths[node]
                            || finish + forest.Gaps[child] <= other - lengths[child];
                        least = apart ? Math.Min(least, table[child, other]) : least;
                    }

                    table[node, finish] += least;
                }
            }
        }

        return Enumerable
            .Range(0, forest.RootCount)
            .Sum(root => Enumerable.Range(0, Ticks).Min(finish => table[root, finish]));
    }
}
