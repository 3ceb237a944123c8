namespace TreeSched.Sweeps;

/// <summary>One chart as SVG: a line for each scheduler over the values of the first axis, evenly spaced, with its intervals.</summary>
/// <param name="title">What is plotted.</param>
/// <param name="grid">The sweep.</param>
/// <param name="points">A point for each of the axis's values.</param>
/// <param name="valueOf">Picks what is plotted.</param>
internal sealed class SweepPlot(
    string title,
    SweepGrid grid,
    IReadOnlyList<PointSummary> points,
    Func<Standing, Estimate?> valueOf
)
{
    private const double Width = Plot.Right - Plot.Left;

    private readonly Palette palette = new(grid.Schedulers);

    public bool IsShare { get; init; }

    /// <summary>Whether to shade what no schedule can reach.</summary>
    public bool HasFloor { get; init; }

    public void Write(Markup page)
    {
        Estimate[] all = [.. points.SelectMany(point => point.Standings).Select(valueOf).OfType<Estimate>()];
        if (all.Length == 0)
        {
            return;
        }

        double[] floors = HasFloor ? [.. points.Select(point => point.Floor).OfType<double>()] : [];
        Plot plot = IsShare
            ? new(0, 1)
            : new(
                all.Select(value => value.Mean).Concat(floors).Min(),
                all.Max(value => value.Mean + (value.Margin ?? 0))
            );
        Axis? axis = grid.Input.Axes.Count > 0 ? grid.Input.Axes[0] : null;
        int labelEvery = 1 + (int)((axis?.Values.Max(value => value.Length) + 1 ?? 0) * 10.0 * points.Count / Width);
        plot.Begin(
            page,
            title,
            Label,
            axis?.Key,
            (axis?.Values ?? [])
                .Select((value, place) => (X(place, 0), value))
                .Where((_, place) => place % labelEvery == 0)
        );
        if (floors.Length == points.Count)
        {
            WriteFloor(page, plot, floors);
        }

        for (int line = 0; line < grid.Schedulers.Count; line++)
        {
            WriteLine(page, line, plot.Y);
        }

        string model = points.Any(point => point.FloorIsUninterrupted) ? " without interruptions" : "";
        string floor = floors.Length == points.Count ? $"No schedule{model} can reach into the shade. " : "";
        string scale = plot.IsLogarithmic ? "The scale is logarithmic." : "";
        page.Add($"</svg><figcaption class=\"quiet\">{floor}{scale}</figcaption></figure>");
    }

    private string Label(double value) => IsShare ? $"{Plot.Label(Math.Round(100 * value, 1))}%" : Plot.Label(value);

    /// <summary>Lines are nudged apart, so that their intervals do not hide each other.</summary>
    private double X(int place, double nudge) =>
        Plot.Left + (Width * (place + 0.5 + (nudge * (points.Count == 1 ? 0.8 : 0.15))) / points.Count);

    /// <summary>The floor is level under each point's marks, so that none of them seems to lie in it.</summary>
    private void WriteFloor(Markup page, Plot plot, double[] floors)
    {
        string edge = string.Concat(
            floors.Select((floor, place) =>
                FormattableString.Invariant($"L{X(place, -0.5):0.#} {plot.Y(floor):0.#}H{X(place, 0.5):0.#}")
            )
        );
        string figures = string.Join(", ", floors.Select(grid.Input.Measure.FormatBelow));
        page.Add(
            $"<path class=\"floor\" d=\"M{X(0, -0.5)} {Plot.Bottom}{edge}V{Plot.Bottom}z\"><title>The proven floor: {figures}</title></path>"
        );
    }

    private void WriteLine(Markup page, int line, Func<double, double> y)
    {
        string scheduler = grid.Schedulers[line];
        page.Add($"<g class=\"{palette.ColourOf(scheduler)}\">");
        (double X, double Y)? last = null;
        for (int place = 0; place < points.Count; place++)
        {
            if (
                points[place].Standings.FirstOrDefault(row => row.Scheduler == scheduler) is not { } row
                || valueOf(row) is not { } value
            )
            {
                last = null;
                continue;
            }

            (double X, double Y) here = (X(place, ((line + 0.5) / grid.Schedulers.Count) - 0.5), y(value.Mean));
            (double fromX, double fromY) = last ?? here;
            double margin = value.Margin ?? 0;
            page.Add(
                $"<path class=\"join\" d=\"M{fromX} {fromY}L{here.X} {here.Y}M{here.X} {y(value.Mean - margin)}V{y(value.Mean + margin)}\"/>"
            );
            page.Add(
                $"<path d=\"M{here.X} {here.Y}{palette.MarkOf(scheduler)}\"><title>{scheduler}: {SweepTables.Interval(value, Label)}</title></path>"
            );
            last = here;
        }

        page.Add($"</g>");
    }
}
