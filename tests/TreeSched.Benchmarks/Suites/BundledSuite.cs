namespace TreeSched.Benchmarks;

/// <summary>The default <c>compare</c> of each bundled scenario, which is what a newcomer waits for.</summary>
internal static class BundledSuite
{
    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        Bench.Header("Scenario", "Seconds");
        foreach (string path in Directory.GetFiles(Repository.PathOf("scenarios"), "*.json").Order())
        {
            Bench.Row(
                $"`{Path.GetFileNameWithoutExtension(path)}`",
                $"{Bench.Time(() => Bench.Run(bench.Tool, "compare", path)):F1}"
            );
        }

        return Task.CompletedTask;
    }
}
