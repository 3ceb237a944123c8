using Spectre.Console;

namespace TreeSched.Sweeps;

/// <summary>A sweep's summary for people: a table for each point, best scheduler first, then the best at each and the answer.</summary>
internal static class SweepTables
{
    public static void Write(IAnsiConsole console, SweepSummary summary)
    {
        console.Line(Headline(summary.Grid), Decoration.Bold);
        foreach (PointSummary point in summary.Points.Where(point => point.Standings.Count > 0))
        {
            console.WriteLine();
            if (summary.Grid.Input.Axes.Count > 0)
            {
                console.Line(summary.Grid.Input.Describe(point.Point), Decoration.Underline);
            }

            Of(summary, point).WriteTo(console);
        }

        if (Overview(summary) is { } overview)
        {
            console.WriteLine();
            overview.WriteTo(console);
        }

        console.WriteLine();
        (string headline, string[] reasons) = Answer(summary);
        console.Line($"{headline}.", Decoration.Bold);
        Array.ForEach(reasons, reason => console.Line(reason));
        Footnotes(summary).ToList().ForEach(line => console.Line(line, Decoration.Dim));
        summary.Gaps.ToList().ForEach(line => console.Line(line));
    }

    public static string Headline(SweepGrid grid) =>
        $"{grid.Input.Name}: {Wording.Count(grid.Input.Points.Count, "point")} × {Wording.Count(grid.Seeds, "seed")} × {Wording.Count(grid.Schedulers.Count, "scheduler")}";

    /// <summary>The answer to the question that the sweep asks, or else its verdict on the schedulers.</summary>
    public static (string Headline, string[] Reasons) Answer(SweepSummary summary)
    {
        (string Slice, SweepAnswer Answer)[] answers =
        [
            .. from slice in summary.Slices
            let answer = SweepAnswer.Of(summary.Grid, slice)
            where answer is not null
            select (slice.Key, answer),
        ];
        return answers is [("", { } only)]
            ? (only.Headline, summary.Grid.Schedulers.Count > 1 ? [only.Reason, $"{Verdict(summary)}."] : [only.Reason])
            : (
                Verdict(summary),
                [.. answers.Select(one => $"{one.Slice}: {one.Answer.Headline}. {one.Answer.Reason}")]
            );
    }

    /// <summary>Which is clearly best and which clearly worst: of the policies, if there are two, since planners see the future.</summary>
    public static string Verdict(SweepSummary summary)
    {
        string? Most(Func<PointSummary, string?> pick, string what) =>
            summary
                .Points.Select(pick)
                .OfType<string>()
                .CountBy(name => name)
                .OrderByDescending(count => count.Value)
                .ToArray()
                is [var (name, points), .. var others]
                ? $"{name} is clearly {what}{(summary.Points.Count == 1 ? "" : $" at {points} of {Wording.Count(summary.Points.Count, "point")}")}"
                    + string.Concat(others.Select(other => $", {other.Key} at {other.Value}"))
                : null;
        if (summary.Grid.Schedulers is [{ } only])
        {
            return $"Only {only} ran";
        }

        string kind = summary.RanksPolicies ? "policy" : "scheduler";
        string winner = Most(point => point.Winner, $"the best {kind}") ?? $"No {kind} is clearly ahead";
        return Most(point => point.Loser, "the worst") is { } loser ? $"{winner}; {loser}" : winner;
    }

    public static string FigureName(SweepSummary summary) => Wording.Capital(summary.Grid.Input.Measure.FigureName);

    /// <summary>Null where a single group makes the tail the same as the figure.</summary>
    public static string? TailName(SweepSummary summary) =>
        summary.Grid.Input.Measure == Measure.Makespan ? null
        : summary.Grid.Input.Measure == Measure.Latency ? "95% latency"
        : "99% flow";

    /// <summary>A row for each point, with its best policy; null if nothing varies.</summary>
    public static TextTable<PointSummary>? Overview(SweepSummary summary)
    {
        PointSummary[] points = [.. summary.Points.Where(point => point.Best is not null)];
        if (points.Length < 2)
        {
            return null;
        }

        (Measure measure, TextTable<PointSummary> table) = (summary.Grid.Input.Measure, new(points));
        foreach ((int place, Axis axis) in summary.Grid.Input.Axes.Index())
        {
            table.Text(axis.Key, point => point.Point.Values[place]);
        }

        string best =
            summary.Grid.Schedulers.Count == 1 ? "Scheduler"
            : points[0].Best!.First.IsPolicy ? "Best policy"
            : "Best";
        table
            .Text(best, point => point.Best!.Scheduler)
            .Number(FigureName(summary), point => Interval(point.Best!.Measure, measure.Format))
            .Number("Proven floor", point => measure.FormatBelow(point.Floor ?? 0), dropOrder: 1);
        if (TailName(summary) is { } tail && Array.TrueForAll(points, point => point.Best!.Tail is not null))
        {
            table.Number(tail, point => Wording.Whole((long)point.Best!.Tail!.Mean), dropOrder: 2);
        }

        return Array.TrueForAll(points, point => point.Best!.Utilisation is not null)
            ? table.Number("Cores busy", point => Wording.Percent(point.Best!.Utilisation!.Mean), dropOrder: 3)
            : table;
    }

