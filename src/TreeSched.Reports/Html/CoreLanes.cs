namespace TreeSched.Reports;

/// <summary>A lane for each core under each scheduler. A bar is as dark as its job is long, which shows the order that each prefers.</summary>
internal static class CoreLanes
{
    private const int MostLanes = 64;
    private const int MostRuns = 10_000;
    private const int MostRunsInAll = 50_000;
    private const int MostLabel = 24;

    public static void Write(Markup page, TimeCharts charts, GanttRows rows)
    {
        if (charts.Runs[0].Run is not { Packets: null, Workload: { Machine.Cores: not null } workload })
        {
            return;
        }

        int room = MostRunsInAll;
        bool Fits(RunResult run) =>
            run.Summary.PeakRunning <= MostLanes && run.Schedule.Count <= MostRuns && (room -= run.Schedule.Count) >= 0;
        Charted[] drawn = workload.Count <= 2 * MostRuns ? Array.FindAll(charts.Runs, one => Fits(one.Run)) : [];
        if (drawn.Length == 0)
        {
            return;
        }

        page.BeginSection("cores", "Cores");
        page.Add($"<p class=\"quiet\">A lane for each core. The longer a job, the darker its bars.</p>");
        if (charts.Runs.Except(drawn).Select(one => one.Title).ToArray() is [_, ..] left)
        {
            page.Add($"<p class=\"notice\">Too many runs or cores to draw under {Wording.List(left)}.</p>");
        }

        charts.Shared.Add(json =>
        {
            json.WriteNumber("longJob", Percentile.Of(workload.Actuals.ToArray(), 98));
            json.WriteStartArray("jobs");
            for (int job = 0; job < workload.Count; job++)
            {
                json.WriteStartArray();
                json.WriteStringValue(TerminalText.Safe(GanttRows.Shorten(rows.LabelOf(job), MostLabel)));
                json.WriteNumberValue(workload.Actuals[job]);
                json.WriteEndArray();
            }

            json.WriteEndArray();
        });
        foreach (Charted one in drawn)
        {
            IEnumerable<string> bars = CoreNumbers
                .Of(one.Run.Schedule)
                .Zip(one.Run.Schedule.Runs.ToArray(), (core, run) => $"{core} {run.Job} {run.Start} {run.End}");
            charts.Add(page, "cores", one.Title, json => json.WriteString("bars", string.Join(' ', bars)), one);
        }

        page.Add($"</section>");
    }
}
