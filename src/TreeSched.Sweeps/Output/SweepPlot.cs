using System.Globalization;

namespace TreeSched.Sweeps;

/// <summary>One chart as SVG: a line for each scheduler over the values of one axis, evenly spaced, with its intervals.</summary>
/// <param name="title">What is plotted.</param>
/// <param name="axis">The axis along the bottom, or null where nothing varies.</param>
/// <param name="schedulers">The schedulers, whose places decide their colours and marks.</param>
/// <param name="points">A point for each of the axis's values.</param>
/// <param name="valueOf">Picks what is plotted.</param>
internal sealed class SweepPlot(
    string title,
    Axis? axis,
    IReadOnlyList<string> schedulers,
    IReadOnlyList<PointSummary> points,
    Func<Standing, Estimate?> valueOf
)
{
    private const double Width = Plot.Right - Plot.Left;

    /// <summary>Whether values are distances from the optimum: percentages, and upper limits where only a bound is known.</summary>
    public bool IsDistance { get; init; }

    public void Write(Markup page)
    {
        string? outlier = Outlier();
        Estimate[] all = [.. schedulers.Where(name => name != outlier).SelectMany(ValuesOf)];
        if (all.Length == 0)
        {
            return;
        }

        Plot plot = new(
            all.Min(value => Math.Max(0, value.Mean - (value.Margin ?? 0))),
            all.Max(value => value.Mean + (value.Margin ?? 0)),
            bottom: 290
        );
        int labelEvery = 1 + (int)((axis?.Values.Max(value => value.Length) + 1 ?? 0) * 7.0 * points.Count / Width);
        plot.Begin(
            page,
            title,
            Label,
            axis?.Key,
            (axis?.Values ?? [])
                .Select((value, place) => (X(place, 0), value))
                .Where((_, place) => place % labelEvery == 0)
        );
        for (int line = 0; line < schedulers.Count; line++)
        {
            if (schedulers[line] != outlier)
            {
                WriteLine(page, line, plot.Y);
            }
        }

        string above = outlier is null ? "" : $"{outlier} is far above the chart; the tables have its figures.";
        string limits = points.Any(point => point.Standings.Any(IsLimit))
            ? "Hollow marks are upper limits: the true distance may be smaller. "
            : "";
        page.Add($"</svg><figcaption class=\"quiet\">{limits}{above}</figcaption></figure>");
    }

    private bool IsLimit(Standing row) => IsDistance && !row.ExcessIsExact;

    private IEnumerable<Estimate> ValuesOf(string scheduler) =>
        points
            .SelectMany(point => point.Standings)
            .Where(row => row.Scheduler == scheduler)
            .Select(valueOf)
            .OfType<Estimate>();

    /// <summary>A line so far above at least three others that it would press them flat.</summary>
    private string? Outlier()
    {
        string[] byHeight =
        [
            .. schedulers
                .Where(name => ValuesOf(name).Any())
                .OrderByDescending(name => ValuesOf(name).Max(value => value.Mean)),
        ];
        return
            byHeight.Length > 3
            && ValuesOf(byHeight[0]).Min(value => value.Mean) > 2.5 * ValuesOf(byHeight[1]).Max(value => value.Mean)
            ? byHeight[0]
            : null;
    }

    private string Label(double value) =>
        IsDistance
            ? (100 * value).ToString("0.####", CultureInfo.InvariantCulture) + "%"
            : Plot.Label(value);

    /// <summary>Lines are nudged apart, so that their intervals do not hide each other.</summary>
    private double X(int place, double nudge) =>
        Plot.Left + (Width * (place + 0.5 + (nudge * (points.Count == 1 ? 0.8 : 0.15))) / points.Count);

    private void WriteLine(Markup page, int line, Func<double, double> y)
    {
        page.Add($"<g class=\"{Plot.ColourOf(line)}\">");
        (double X, double Y)? last = null;
        for (int place = 0; place < points.Count; place++)
        {
            if (
                points[place].Standings.FirstOrDefault(row => row.Scheduler == schedulers[line]) is not { } row
                || valueOf(row) is not { } value
            )
            {
                last = null;
                continue;
            }

            (double X, double Y) here = (X(place, ((line + 0.5) / schedulers.Count) - 0.5), y(value.Mean));
            (double fromX, double fromY) = last ?? here;
            double margin = value.Margin ?? 0;
            page.Add(
                $"<path class=\"join\" d=\"M{fromX} {fromY}L{here.X} {here.Y}M{here.X} {y(value.Mean - margin)}V{y(value.Mean + margin)}\"/>"
            );
            page.Add(
                $"<path class=\"{(IsLimit(row) ? "limit" : "")}\" d=\"M{here.X} {here.Y}{Plot.MarkOf(line)}\"><title>{row.Scheduler}: {(IsLimit(row) ? "≤ " : "")}{SweepTables.Interval(value, Label)}</title></path>"
            );
            last = here;
        }

        page.Add($"</g>");
    }
}
