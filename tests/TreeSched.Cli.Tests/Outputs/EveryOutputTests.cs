using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Scores = System.Collections.Generic.Dictionary<string, double>;

namespace TreeSched.Cli.Tests;

/// <summary>
/// Takes every file in scenarios/ through every output. Each must give each scheduler the same score: its objective, or
/// in a network its mean latency. A new output joins with a method that reads its scores, and a line in the test.
/// </summary>
public sealed class EveryOutputTests : ToolTest
{
    // Tables give a mean to two decimals and JSON to three. Objectives are whole, so they must be equal.
    private const double Rounding = 0.0056;

    private string scenario;
    private Dictionary<string, JsonNode> runs;

    public static TheoryData<string> Scenarios =>
        [.. Directory.GetFiles(Repository.PathOf("scenarios"), "*.json").Select(Path.GetFileNameWithoutExtension)];

    private bool IsNetwork => runs.Values.First()["packets"] is not null;

    /// <summary>Policies, and planners that found the optimum. The others search for seconds, so they run only once.</summary>
    private string[] Repeated =>
        [
            .. from run in runs
            where (double)run.Value["timings"]["solveSeconds"] == 0 || (string)run.Value["status"] == "optimal"
            select run.Key,
        ];

    private string Field => IsNetwork ? "meanLatency" : "objective";

    private string Heading => IsNetwork ? "Mean latency" : "Objective";

