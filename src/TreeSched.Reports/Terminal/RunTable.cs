using Spectre.Console;

namespace TreeSched.Reports;

/// <summary>One run for people: its chart if it is small, and a figure on each line.</summary>
internal static class RunTable
{
    public static void Write(IAnsiConsole console, RunResult result, List<string> notes)
    {
        RunSummary run = result.Summary;
        var measure = Measure.Of(result);
        List<(string Label, string Value)> lines =
        [
            ("Scheduler", run.Scheduler),
            (measure.Heading.Replace('\n', ' '), $"{measure.DistanceOf(run)}"),
            .. run.Network is { } network ? NetworkLines(run, network) : JobLines(result),
        ];
        lines.Add(("Makespan", Wording.Whole(run.Makespan)));
        if (run.Recorded?.Makespan is { } recorded)
        {
            lines.Add(("Recorded makespan", Wording.Whole(recorded)));
        }

        if (run.Network is not { Frames: 0 })
        {
            lines.Add(("Preemptions", Wording.Whole(run.Preemptions)));
        }
        if (run.Messages is { } messages)
        {
            lines.Add(("Messages", Wording.Whole(messages)));
        }

        console.Line(Wording.Headline(result), Decoration.Bold);
        console.WriteLine();
        if (TextGantt.Of(result) is { } chart)
        {
            console.Write(chart.Draw(console.Profile.Width));
            console.WriteLine();
        }

        new TextTable<(string Label, string Value)>(lines)
            .Text("", line => line.Label)
            .Number("", line => line.Value)
            .WriteTo(console);
        if (run.Network is { Frames: > 0, LatencyExcess: > 0 })
        {
            console.WriteLine();
            console.Line(ComparisonTable.FrameAdvice, Decoration.Dim);
        }

        notes.ForEach(note => console.Line(note));
    }

    private static IEnumerable<(string, string)> JobLines(RunResult result)
    {
        RunSummary run = result.Summary;
        yield return ("Mean flow", Wording.Mean(run.MeanFlow));
        if (run.Recorded is { Makespan: null } recorded)
        {
            yield return ("Recorded mean flow", Wording.Mean(recorded.MeanFlow));
        }

        yield return ("Objective", Wording.Whole(run.Objective));
        yield return ($"Optimum {(run.Preemptive ? "with" : "without")} interruptions", Wording.Optimum(run));
        yield return ("Mean completion", Wording.Mean(run.MeanCompletion));
        yield return ("95% flow", Wording.Whole(run.P95Flow));
        yield return ("Mean wait", Wording.Mean(run.MeanWait));
        yield return ("Peak running", Wording.Whole(run.PeakRunning ?? 0));
    }

    private static IEnumerable<(string, string)> NetworkLines(RunSummary run, NetworkSummary network) =>
        [
            ("Delivered", Wording.Whole(network.Delivered)),
            ("Mean latency", Wording.Mean(network.MeanLatency)),
            ("Least mean latency", (network.LatencyBoundIsLeast ? "" : "at least ") + Measure.Latency.FormatFloor(run)),
            ("95% latency", Wording.Whole(network.P95Latency)),
            ("Frames", network.Frames > 0 ? Wording.Whole(network.Frames) : "none"),
        ];
}
