using Spectre.Console;

namespace TreeSched.Reports;

/// <summary>A comparison for people: a row for each scheduler, best first, and under it the verdict.</summary>
internal static class ComparisonTable
{
    public const string FrameAdvice =
        "With frames, a packet waits for the next frame after every hop; least-latency schedules without them.";

    /// <summary>The heading of the distances from the optimum without interruptions, where that is the second yardstick.</summary>
    public const string OwnModel = "If nothing\ninterrupts";
    public const string ModelNote = "The optimum may interrupt jobs, except under \"If nothing interrupts\".";

    public static void Write(IAnsiConsole console, Comparison comparison)
    {
        console.Line(Headline(comparison), Decoration.Bold);
        console.WriteLine();
        if (comparison.Ranked.Any())
        {
            Verdict verdict = new(comparison);
            Of(comparison, verdict).WriteTo(console);
            Array.ForEach(comparison.Optima, optimum => console.Line($"{optimum}"));
            console.WriteLine();
            console.Line($"{verdict.Headline}.", Decoration.Bold);
            verdict.Reasons.ToList().ForEach(reason => console.Line(reason));
        }

        Footnotes(comparison).ToList().ForEach(line => console.Line(line, Decoration.Dim));
        comparison.Remarks.ToList().ForEach(line => console.Line(line));
    }

    public static string Headline(Comparison comparison) =>
        comparison.Ranked.FirstOrDefault() is { } best ? Wording.Headline(best) : Wording.Headline(comparison.Workload);

    /// <summary>The table of a comparison that has runs. Its first distance has one yardstick, so it rises with the ranking.</summary>
    public static TextTable<RunSummary> Of(Comparison comparison, Verdict verdict)
    {
        TextTable<RunSummary> table = new([.. comparison.Ranked.Select(run => run.Summary)])
        {
            IsBest = run => verdict.Best.Contains(run),
        };
        table
            .Text("\nScheduler", run => run.Scheduler)
            .Text("\nKnows", KnowledgeOf, dropOrder: 3)
            .Number(comparison.Measure.Heading, run => $"{comparison.Optima[0].DistanceOf(run)}");
        if (comparison.Optima is [_, { } whole])
        {
            table.Number(OwnModel, run => whole.Covers(run) ? $"{whole.DistanceOf(run)}" : "", dropOrder: 4);
        }

        return comparison.Measure == Measure.Latency ? NetworkColumns(table) : JobColumns(table, comparison);
    }

    /// <summary>What a scheduler knows, in a word. In a network, a planner of jobs sees one frame at a time.</summary>
    public static string KnowledgeOf(RunSummary run) =>
        run switch
        {
            { IsReplay: true } => "(saved)",
            { Network: not null, IsPolicy: true } => "queues",
            { Network.Frames: > 0 } => "a frame",
            { Knows: { } knows } => Wording.Name(knows),
            _ => run.IsPolicy ? "" : Wording.Name(Knowledge.Future),
        };

    public static IEnumerable<string> Footnotes(Comparison comparison)
    {
        RunSummary[] runs = [.. comparison.Ranked.Select(run => run.Summary)];
        if (comparison.Optima.Length > 1)
        {
            yield return ModelNote;
        }

        Distance[] distances =
        [
            .. comparison.Optima.SelectMany(optimum => runs.Where(optimum.Covers).Select(optimum.DistanceOf)),
        ];
        foreach (string note in Distance.Notes(distances))
        {
            yield return note;
        }

        if (Array.Exists(runs, run => run.Network?.Frames > 0))
        {
            yield return FrameAdvice;
        }

        foreach (RunSummary run in runs.Where(run => run.Messages is not null))
        {
            yield return $"{run.Scheduler} sent {Wording.Count(run.Messages!.Value, "message")}.";
        }
    }

    /// <summary>The figure of the ranking, the tail and the makespan stay longest; what restates the first goes first.</summary>
    private static TextTable<RunSummary> JobColumns(TextTable<RunSummary> table, Comparison comparison)
    {
        Measure measure = comparison.Measure;
        if (comparison.Workload.HasActuals)
        {
            table.Number(
                "If told true\nlengths",
                run =>
                    run.InformedObjective is { } told
                        ? $"{comparison.Optima[0].DistanceOf(run with { Objective = told })}"
                        : "",
                dropOrder: 5
            );
        }

        if (measure == Measure.WeightedFlow)
        {
            table.Number("Weighted\nflow", measure.Format, dropOrder: 1);
        }

        if (measure != Measure.Makespan)
        {
            table.Number("Mean\nflow", run => Wording.Mean(run.MeanFlow), dropOrder: 1);
        }

        if (!Chains.IsOneGroup(comparison.Workload))
        {
            table
                .Number("99%\nflow", run => Wording.Whole(run.P99Flow ?? 0), dropOrder: 2)
                .Number("Worst\nflow", run => Wording.Whole(run.MaxFlow ?? 0), dropOrder: 6);
        }

        table.Number("\nMakespan", run => Wording.Whole(run.Makespan), dropOrder: measure == Measure.Makespan ? 1 : 2);
        if (comparison.Workload.Machine.Cores is not null)
        {
            table.Number("Cores\nbusy", run => Wording.Percent(run.Utilisation ?? 0), dropOrder: 7);
        }

        table
            .Number("Peak\nrunning", run => Wording.Whole(run.PeakRunning ?? 0), dropOrder: 10)
            .Number("\nPreemptions", run => Wording.Whole(run.Preemptions), dropOrder: 8)
            .Number(
                "\nObjective",
                run => Wording.Whole(run.Objective),
                dropOrder: measure == Measure.Objective ? 1 : 9
            );
        return measure == Measure.Makespan
            ? table
            : table.Number("Mean\ncompletion", run => Wording.Mean(run.MeanCompletion), dropOrder: 11);
    }

    private static TextTable<RunSummary> NetworkColumns(TextTable<RunSummary> table) =>
        table
            .Number("Mean\nlatency", run => Wording.Mean(run.Network!.MeanLatency))
            .Number("95%\nlatency", run => Wording.Whole(run.Network!.P95Latency), dropOrder: 1)
            .Number("\nMakespan", run => Wording.Whole(run.Makespan), dropOrder: 2)
            .Number(
                "\nFrames",
                run => run.Network!.Frames > 0 ? Wording.Whole(run.Network.Frames) : "none",
                dropOrder: 5
            );
}
