using System.Globalization;

namespace TreeSched.Reports;

/// <summary>The frame of a chart with a line for each scheduler: its scale, its rules, and the lines' colours and marks.</summary>
internal sealed class Plot
{
    public const double Left = 64;
    public const double Right = 540;

    private const double Top = 12;
    private const int Colours = 8;

    // Lines differ in their marks as well as their colours.
    private static readonly string[] Marks =
    [
        "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
        "m-3.5-3.5h7v7h-7z",
        "m0-5l5 9h-10z",
        "m0-5l5 5l-5 5l-5-5z",
        "m0 5l5-9h-10z",
    ];

    private readonly double low;
    private readonly double high;
    private readonly double step;

    /// <summary>Takes round limits around the values.</summary>
    public Plot(double least, double most, double bottom)
    {
        (step, Bottom) = (StepFor(most > least ? most - least : Math.Max(most, 0.05)), bottom);
        low = Math.Floor(least / step) * step;
        high = Math.Max(low + step, Math.Ceiling(most / step) * step);
    }

    public double Bottom { get; }

    public static string ColourOf(int line) => $"line{line % Colours}";

    public static string MarkOf(int line) => Marks[line % Marks.Length];

    public static string Label(double value) =>
        value.ToString(value < 1e7 ? "#,0.###" : "0.###e0", CultureInfo.InvariantCulture);

    /// <summary>A round step that cuts the span in about five.</summary>
    public static double StepFor(double span)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(span / 5)));
        return power * Array.Find([1, 2, 5, 10, 20], factor => span / 5 / power <= factor);
    }

    public static void WriteLegend(Markup page, IEnumerable<string> schedulers)
    {
        page.Add($"<ul class=\"lines\">");
        foreach ((int line, string name) in schedulers.Index())
        {
            page.Add(
                $"<li><svg viewBox=\"0 0 28 12\" class=\"{ColourOf(line)}\" aria-hidden=\"true\"><path class=\"join\" d=\"M0 6h28\"/><path d=\"M14 6{MarkOf(line)}\"/></svg>{name}</li>"
            );
        }

        page.Add($"</ul>");
    }

    public double Y(double value) => Bottom - ((Math.Max(value, low) - low) / (high - low) * (Bottom - Top));

    /// <summary>Opens the figure, with its rules and the labels of both axes.</summary>
    public void Begin(
        Markup page,
        string title,
        Func<double, string> label,
        string? across,
        IEnumerable<(double X, string Text)> ticks
    )
    {
        page.Add(
            $"<figure class=\"card\"><h3>{title}</h3><svg viewBox=\"0 0 570 {Bottom + 45}\" role=\"img\" aria-label=\"{title}, for each scheduler\">"
        );
        for (double value = low; value < high + (step / 2); value += step)
        {
            page.Add(
                $"<path class=\"rule\" d=\"M{Left} {Y(value)}H{Right}\"/><text x=\"{Left - 8}\" y=\"{Y(value) + 4}\" text-anchor=\"end\">{label(value)}</text>"
            );
        }

        foreach ((double x, string text) in ticks)
        {
            page.Add($"<text x=\"{x}\" y=\"{Bottom + 18}\" text-anchor=\"middle\">{text}</text>");
        }

        page.Add($"<text x=\"{(Left + Right) / 2}\" y=\"{Bottom + 38}\" text-anchor=\"middle\">{across}</text>");
    }
}
