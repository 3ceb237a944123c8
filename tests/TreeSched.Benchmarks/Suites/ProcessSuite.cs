namespace TreeSched.Benchmarks;

/// <summary>The whole tool from a CSV file to its result, at one million jobs and at ten. GNU time gives the peak memory.</summary>
internal static class ProcessSuite
{
    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        Bench.Header(
            "Shape, lengths up to",
            "Seconds",
            "In S",
            "Bytes a job",
            "Ten million: time",
            "Ten million: memory"
        );
        foreach (Family family in Family.All)
        {
            double unit = Bench.SortSeconds(Bench.Million);
            (double seconds, double bytes) = Measure(bench, family, Bench.Million, 3);
            (double largeSeconds, double largeBytes) = Measure(bench, family, 10 * Bench.Million, 1);
            Bench.Row(
                $"{family}",
                $"{seconds:F2}",
                $"{seconds / unit:F0}",
                $"{bytes / Bench.Million:F0}",
                $"{largeSeconds / seconds:F1} ×",
                $"{largeBytes / bytes:F1} ×"
            );
        }

        return Task.CompletedTask;
    }

    private static (double Seconds, double Bytes) Measure(Bench bench, Family family, int jobs, int times)
    {
        string table = bench.Folder.PathOf("jobs.csv");
        ScenarioFile.Save(family.Make(jobs), table);
        GC.Collect();
        ColdRun[] runs = [.. Enumerable.Range(0, times).Select(_ => bench.Cold("run", table))];
        return (Bench.Median(runs.Select(run => run.Seconds)), runs.Max(run => run.Bytes));
    }
}
