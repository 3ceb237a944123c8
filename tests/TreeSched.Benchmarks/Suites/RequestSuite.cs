namespace TreeSched.Benchmarks;

/// <summary>Fork and join through the whole tool: the speed of policies on 64 cores, and what is proven of requests.</summary>
internal static class RequestSuite
{
    private const int JobsPerRequest = 16;

    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        string Scenario(int jobs, string arrivals) =>
            bench.Folder.Write(
                "requests.json",
                $$"""{ "generate": { "shape": "fork-join", "jobs": {{jobs}} }, {{arrivals}} "machine": { "cores": 64 } }"""
            );
        void Row(string workload, string input, string policy)
        {
            double unit = Bench.SortSeconds(Bench.Million);
            ColdRun[] runs = [.. Enumerable.Range(0, 3).Select(_ => bench.Cold("run", input, "--scheduler", policy))];
            double seconds = Bench.Median(runs.Select(run => run["simulateSeconds"]));
            Bench.Row(
                workload,
                $"{runs[0]["jobs"]:N0}",
                $"`{policy}`",
                $"{seconds:F2} s, {seconds / unit:F1} S",
                $"{Bench.Median(runs.Select(run => run.Seconds)):F1} s",
                $"{100 * runs[0]["flowExcess"]:F1}%"
            );
        }

        Bench.Header("Workload", "Jobs", "Policy", "Engine", "Whole process", "Flow above the bound");
        foreach (string policy in (string[])["fifo", "least-work", "work-stealing"])
        {
            foreach (int jobs in (int[])[Bench.Million / 10, Bench.Million])
            {
                string arrivals = $$""" "arrivals": { "count": {{jobs / JobsPerRequest}}, "load": 0.85 }, """;
                Row("Requests", Scenario(JobsPerRequest, arrivals), policy);
            }
        }

        Row("One group", Scenario(Bench.Million, ""), "critical-path");
        Console.WriteLine();
        Proofs(bench);
        return Task.CompletedTask;
    }

    /// <summary>The bundled requests at 85% load, of 15 jobs each.</summary>
    private static void Proofs(Bench bench)
    {
        static string Proof(ColdRun run) => $"{100 * run["flowExcess"]:F1}% in {run.Seconds:F1} s";
        string[] schedulers = ["auto", "preemptive", "least-work"];
        Bench.Header(["Jobs, cores", .. schedulers.Select(name => $"`{name}`")]);
        foreach ((int arrivals, int cores) in new[] { (200, 4), (200, 16), (200, 64), (6667, 16) })
        {
            Bench.Row([
                $"{15 * arrivals:N0}, {cores}",
                .. schedulers.Select(name =>
                    Proof(
                        bench.Cold(
                            "run",
                            "requests",
                            "--arrivals",
                            $"{arrivals}",
                            "--cores",
                            $"{cores}",
                            "--scheduler",
                            name
                        )
                    )
                ),
            ]);
        }

        Console.WriteLine();
        Peer.Header("Jobs of `requests`");
        foreach (int arrivals in (int[])[20, 200])
        {
            Peer.Row(bench, $"{15 * arrivals:N0}", "requests", "--arrivals", $"{arrivals}");
        }
    }
}