    [Theory]
    [MemberData(nameof(Scenarios))]
    public async Task Every_output_agrees(string name)
    {
        scenario = name;
        Tool.Environment["OTEL_EXPORTER_OTLP_TIMEOUT"] = "60000";
        await using Receiver receiver = await Receiver.StartAsync("grpc");

        // Outputs that can share a command do.
        string[] files = ["--report", "page.html", "--trace-out", "events.json"];
        Reply compared = await Run("compare", ["--format", "json", .. files, "--otlp", receiver.Url]);
        runs = compared
            .Json.AsArray()
            .Where(row => (string)row["status"] != "unsupported")
            .ToDictionary(row => (string)row["scheduler"]);
        await Task.WhenAll(
            Agrees("the table", Repeated, TableAsync),
            Agrees("the CSV", Repeated, async () => OfCsv((await Repeat("compare", "--format", "csv")).Output)),
            Agrees("the sweep", Repeated, SweepAsync),
            SavedScheduleAgrees(),
            Agrees("the report", runs.Keys, () => Task.FromResult(OfReport(Read("page.html")))),
            Agrees("the traces", runs.Keys, () => Task.FromResult(OfTraces(receiver, compared.Error)))
        );
        AssertEventsAgree();
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[] Captures(string text, string pattern) =>
        [.. Regex.Matches(text, pattern, RegexOptions.Singleline).Select(match => match.Groups[1].Value)];

    /// <summary>The seed is given because a sweep never takes the scenario's own.</summary>
    private async Task<Reply> Run(string command, params string[] flags)
    {
        Reply reply = await Tool.Run([command, scenario, .. flags, "--seed", "1"]);
        Assert.True(reply.Code == 0, $"{command} exits with {reply.Code}: {reply.Error}{reply.Output}");
        return reply;
    }

    private Task<Reply> Repeat(string command, params string[] flags) =>
        Run(command, ["--schedulers", string.Join(',', Repeated), .. flags]);

    private async Task Agrees(string output, IReadOnlyCollection<string> schedulers, Func<Task<Scores>> read)
    {
        Scores scores = await read();
        Assert.True(
            scores.Keys.ToHashSet().SetEquals(schedulers),
            $"{output} has {string.Join(", ", scores.Keys)} in place of {string.Join(", ", schedulers)}"
        );
        Assert.All(scores, score => AssertScore(output, score.Key, score.Value));
    }

    private void AssertScore(string output, string scheduler, double score)
    {
        double expected = (double)runs[scheduler][Field];
        Assert.True(
            Math.Abs(score - expected) < Rounding,
            $"{output} gives {scheduler} {score}, and the JSON {expected}"
        );
    }

    /// <summary>Numbers end where their heading does, whose words are on two lines.</summary>
    private async Task<Scores> TableAsync()
    {
        string[] lines = (await Repeat("compare")).Output.ReplaceLineEndings("\n").Split("\n\n")[1].Split('\n');
        int end = IsNetwork
            ? lines[0].IndexOf("Mean", StringComparison.Ordinal) + "Mean".Length
            : lines[1].IndexOf(Heading, StringComparison.Ordinal) + Heading.Length;
        return lines[2..]
            .Where(line => !line.StartsWith("Optimum", StringComparison.Ordinal))
            .ToDictionary(line => line.Split(' ')[0], line => Number(line[..end].Split(' ')[^1]));
    }

    private Scores OfCsv(string text)
    {
        string[][] rows = [.. text.TrimEnd().Split('\n').Select(line => line.Split(','))];
        string Cell(string[] row, string column) => row[Array.IndexOf(rows[0], column)];
        return rows[1..].ToDictionary(row => Cell(row, "scheduler"), row => Number(Cell(row, Field)));
    }

    private async Task<Scores> SweepAsync()
    {
        await Repeat("sweep", "--seeds", "1", "--out", "cells.csv", "--report", "sweep.html");
        return OfCsv(Read("cells.csv"));
    }

    private Scores OfReport(string page)
    {
        string table = Captures(page, "id=\"ranking\"(.*?)</table>").Single();
        int column = Array.IndexOf(Captures(table, "<th class[^>]*>(.*?)</th>"), Heading);
        return Captures(table, "<th scope=\"row\"><i[^>]*></i>(.*?)</tr>")
            .ToDictionary(
                row => row.Split('<')[0],
                row => Number(Captures(row, "<td class=\"(?:wide)?\">(.*?)</td>")[column])
            );
    }

    /// <summary>Saves, checks and replays the run with the most interruptions, whose schedule has the most to get wrong.</summary>
    private async Task SavedScheduleAgrees()
    {
        string scheduler = Repeated.MaxBy(name => (long)runs[name]["preemptions"]);
        await Run("run", "--scheduler", scheduler, "--schedule-out", "plan.csv", "--jobs-out", "jobs.csv");
        Reply[] replies = await Task.WhenAll(
            Run("check", "plan.csv", "--format", "json"),
            Run("run", "--schedule", "plan.csv", "--format", "json")
        );

        // The objective of a network's hops is the sum of the latencies.
        AssertScore(
            "check",
            scheduler,
            (double)replies[0].Json["objective"] / ((double?)runs[scheduler]["packets"] ?? 1)
        );
        AssertScore("the replay", scheduler, (double)replies[1].Json[Field]);
    }

    /// <summary>Trace events hold no score. Each run must end at its makespan, with no two slices at once on a thread.</summary>
    private void AssertEventsAgree()
    {
        JsonNode file = JsonNode.Parse(Read("events.json"));
        ILookup<int, JsonNode> processes = file["traceEvents"].AsArray().ToLookup(one => (int)one["pid"]);
        Assert.Equal(runs.Count, processes.Count);
        foreach (IGrouping<int, JsonNode> events in processes)
        {
            static decimal End(JsonNode one) => ((decimal?)one["ts"] ?? 0) + ((decimal?)one["dur"] ?? 0);
            JsonNode run = runs[(string)events.Single(one => (string)one["name"] == "process_name")["args"]["name"]];
            Assert.Equal((long)run["makespan"] * (long)file["otherData"]["nanosecondsPerTick"], 1000 * events.Max(End));
            JsonNode[][] threads =
            [
                .. from one in events
                where (string)one["ph"] == "X"
                orderby End(one)
                group one by (int)one["tid"] into thread
                select thread.ToArray(),
            ];
            Assert.DoesNotContain(
                threads.SelectMany(all => all.Zip(all.Skip(1))),
                pair => End(pair.First) > (decimal)pair.Second["ts"]
            );
            Assert.True(IsNetwork || threads.Length == (int)run["peakRunning"]);
        }
    }

    private Scores OfTraces(Receiver receiver, string said)
    {
        List<ReceivedSpan> spans = receiver.Spans();
        Assert.EndsWith(
            FormattableString.Invariant($"delivered {spans.Count:N0} of {spans.Count:N0} spans to {receiver.Url}"),
            said.TrimEnd()
        );
        Assert.DoesNotContain("warning:", said);
        HashSet<string> ids = [.. spans.Select(span => span.Id)];
        Assert.Equal(spans.Count, ids.Count);
        Assert.DoesNotContain(spans, span => span.Parent is not null && !ids.Contains(span.Parent));

        Scores scores = [];
        ILookup<string, ReceivedSpan> traces = spans.ToLookup(span => span.Trace);
        foreach (ReceivedSpan run in spans.Where(span => span.Has("objective")))
        {
            string scheduler = run.Text("scheduler");
            scores.Add(scheduler, run.Number(IsNetwork ? "latency.mean" : "objective"));
            if (said.Contains($"the trace of {scheduler} stops at", StringComparison.Ordinal))
            {
                Assert.Equal(20_000, traces[run.Trace].Count());
            }
            else
            {
                AssertWhole([.. traces[run.Trace]], (int)runs[scheduler]["jobs"]);
            }
        }

        return scores;
    }

    /// <summary>A trace has a span for each job, which its states fill. So a span that was never made is missed too.</summary>
    private static void AssertWhole(ReceivedSpan[] trace, int jobs)
    {
        static double Ticks(ReceivedSpan span) => span.Number("tick.end") - span.Number("tick.start");
        ReceivedSpan[] lives = Array.FindAll(trace, span => span.Has("job.id") || span.Has("packet.flow"));
        ILookup<string, ReceivedSpan> states = trace.Where(span => span.Has("job.state")).ToLookup(span => span.Parent);
        Assert.Equal(jobs, lives.Length);
        Assert.Equal(lives.Select(Ticks), lives.Select(life => states[life.Id].Sum(Ticks)));
    }
}
