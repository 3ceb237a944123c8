namespace TreeSched.Benchmarks;

/// <summary>A limit on cores, through the whole tool: what is proven, how fast, and beside CP-SAT in the same time.</summary>
internal static class CoreSuite
{
    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        static string[] Proof(ColdRun run) => [$"{100 * run["flowExcess"]:F2}%", $"{run.Seconds:F1}"];
        ColdRun Run(string input, int cores, bool causal, string scheduler = "auto") =>
            bench.Cold("run", input, "--cores", $"{cores}", "--causal", $"{causal}", "--scheduler", scheduler);
        string large = bench.Generated("fork", 100_000);
        Bench.Header(
            "Workload, cores",
            "`auto`",
            "Seconds",
            "`preemptive`",
            "Seconds",
            "Causal: `auto`",
            "Seconds",
            "`preemptive`",
            "Seconds"
        );
        foreach (
            (string input, int cores) in new[]
            {
                ("fork-tree", 4),
                ("fork-tree", 16),
                ("fork-tree", 64),
                ("fork-tree", 200),
                ("build", 4),
                ("build-as-recorded", 2),
                (large, 8),
                (large, 1000),
                (large, 20_000),
            }
        )
        {
            string[] Cells(bool causal) =>
                [
                    .. Proof(Run(input, cores, causal)),
                    .. input == large && cores < 20_000 ? ["", ""] : Proof(Run(input, cores, causal, "preemptive")),
                ];
            Bench.Row([
                $"{(input == large ? "100,000 `fork` jobs" : $"`{input}`")}, {cores:N0}",
                .. Cells(false),
                .. Cells(true),
            ]);
        }

        Console.WriteLine();
        Peer.Header("`fork` jobs, cores");
        foreach (
            (int jobs, int cores, bool causal) in new[]
            {
                (100, 4, false),
                (100, 4, true),
                (1000, 16, false),
                (1000, 16, true),
            }
        )
        {
            Peer.Row(
                bench,
                $"{jobs:N0}, {cores}{(causal ? ", causal" : "")}",
                bench.Generated("fork", jobs),
                "--cores",
                $"{cores}",
                "--causal",
                $"{causal}"
            );
        }

        Console.WriteLine();
        string[] policies = ["fifo", "sjf", "srpt", "round-robin"];
        Bench.Header(["64 cores", .. policies.Select(policy => $"`{policy}`")]);
        double unit = Bench.SortSeconds(Bench.Million);
        foreach (bool causal in new[] { false, true })
        {
            string million = bench.Generated("fork", Bench.Million);
            Bench.Row([
                causal ? "Causal" : "Not causal",
                .. from policy in policies
                let seconds = Run(million, 64, causal, policy)["simulateSeconds"]
                select $"{seconds:F2} s, {seconds / unit:F0} S",
            ]);
        }

        return Task.CompletedTask;
    }
}
