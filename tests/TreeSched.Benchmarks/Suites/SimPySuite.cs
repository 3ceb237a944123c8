using System.Globalization;

namespace TreeSched.Benchmarks;

/// <summary>The engine and SimPy replay the same saved schedule of a million jobs. Neither is timed reading it.</summary>
internal static class SimPySuite
{
    public static Task RunAsync(Bench bench)
    {
        // Debian's python3-simpy3 installs for the system's interpreter.
        string python = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";
        string saved = bench.Folder.PathOf("plan.csv");
        Bench.Header("Shape, lengths up to", "Engine, jobs/s", "SimPy, jobs/s", "Ratio");
        foreach (Family family in Family.Few)
        {
            string table = bench.Saved(family, Bench.Million);
            bench.Cold("run", table, "--schedule-out", saved);
            ColdRun[] replays = [.. Enumerable.Range(0, 3).Select(_ => bench.Cold("run", table, "--schedule", saved))];
            long sum = (long)replays[0].Result["sumCompletion"];
            string[] reply = Bench
                .Run(python, Repository.PathOf("tests/TreeSched.Benchmarks/Peers/replay.py"), saved)
                .Output.Split();
            if (long.Parse(reply[0], CultureInfo.InvariantCulture) != sum)
            {
                throw new InvalidOperationException(
                    $"SimPy sums {family} to {reply[0]}, and the engine to {sum}"
                );
            }

            (double ours, double theirs) = (
                Bench.Median(replays.Select(run => run["simulateSeconds"])),
                double.Parse(reply[1], CultureInfo.InvariantCulture)
            );
            Bench.Row(
                $"{family}",
                $"{Bench.Million / ours / 1e6:F1} million",
                $"{Math.Round(Bench.Million / theirs / 1000) * 1000:N0}",
                $"{theirs / ours:F0}"
            );
        }

        return Task.CompletedTask;
    }
}
