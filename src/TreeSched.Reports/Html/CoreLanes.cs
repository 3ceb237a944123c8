namespace TreeSched.Reports;

/// <summary>A lane for each core under each scheduler. A bar is as orange as its job is long, which shows the order that each prefers.</summary>
internal static class CoreLanes
{
    private const int MostLanes = 32;
    private const int MostBars = 20_000;
    private const double Width = 1000;

    public static void Write(Markup page, RunResult[] runs, long horizon, GanttRows rows)
    {
        if (runs[0] is not { Packets: null, Workload.Machine.Cores: { } cores })
        {
            return;
        }

        int lanes = (int)Math.Clamp(runs.Max(run => run.Summary.PeakRunning ?? cores), 1, MostLanes);
        double narrowest = horizon * Math.Max(1 / Width, (double)lanes * runs.Length / MostBars);
        double longJob = Percentile.Of(runs[0].Workload.Actuals.ToArray(), 98);
        string cut = lanes < cores ? $" The lanes are the first {lanes} of {Wording.Count(cores, "core")}." : "";
        page.Add(
            $"<section id=\"cores\"><h2>Cores</h2><p class=\"quiet\">A lane for each core, from tick 0 to {Wording.Whole(horizon)}. The longer a job, the darker its bars; very short ones are joined. Hover for names.{cut}</p>"
        );
        double height = Math.Clamp(96.0 / lanes, 4, 20);
        foreach (RunResult run in runs)
        {
            page.Add(
                $"<div class=\"card\"><h3>{run.Summary.Scheduler}</h3><svg class=\"boxes\" role=\"img\" aria-label=\"Cores under {run.Summary.Scheduler}\" viewBox=\"0 0 {Width} {lanes * height}\">"
            );
            foreach ((int lane, List<Run> taken) in Assign(run.Schedule, lanes).Index())
            {
                for (int first = 0, next; first < taken.Count && taken[first].Start < horizon; first = next)
                {
                    for (next = first + 1; next < taken.Count && taken[next].End - taken[first].Start <= narrowest;)
                    {
                        next++;
                    }

                    List<Run> bar = taken[first..next];
                    double length = bar.Average(part => (double)run.Workload.Actuals[part.Job]);
                    string label = bar.Count == 1 ? rows.LabelOf(bar[0].Job) : Wording.Count(bar.Count, "run");
                    Box box = new(
                        Width * bar[0].Start / horizon,
                        lane * height,
                        Width * (Math.Min(horizon, bar[^1].End) - bar[0].Start) / horizon,
                        height
                    );
                    box.Write(
                        page,
                        Box.Heat(length / longJob, "heat1"),
                        label,
                        $"{GanttRows.Shorten(label, 24)}: length {Wording.Whole((long)length)}"
                    );
                }
            }

            page.Add($"</svg></div>");
        }

        page.Add($"</section>");
    }

    /// <summary>Gives each run the lowest core that is free. The runs are in order of their start.</summary>
    public static List<Run>[] Assign(Schedule schedule, int lanes)
    {
        List<Run>[] taken = [.. Enumerable.Range(0, lanes).Select(_ => new List<Run>())];
        long[] freeAt = new long[lanes];
        foreach (Run run in schedule.Runs)
        {
            if (freeAt.AsSpan().IndexOfAnyInRange(0, run.Start) is >= 0 and int lane)
            {
                taken[lane].Add(run);
                freeAt[lane] = run.End;
            }
        }

        return taken;
    }
}
