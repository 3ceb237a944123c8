namespace TreeSched.Sweeps;

/// <summary>The page that <c>sweep --report</c> writes: the answer, plots against the first varied key, and the tables.</summary>
internal static class SweepReport
{
    public static void Write(Stream output, SweepSummary summary)
    {
        SweepGrid grid = summary.Grid;
        Palette palette = new(grid.Schedulers);
        Markup page = new();
        (string headline, string[] reasons) = SweepTables.Answer(summary);
        page.Add($"<header><p class=\"quiet\">{SweepTables.Headline(grid)}</p><h1>{headline}</h1>");
        Array.ForEach(reasons, reason => page.Add($"<p class=\"reason\">{reason}</p>"));
        page.Add($"</header>");
        summary.Gaps.ToList().ForEach(gap => page.Add($"<p class=\"notice\">{gap}</p>"));
        page.BeginSection("plots", "Plots", shown: false);
        foreach (IGrouping<string, PointSummary> slice in summary.Slices)
        {
            if (slice.Key.Length > 0)
            {
                page.Add($"<h2>{slice.Key}</h2>");
            }

            WritePlots(page, summary, [.. slice], palette);
        }

        SweepTables.Footnotes(summary).ToList().ForEach(line => page.Add($"<p class=\"quiet\">{line}</p>"));
        page.Add($"</section>");
        page.BeginSection("figures", "Figures");
        if (SweepTables.Overview(summary) is { } overview)
        {
            HtmlTable.Write(page, overview, grid.Schedulers.Count > 1 ? "The best at each point" : "All points");
        }

        foreach (PointSummary point in summary.Points.Where(point => point.Standings.Count > 0))
        {
            HtmlTable.Write(
                page,
                SweepTables.Of(summary, point),
                grid.Input.Describe(point.Point),
                row => palette.ColourOf(row.Scheduler)
            );
        }

        page.Add($"</section>");
        new HtmlPage($"{grid.Input.Name} · TreeSched", page) { Assets = ["plot.css"] }.WriteTo(output);
    }

    private static void WritePlots(Markup page, SweepSummary summary, PointSummary[] points, Palette palette)
    {
        SweepGrid grid = summary.Grid;
        page.Add($"<ul class=\"lines\">");
        foreach (string name in grid.Schedulers)
        {
            page.Add(
                $"<li><svg viewBox=\"0 0 28 12\" class=\"{palette.ColourOf(name)}\" aria-hidden=\"true\"><path class=\"join\" d=\"M0 6h28\"/><path d=\"M14 6{palette.MarkOf(name)}\"/></svg>{name}</li>"
            );
        }

        page.Add($"</ul><div class=\"plots\">");
        new SweepPlot(SweepTables.FigureName(summary), grid, points, row => row.Measure) { HasFloor = true }.Write(
            page
        );
        if (SweepTables.TailName(summary) is { } tail)
        {
            new SweepPlot(tail, grid, points, row => row.Tail).Write(page);
        }

        new SweepPlot("Cores busy", grid, points, row => row.Utilisation) { IsShare = true }.Write(page);
        page.Add($"</div>");
    }
}
