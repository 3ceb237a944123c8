namespace TreeSched.Benchmarks;

/// <summary>The steps a second of the Python example, on jobs that arrive one by one so that few wait at a time.</summary>
internal static class ExternalSuite
{
    private const int Jobs = 50_000;

    public static Task RunAsync(Bench bench)
    {
        // Each job arrives in one tick and finishes in the next, which makes two steps.
        IEnumerable<string> rows = Enumerable
            .Range(0, Jobs)
            .Select(job => $"{job},{(job > 0 ? job / 2 : "")},1,{2 * job}\n");
        string table = bench.Folder.Write("steps.csv", $"id,parent,length,release\n{string.Concat(rows)}");
        string example = $"mine=python3 '{Repository.PathOf("examples/shortest_first.py")}'";
        Bench.Header("Policy", "Steps a second");
        foreach (
            (string title, string name) in new[]
            {
                ("`examples/shortest_first.py`", "mine"),
                ("`sjf`, built in", "sjf"),
            }
        )
        {
            double seconds = Bench.Median(
                Enumerable
                    .Range(0, 3)
                    .Select(_ =>
                        bench.Cold("run", table, "--external", example, "--scheduler", name)["simulateSeconds"]
                    )
            );
            Bench.Row(title, $"{Math.Round(2 * Jobs / seconds / 1000) * 1000:N0}");
        }

        return Task.CompletedTask;
    }
}
