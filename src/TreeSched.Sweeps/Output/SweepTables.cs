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
        console.Line($"{Verdict(summary)}.", Decoration.Bold);
        Footnotes(summary).ToList().ForEach(line => console.Line(line, Decoration.Dim));
        summary.Gaps.ToList().ForEach(line => console.Line(line));
    }

    public static string Headline(SweepGrid grid) =>
        $"{grid.Name}: {Wording.Count(grid.Points.Count, "point")} × {Wording.Count(grid.Seeds, "seed")} × {Wording.Count(grid.Schedulers.Count, "scheduler")}";

    /// <summary>Which is clearly best and which clearly worst: of the policies, if there are two, since planners see the future.</summary>
    public static string Verdict(SweepSummary summary)
    {
        string? Most(Func<PointSummary, string?> pick, string what) =>
            summary
                .Points.Select(pick)
                .OfType<string>()
                .CountBy(name => name)
                .DefaultIfEmpty()
                .MaxBy(count => count.Value)
                is ({ } name, int points)
                ? $"{name} is clearly {what}{(summary.Points.Count == 1 ? "" : $" at {points} of {Wording.Count(summary.Points.Count, "point")}")}"
                : null;
        string kind = summary.RanksPolicies ? "policy" : "scheduler";
        string winner = Most(point => point.Winner, $"the best {kind}") ?? $"No {kind} is clearly ahead";
        return Most(point => point.Loser, "the worst") is { } loser ? $"{winner}; {loser}" : winner;
    }

    public static string ExcessName(SweepSummary summary) => summary.Grid.Measure.Heading.Replace('\n', ' ');

    public static string FigureName(SweepSummary summary) => Wording.Capital(summary.Grid.Measure.FigureName);

    public static TextTable<Standing> Of(SweepSummary summary, PointSummary point)
    {
        TextTable<Standing> table = new TextTable<Standing>([.. point.Standings.OrderBy(row => row.Preemptive)])
        {
            IsBest = row => row.Scheduler == point.Winner,
            GroupOf = row =>
                !point.Standings.Any(other => other.Preemptive) ? null
                : row.Preemptive ? "With interruptions"
                : "Without interruptions",
        }
            .Text("Scheduler", row => row.Label)
            .Text("Sees the future", row => row.IsPolicy ? "no" : "yes", dropOrder: 3)
            .Number(FigureName(summary), row => Interval(row.Measure, Wording.Mean), dropOrder: 1)
            .Number(ExcessName(summary), Excess, dropOrder: 2)
            .Number($"Against {point.Reference}", row =>
                row.Behind is { } behind ? (behind.Mean > 0 ? "+" : "") + Interval(behind, Wording.Mean) : ""
            )
            .Text("", row => Noise(row.Behind));
        return point.Standings.All(row => row.Measure.Count == summary.Grid.Seeds)
            ? table
            : table.Number("Seeds", row => Wording.Whole(row.Measure.Count));
    }

    public static IEnumerable<string> Footnotes(SweepSummary summary)
    {
        Standing[] all = [.. summary.Points.SelectMany(point => point.Standings)];
        int alike = all.Count(row => row.Measure.Margin == 0);
        yield return summary.Grid.Seeds == 1 ? "One seed gives no confidence interval."
        : alike == all.Length
            ? "Every seed gave the same results, so these are one sample. A generator or --noise makes the workloads differ."
        : $"± is a 95% confidence interval over the seeds. Differences are paired by seed.{(alike > 0 ? " A figure without ± was the same for every seed." : "")}";
        if (summary.Grid.Recorded is { } recorded)
        {
            yield return $"{Wording.Recording(recorded)}.";
        }

        if (Array.Exists(all, row => row.Preemptive))
        {
            yield return "* May interrupt, so is held against the optimum with interruptions.";
        }

        if (Array.Exists(all, row => !row.ExcessIsExact))
        {
            yield return Distance.BoundNote;
        }
    }

    private static string Noise(Estimate? behind) =>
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

    public static string Interval(Estimate estimate, Func<double, string> format) =>
        format(estimate.Mean) + (estimate.Margin is > 0 and { } margin ? $" ± {format(margin)}" : "");
}
