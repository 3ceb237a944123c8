using System.Text.Json.Nodes;

namespace TreeSched.Benchmarks;

/// <summary>The whole tool from a CSV file to its result, at a million jobs and at ten. Every figure is from a fresh process.</summary>
internal static class ProcessSuite
{
    private static readonly string[] Policies = ["fifo", "sjf", "srpt"];

    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        List<string[]> others = [];
        Dictionary<Family, ColdRun> usual = [];
        Bench.Header(
            "Shape, lengths up to",
            "S, ms",
            "Whole process",
            "Load",
            "Solve",
            "Simulate",
            "Bytes a job",
            "`compare`",
            "`preemptive` above its bound"
        );
        foreach (Family family in Family.All)
        {
            string table = bench.Saved(family, Bench.Million);

            // The machine's speed drifts, so the unit is taken on both sides of the runs.
            double before = Bench.SortSeconds(Bench.Million);
            ColdRun[] runs = [.. Enumerable.Range(0, 5).Select(_ => bench.Cold("run", table))];
            double unit = (before + Bench.SortSeconds(Bench.Million)) / 2;
            string Both(double seconds) => $"{seconds:F2} s, {seconds / unit:F1} S";
            string Middle(Func<ColdRun, double> figure) => Both(Bench.Median(runs.Select(figure)));
            usual[family] = runs.OrderBy(run => run.Seconds).ElementAt(2);
            ColdRun compare = bench.Cold("compare", table);
            JsonNode preemptive = compare.Result.AsArray().Single(row => (string)row["scheduler"] == "preemptive");
            Bench.Row(
                $"{family}",
                $"{1000 * unit:F0}",
                Middle(run => run.Seconds),
                Middle(run => run["loadSeconds"]),
                Middle(run => run["solveSeconds"]),
                Middle(run => run["simulateSeconds"]),
                $"{runs.Max(run => run.Bytes) / Bench.Million:F0}",
                $"{compare.Seconds:F1} s, {compare.Seconds / unit:F0} S, {compare.Bytes / 1e6:F0} MB",
                $"{100 * (double)preemptive["flowExcess"]:F2}%"
            );
            others.Add([
                $"{family}",
                .. Policies.Select(policy => Both(bench.Cold("run", table, "--scheduler", policy)["simulateSeconds"])),
            ]);
        }

        Console.WriteLine();
        Bench.Header(["Shape, lengths up to", .. Policies.Select(name => $"`{name}`")]);
        others.ForEach(Bench.Row);
        Console.WriteLine();
        Bench.Header("Ten million jobs", "Seconds", "Against a million", "Bytes a job");
        foreach (Family family in Family.Few)
        {
            ColdRun large = bench.Cold("run", bench.Saved(family, 10 * Bench.Million));
            Bench.Row(
                $"{family}",
                $"{large.Seconds:F1}",
                $"{large.Seconds / usual[family].Seconds:F1} ×",
                $"{large.Bytes / 10 / Bench.Million:F0}"
            );
        }

        return Task.CompletedTask;
    }
}
