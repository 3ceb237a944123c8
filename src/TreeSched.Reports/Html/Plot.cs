using System.Globalization;

namespace TreeSched.Reports;

/// <summary>The frame of a chart in SVG: its scale and its rules. The scale begins at 0, unless the values need a logarithmic one.</summary>
internal sealed class Plot
{
    public const double Left = 84;
    public const double Right = 550;
    public const double Bottom = 290;

    private const double Top = 12;

    // From this ratio on, a linear scale would press the least values flat.
    private const double Wide = 10;

    private readonly double[] rules;

    /// <summary>Takes round limits around the values.</summary>
    public Plot(double least, double most)
    {
        IsLogarithmic = least > 0 && most > Wide * least;
        rules = IsLogarithmic ? Ratios(least, most) : Steps(most > 0 ? most : 1);
    }

    public bool IsLogarithmic { get; }

    public static string Label(double value) =>
        value.ToString(
            value < 1000 ? "0.###"
                : value < 1e7 ? "#,0"
                : "0.###e0",
            CultureInfo.InvariantCulture
        );

    public double Y(double value)
    {
        double Scaled(double figure) => IsLogarithmic ? PortableMath.Log(figure) : figure;
        double part =
            (Scaled(Math.Clamp(value, rules[0], rules[^1])) - Scaled(rules[0]))
            / (Scaled(rules[^1]) - Scaled(rules[0]));
        return Bottom - (part * (Bottom - Top));
    }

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
            $"<figure class=\"card\"><h3>{title}</h3><svg viewBox=\"0 0 570 {Bottom + 50}\" role=\"img\" aria-label=\"{title}, for each scheduler\">"
        );
        foreach (double value in rules)
        {
            page.Add(
                $"<path class=\"rule\" d=\"M{Left} {Y(value)}H{Right}\"/><text x=\"{Left - 8}\" y=\"{Y(value) + 4}\" text-anchor=\"end\">{label(value)}</text>"
            );
        }

        foreach ((double x, string text) in ticks)
        {
            page.Add($"<text x=\"{x}\" y=\"{Bottom + 20}\" text-anchor=\"middle\">{text}</text>");
        }

        page.Add($"<text x=\"{(Left + Right) / 2}\" y=\"{Bottom + 42}\" text-anchor=\"middle\">{across}</text>");
    }

    /// <summary>From 0, in about five round steps.</summary>
    private static double[] Steps(double most)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(most / 5)));
        double step = power * Array.Find([1, 2, 2.5, 5, 10, 20], factor => most / 5 / power <= factor);
        return [.. Enumerable.Range(0, 1 + (int)Math.Ceiling(most / step)).Select(i => i * step)];
    }

    /// <summary>Powers of ten, with twice and five times each between them if they are few.</summary>
    private static double[] Ratios(double least, double most)
    {
        (int first, int last) = ((int)Math.Floor(Math.Log10(least)), (int)Math.Ceiling(Math.Log10(most)));
        double[] all =
        [
            .. from exponent in Enumerable.Range(first - 1, last - first + 3)
            from factor in last - first > 4 ? [1] : (int[])[1, 2, 5]
            select factor * Math.Pow(10, exponent),
        ];
        return all[Array.FindLastIndex(all, rule => rule <= least)..(Array.FindIndex(all, rule => rule >= most) + 1)];
    }
}