    public static TextTable<Standing> Of(SweepSummary summary, PointSummary point)
    {
        Measure measure = summary.Grid.Input.Measure;
        TextTable<Standing> table = new TextTable<Standing>(point.Standings)
        {
            IsBest = row => row.Scheduler == point.Winner,
        }
            .Text("\nScheduler", row => row.Scheduler)
            .Text("\nKnows", row => ComparisonTable.KnowledgeOf(row.First), dropOrder: 4)
            .Number($"\n{FigureName(summary)}", row => Interval(row.Measure, measure.Format), dropOrder: 1)
            .Number(measure.Heading, row => $"{row.Distance}", dropOrder: 2);
        if (point.Standings.Any(row => row.OwnDistance is not null))
        {
            table.Number(ComparisonTable.OwnModel, row => $"{row.OwnDistance}", dropOrder: 5);
        }

        if (point.Standings.Count > 1)
        {
            table
                .Number($"Against\n{point.Reference}", row =>
                    row.Behind is { } behind ? (behind.Mean > 0 ? "+" : "") + Interval(behind, measure.Format) : ""
                )
                .Text("", row => Noise(row.Behind));
        }

        return point.Standings.All(row => row.Measure.Count == summary.Grid.Seeds)
            ? table
            : table.Number("\nSeeds", row => Wording.Whole(row.Measure.Count));
    }

    public static IEnumerable<string> Footnotes(SweepSummary summary)
    {
        Standing[] all = [.. summary.Points.SelectMany(point => point.Standings)];
        int alike = all.Count(row => row.Measure.Margin == 0);
        string paired = summary.Grid.Schedulers.Count > 1 ? " Differences are paired by seed." : "";
        yield return summary.IsOneWorkload ? "No seed changes this workload, so it ran once."
        : summary.Grid.Seeds == 1 ? "One seed gives no confidence interval."
        : alike == all.Length
            ? "Every seed gave the same results, so these are one sample. A generator or --noise makes the workloads differ."
        : $"± is a 95% confidence interval over the seeds.{paired}{(alike > 0 ? " A figure without ± was the same for every seed." : "")}";
        foreach (string note in ArrivalNotes(summary.Grid.Input))
        {
            yield return note;
        }

        if (summary.Grid.Input.Recorded is { } recorded)
        {
            yield return $"{Wording.Recording(recorded)}.";
        }

        if (Array.Exists(all, row => row.OwnDistance is not null))
        {
            yield return ComparisonTable.ModelNote;
        }

        if (summary.Points.Any(point => point.FloorIsUninterrupted))
        {
            yield return "Where no scheduler interrupts jobs, the optimum and its floor are those without interruptions.";
        }

        foreach (string note in Distance.Notes([.. all.Select(row => row.Distance)]))
        {
            yield return note;
        }
    }

    private static IEnumerable<string> ArrivalNotes(SweptInput input)
    {
        Demand[] demands = [.. input.Demands.Values.OfType<Demand>()];
        bool variesCores = input.Axes.Any(axis => axis.Setting == Axis.Cores);
        Demand? same = demands.DistinctBy(one => one.BusyCores).ToArray() is [{ } only] ? only : null;
        if (variesCores && same is not null)
        {
            yield return $"The same work arrives on every machine, enough for {Wording.Mean(same.BusyCores)} cores.";
        }
        else if (variesCores && input.WorkGrowsWithCores)
        {
            yield return "A load is a share of each machine's cores, so more cores get more work.";
        }

        if (input.Points.FirstOrDefault(point => input.Demands[point] is { OverloadsCores: true }) is { } overloaded)
        {
            string where =
                input.WorkGrowsWithCores ? "At a load of 1 or more"
                : same is not null ? $"On {LoadAdvice.TooFew(same)}"
                : $"Where the cores cannot keep up (as with {input.Describe(overloaded)})";
            yield return $"{where}, {LoadAdvice.OnlyLength}.";
        }

        if (Array.Find(demands, one => one.OverloadsLock) is { } locked)
        {
            yield return $"Where the lock {Excerpt.Quote(locked.Lock)} is never free, {LoadAdvice.OnlyLength}.";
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

    public static string Interval(Estimate estimate, Func<double, string> format) =>
        format(estimate.Mean) + (estimate.Margin is > 0 and { } margin ? $" ± {format(margin)}" : "");
}
