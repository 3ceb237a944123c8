namespace TreeSched.Benchmarks;

/// <summary>Packets without frames, through the whole tool: how fast a policy moves them, and what the planner proves.</summary>
internal static class NetworkSuite
{
    private static readonly string[] Rules = ["neighbours", "half-duplex", "two-hop"];

    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        string Network(string shape, int nodes, string pattern, int packets) =>
            bench.Folder.Write(
                $"{shape}-{nodes}-{pattern}-{packets}.json",
                $$"""
                { "network": { "topology": { "shape": "{{shape}}", "jobs": {{nodes}} },
                  "traffic": { "pattern": "{{pattern}}", "packets": {{packets}} } } }
                """
            );

        Bench.Header(["`nearest-first`, all-to-one", "Hops", .. Rules.Select(rule => $"`{rule}`"), "Peak MB"]);
        foreach (
            (string shape, int nodes, int packets) in new[]
            {
                ("recursive", 10_000, 50),
                ("path", 1000, 10),
                ("path", 1000, 100),
                ("star", 10_000, 1),
                ("star", 10_000, 100),
            }
        )
        {
            string path = Network(shape, nodes, "all-to-one", packets);
            long hops = ScenarioFile.Load(path).Network.Hops;
            ColdRun[] runs =
            [
                .. Rules.Select(rule =>
                    bench.Cold("run", path, "--scheduler", "nearest-first", "--interference", rule)
                ),
            ];
            Bench.Row([
                $"{shape}, {nodes:N0} nodes × {packets}",
                $"{hops:N0}",
                .. runs.Select(run => $"{hops / run["simulateSeconds"] / 1e6:0.0#} ({hops / run.Seconds / 1e6:0.0#})"),
                $"{runs.Max(run => run.Bytes) / 1e6:F0}",
            ]);
        }

        Console.WriteLine();
        Bench.Header(["`least-latency`", .. Rules.Select(rule => $"`{rule}`")]);
        (string, string)[] inputs =
        [
            ("`sensors`", "sensors"),
            ("`campus`", "campus"),
            .. from shape in new[] { "recursive", "preferential" }
            select ($"{shape}, 10,000 nodes, all-to-one", Network(shape, 10_000, "all-to-one", 1)),
            ("recursive, 10,000 nodes, uniform", Network("recursive", 10_000, "uniform", 1)),
        ];
        foreach ((string name, string input) in inputs)
        {
            Bench.Row([
                name,
                .. from rule in Rules
                let run = bench.Cold("run", input, "--scheduler", "least-latency", "--interference", rule)
                select $"{run["meanLatency"]:N2}, {100 * run["latencyExcess"]:F2}%, {run.Seconds:F1} s",
            ]);
        }

        return Task.CompletedTask;
    }
}
