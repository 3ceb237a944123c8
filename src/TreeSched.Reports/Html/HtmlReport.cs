namespace TreeSched.Reports;

/// <summary>The page that <c>--report</c> writes: the answer, the schedules, the spread of times, and who pays.</summary>
internal static class HtmlReport
{
    /// <summary>The most hops that a Gantt chart is drawn from.</summary>
    public const long MostHops = 2_000_000;

    /// <summary>Writes the page. The reference is the extra run that <see cref="Losses.NeedReference"/> asks for, if any.</summary>
    public static void Write(Stream output, Comparison comparison, RunResult? reference = null)
    {
        RunResult[] runs = [.. comparison.Ranked];
        Markup body = new();
        Ranking.Write(body, comparison);
        HtmlPage page = new($"{comparison.Workload.Name} · TreeSched", body);
        if (runs.Length > 0)
        {
            Losses[] losses = Losses.Of(runs, reference);
            List<(string, RunResult)> charts =
            [
                .. runs.Where(ChartRows.CanShow).Select(run => (run.Summary.Scheduler, run)),
            ];
            if (reference is not null && Array.Exists(losses, loss => loss.Reference == reference))
            {
                charts.Add(($"{reference.Summary.Scheduler} (reference)", reference));
            }

            GanttRows rows = new(
                comparison.Workload,
                runs[0].Packets?.Network,
                Math.Max(1, charts.Count),
                losses.SelectMany(loss => loss.Jobs)
            );
            LinkTrees.Write(body, runs, rows);
            page = page with { Assets = ["report.css"] };
            if (charts.Count > 0)
            {
                GanttCharts gantt = new(rows, charts);
                gantt.Write(body);
                page = page with
                {
                    Assets = [.. page.Assets, "view.js", "draw.js", "detail.js", "controls.js"],
                    Data = gantt.WriteData,
                };
            }

            foreach (RunResult run in runs.Where(run => !ChartRows.CanShow(run)))
            {
                body.Add($"<p class=\"notice\">{run.Summary.Scheduler} makes too many hops for a Gantt chart.</p>");
            }

            Distribution.Write(body, runs);
            LossTables.Write(body, runs, losses, rows);
        }

        page.WriteTo(output);
    }
}
