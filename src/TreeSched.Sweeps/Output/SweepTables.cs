using System.Globalization;
using Spectre.Console;

namespace TreeSched.Sweeps;

/// <summary>A sweep's summary for people: a table for each point, best scheduler first.</summary>
internal static class SweepTables
{
    public static void Write(IAnsiConsole console, SweepSummary summary)
    {
        console.Line(Headline(summary.Grid), Decoration.Bold);
        foreach (PointSummary point in summary.Points.Where(point => point.Standings.Count > 0))
        {
            console.WriteLine();
            if (summary.Grid.Axes.Count > 0)
            {
                console.Line(summary.Grid.Describe(point.Point), Decoration.Underline);
            }

            Of(summary, point).WriteTo(console);
        }

        console.WriteLine();
        Footnotes(summary).ToList().ForEach(line => console.Line(line, Decoration.Dim));
        summary.Gaps.ToList().ForEach(line => console.Line(line));
    }

    public static string Headline(SweepGrid grid) =>
        $"{grid.Name}: {Wording.Count(grid.Points.Count, "point")} × {Wording.Count(grid.Seeds, "seed")} × {Wording.Count(grid.Schedulers.Count, "scheduler")}";

    public static string ExcessName(SweepSummary summary) =>
        summary.Grid.IsNetwork ? "Above least latency"
        : summary.Grid.IsPlainSum ? "Flow above optimum"
        : "Above optimum";

    public static TextTable<Standing> Of(SweepSummary summary, PointSummary point)
    {
        Standing best = point.Standings[0];
        TextTable<Standing> table = new TextTable<Standing>(point.Standings)
        {
            StyleOf = row => row == best ? new Style(Color.Green) : Style.Plain,
        }
            .Text("Scheduler", row => row.Label)
            .Number(summary.MeasureName, row => Interval(row.Measure, Wording.Mean), dropOrder: 1)
            .Number(ExcessName(summary), Excess, dropOrder: 2)
            .Number($"Against {point.Reference}", row =>
                row.Behind is { } behind ? (behind.Mean > 0 ? "+" : "") + Interval(behind, Wording.Mean) : ""
            )
            .Text("", row => Verdict(row.Behind));
        return point.Standings.All(row => row.Measure.Count == summary.Grid.Seeds)
            ? table
            : table.Number("Seeds", row => Wording.Whole(row.Measure.Count));
    }

    public static IEnumerable<string> Footnotes(SweepSummary summary)
    {
        Standing[] all = [.. summary.Points.SelectMany(point => point.Standings)];
        yield return summary.Grid.Seeds > 1
            ? "± is a 95% confidence interval over the seeds. Differences are paired by seed."
            : "One seed gives no confidence interval.";
        if (Array.Exists(all, row => row.Preemptive))
        {
            yield return "* May interrupt, so is held against the optimum with interruptions.";
        }

        if (Array.Exists(all, row => !row.ExcessIsExact))
        {
            yield return "≤ is measured from a lower bound: the true distance may be smaller.";
        }
    }

    private static string Verdict(Estimate? behind) =>
        behind switch
        {
            { Margin: not null, IsClearOfZero: false } => behind is { Mean: 0, Margin: 0 }
                ? "the same"
                : "within noise",
            _ => "",
        };

    private static string Excess(Standing row) =>
        row.Excess switch
        {
            null => "no bound",
            { Mean: 0 } => "optimal",
            { } excess => (row.ExcessIsExact ? "" : "≤ ")
                + Interval(excess, ratio =>
                    ratio is > 0 and < 0.0001
                        ? "<0.01%"
                        : (100 * ratio).ToString("N2", CultureInfo.InvariantCulture) + "%"
                ),
        };

    private static string Interval(Estimate estimate, Func<double, string> format) =>
        format(estimate.Mean) + (estimate.Margin is { } margin ? $" ± {format(margin)}" : "");
}
