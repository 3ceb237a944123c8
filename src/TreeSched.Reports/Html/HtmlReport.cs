namespace TreeSched.Reports;

/// <summary>The page that <c>--report</c> writes: the answer, what differs, who pays, and then the schedules.</summary>
internal static class HtmlReport
{
    /// <summary>The most hops that a Gantt chart is drawn from.</summary>
    public const long MostHops = 2_000_000;

    // With more runs than this, the charts open with only those that the verdict speaks of.
    private const int FewRuns = 3;

    /// <summary>Writes the page. The reference is the extra run that <see cref="Losses.NeedReference"/> asks for, if any.</summary>
    public static void Write(Stream output, Comparison comparison, RunResult? reference = null)
    {
        RunResult[] runs = [.. comparison.Ranked];
        Palette palette = new(runs.Append(reference).OfType<RunResult>().Select(run => run.Summary.Scheduler));
        Markup body = new();
        Verdict verdict = new(comparison);
        Ranking.Write(body, comparison, verdict, palette);
        HtmlPage page = new($"{comparison.Workload.Name} · TreeSched", body);
        if (runs.Length > 0)
        {
            page = page with
            {
                Assets =
                [
                    "report.css",
                    "view.js",
                    "axis.js",
                    "rows.js",
                    "lines.js",
                    "cores.js",
                    "detail.js",
                    "controls.js",
                ],
                Data = WriteSections(body, comparison, verdict, palette, reference).WriteData,
            };
        }

        page.WriteTo(output);
    }

    private static TimeCharts WriteSections(
        Markup body,
        Comparison comparison,
        Verdict verdict,
        Palette palette,
        RunResult? reference
    )
    {
        RunResult[] runs = [.. comparison.Ranked];
        (Losses Losses, Holdup[] Holdups)[] losses = Array.ConvertAll(
            Losses.Of(runs, reference),
            one => (one, Holdup.Of(one))
        );
        Charted Chart(RunResult run, string role) =>
            new(run.Summary.Scheduler + role, run, palette.ColourOf(run.Summary.Scheduler));
        Charted[] ranked = Array.ConvertAll(runs, run => Chart(run, ""));
        bool usesReference = Array.Exists(losses, one => one.Losses.Reference == reference);
        TimeCharts charts = new(usesReference ? [.. ranked, Chart(reference!, " (reference)")] : ranked);
        GanttRows rows = new(
            comparison.Workload,
            runs[0].Packets?.Network,
            charts.Runs.Length,
            losses.SelectMany(one => one.Holdups).Select(holdup => holdup.Waiter)
        );
        bool isOneGroup = Chains.IsOneGroup(comparison.Workload);
        if (runs[0].Packets is null)
        {
            TimeSplit.Write(body, charts.Runs);
        }

        LinkTrees.Write(body, ranked, rows);
        if (!isOneGroup)
        {
            Distribution.Write(body, runs, palette);
        }

        // A reader cares most for a scheduler of their own, then for the winner, and least for planners.
        int RankOf(RunResult run) =>
            comparison.OutcomeOf(run) is { IsUsersOwn: true } ? 0
            : run.Summary == verdict.Best[0] ? 1
            : run.Summary.IsPolicy ? 2
            : 3;
        charts.BeginControls(body, run =>
            charts.Runs.Length <= FewRuns || RankOf(run) <= 1 || run == runs[0] || run == verdict.Rival
        );
        OverTime.Write(body, charts);
        if (isOneGroup)
        {
            TimeSplit.WriteChains(body, charts, rows);
        }

        new LossTables(body, charts, rows).Write(runs, losses, RankOf);
        CoreLanes.Write(body, charts, rows);
        GanttCharts.Write(body, charts, rows);
        body.Add($"<div id=\"tip\" hidden></div></div>");
        return charts;
    }
}
