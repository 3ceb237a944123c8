using Spectre.Console;

namespace TreeSched.Reports;

/// <summary>A comparison for people: a row for each scheduler, best first, and under it what the rows are held against.</summary>
internal static class ComparisonTable
{
    public const string FrameAdvice =
        "With frames, a packet waits for the next frame after every hop; least-latency schedules without them.";

    public static void Write(IAnsiConsole console, Comparison comparison)
    {
        RunResult? best = comparison.Ranked.FirstOrDefault();
        RunSummary[] runs = [.. comparison.Ranked.Select(run => run.Summary)];
        console.Line(best is null ? Wording.Headline(comparison.Workload) : Wording.Headline(best), Decoration.Bold);
        console.WriteLine();
        if (best is not null)
        {
            Of(runs, comparison.Workload).WriteTo(console);
            console.WriteLine();
        }

        foreach (string line in Footnotes(runs))
        {
            console.Line(line, Decoration.Dim);
        }

        foreach (
            string line in PlanLead
                .Sentences(runs)
                .Concat(comparison.Outcomes.Where(row => row.Run is null).Select(row => $"{row.Status}: {row.Reason}"))
        )
        {
            console.Line(line);
        }
    }

    /// <summary>The table of one or more ranked runs.</summary>
    public static TextTable<RunSummary> Of(RunSummary[] runs, Workload workload)
    {
        TextTable<RunSummary> table = new TextTable<RunSummary>(runs)
        {
            StyleOf = run => IsBest(run, runs[0]) ? new Style(Color.Green) : Style.Plain,
        }.Text("\nScheduler", run => run.Scheduler + (run is { Preemptive: true, Network: null } ? "*" : ""));
        return runs[0].Network is null ? JobColumns(table, workload) : NetworkColumns(table);
    }

    public static bool IsBest(RunSummary run, RunSummary best) =>
        run.Network is null ? run.Objective == best.Objective : run.Network.TotalLatency == best.Network?.TotalLatency;

    public static IEnumerable<string> Footnotes(RunSummary[] runs)
    {
        if (runs is [{ Network: { } network }, ..])
        {
            yield return $"The least mean latency is {Wording.LeastLatency(network)}.";
            if (Array.Exists(runs, run => run.Network!.Frames > 0))
            {
                yield return FrameAdvice;
            }
        }
        else
        {
            if (Array.Find(runs, run => !run.Preemptive) is { } whole)
            {
                yield return $"The least objective without interruptions is {Wording.Optimum(whole)}.";
            }

            if (Array.Find(runs, run => run.Preemptive) is { } interrupting)
            {
                yield return $"* May interrupt, so is held against the least with interruptions: {Wording.Optimum(interrupting)}.";
            }
        }

        foreach (RunSummary run in runs.Where(run => run.Messages is not null))
        {
            yield return $"{run.Scheduler} sent {Wording.Count(run.Messages!.Value, "message")}.";
        }
    }

    private static TextTable<RunSummary> JobColumns(TextTable<RunSummary> table, Workload workload)
    {
        bool plainSum = !workload.HasWeights && workload.Cost.IsFinishTime;
        table
            .Number("\nObjective", run => Wording.Whole(run.Objective), dropOrder: plainSum ? 4 : 1)
            .Number("Above\noptimum", run => Wording.Distance(run, run.Excess))
            .Number("Mean\ncompletion", run => Wording.Mean(run.MeanCompletion), dropOrder: plainSum ? 1 : 4)
            .Number("Mean\nflow", run => Wording.Mean(run.MeanFlow), dropOrder: 2);
        bool byFlow = workload.HasReleases && workload.Cost.IsFinishTime;
        if (byFlow)
        {
            table.Number("Flow above\noptimum", run => Wording.Distance(run, run.FlowExcess), dropOrder: 3);
        }

        if (workload.HasActuals)
        {
            table.Number("If told true\nlengths", run => Informed(run, byFlow), dropOrder: 3);
        }

        return table
            .Number("95%\nflow", run => Wording.Whole(run.P95Flow), dropOrder: 7)
            .Number("\nMakespan", run => Wording.Whole(run.Makespan), dropOrder: 5)
            .Number("Peak\nrunning", run => Wording.Whole(run.PeakRunning ?? 0), dropOrder: 4)
            .Number("\nPreemptions", run => Wording.Whole(run.Preemptions), dropOrder: 6);
    }

    private static string Informed(RunSummary run, bool byFlow)
    {
        RunSummary informed = run with { Objective = run.InformedObjective ?? 0 };
        return run.InformedObjective is null
            ? ""
            : Wording.Distance(informed, byFlow ? informed.FlowExcess : informed.Excess);
    }

    private static TextTable<RunSummary> NetworkColumns(TextTable<RunSummary> table) =>
        table
            .Number("Mean\nlatency", run => Wording.Mean(run.Network!.MeanLatency))
            .Number("Above least\nlatency", run => Wording.Distance(run.Network!))
            .Number("95%\nlatency", run => Wording.Whole(run.Network!.P95Latency), dropOrder: 1)
            .Number("\nMakespan", run => Wording.Whole(run.Makespan), dropOrder: 3)
            .Number(
                "\nFrames",
                run => run.Network!.Frames > 0 ? Wording.Whole(run.Network.Frames) : "none",
                dropOrder: 2
            );
}
