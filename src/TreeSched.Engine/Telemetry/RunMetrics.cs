using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace TreeSched.Engine;

/// <summary>The instruments of a finished run. They cover every job, however few are in the trace.</summary>
internal static class RunMetrics
{
    // An exporter takes a thousand instruments, each with a name of up to 255 characters. Scenarios leave room for all the rest.
    private const int MostOfScenarios = 700;
    private const int LongestPart = 100;

    private static readonly Gauge<double> Mean = EngineTelemetry.Meter.CreateGauge<double>(
        "treesched.completion.mean",
        "{tick}",
        "Mean finish time of a run's jobs. A viewer may add runs up; treesched.completion.SCHEDULER.SCENARIO has each alone"
    );
    private static readonly Gauge<double> Flow = EngineTelemetry.Meter.CreateGauge<double>(
        "treesched.flow.mean",
        "{tick}",
        "Mean time from release to finish. A viewer may add runs up; treesched.flow.SCHEDULER.SCENARIO has each alone"
    );
    private static readonly Gauge<double> Latency = EngineTelemetry.Meter.CreateGauge<double>(
        "treesched.latency.mean",
        "{tick}",
        "Mean latency of a network's packets"
    );
    private static readonly Gauge<long> Peak = EngineTelemetry.Meter.CreateGauge<long>(
        "treesched.jobs.running.peak",
        "{job}",
        "The most jobs that ran in one tick"
    );
    private static readonly Counter<long> Jobs = EngineTelemetry.Meter.CreateCounter<long>(
        "treesched.jobs",
        "{job}",
        "Jobs finished"
    );
    private static readonly Counter<long> Preemptions = EngineTelemetry.Meter.CreateCounter<long>(
        "treesched.preemptions",
        "{preemption}",
        "Stops before a job had finished"
    );
    private static readonly Counter<long> Steps = EngineTelemetry.Meter.CreateCounter<long>(
        "treesched.steps",
        "{step}",
        "Ticks in which a job arrived, started or stopped"
    );

    // The stock buckets end at 10,000, and times reach 10^12.
    private static readonly Histogram<long> Completion = EngineTelemetry.Meter.CreateHistogram(
        "treesched.job.completion",
        "{tick}",
        "Each job's finish time",
        tags: null,
        new InstrumentAdvice<long> { HistogramBucketBoundaries = Buckets() }
    );

    private static readonly ConcurrentDictionary<string, Gauge<double>> OfSchedulers = [];
    private static readonly ConcurrentDictionary<string, Gauge<double>> OfScenarios = [];

    public static void RecordMean(double mean, RunSummary run) =>
        RecordApart(Mean, "completion", "treesched.mean", mean, run);

    public static void Record(RunResult run)
    {
        KeyValuePair<string, object?>[] tags = TagsOf(run.Summary);
        RecordMean(run.Summary.MeanCompletion, run.Summary);
        if (run.Summary.Network is { } network)
        {
            RecordApart(Latency, "latency", "treesched.packets", network.MeanLatency, run.Summary);
        }
        else
        {
            RecordApart(Flow, "flow", null, run.Summary.MeanFlow, run.Summary);
        }

        Peak.Record(run.Summary.PeakRunning ?? 0, tags);
        Jobs.Add(run.Summary.Jobs, tags);
        Preemptions.Add(run.Summary.Preemptions, tags);
        Steps.Add(run.Summary.Steps, tags);
        for (int job = 0; job < run.Workload.Count && Completion.Enabled; job++)
        {
            // With frames, completion counts from the frame's start, as the mean does.
            Completion.Record(run.Finishes[job] - (run.Frames is null ? 0 : run.Workload.Releases[job]), tags);
        }
    }

    public static KeyValuePair<string, object?>[] TagsOf(RunSummary run) =>
        [new("scenario", run.Scenario), new("scheduler", run.Scheduler)];

    /// <summary>
    /// The dashboard adds up an instrument's series, which is no use for means. So each scheduler has an instrument too, under the
    /// given prefix, and another for each scenario.
    /// </summary>
    private static void RecordApart(Gauge<double> shared, string figure, string? prefix, double mean, RunSummary run)
    {
        void Record(ConcurrentDictionary<string, Gauge<double>> gauges, string name, string where)
        {
            string about = $"{shared.Name} under {run.Scheduler} alone{where}";
            gauges
                .GetOrAdd(name, _ => EngineTelemetry.Meter.CreateGauge<double>(name, shared.Unit, about))
                .Record(mean, TagsOf(run));
        }

        shared.Record(mean, TagsOf(run));
        if (prefix is not null)
        {
            Record(OfSchedulers, $"{prefix}.{NamePart(run.Scheduler)}", "");
        }

        string narrowest = $"treesched.{figure}.{NamePart(run.Scheduler)}.{NamePart(run.Scenario)}";
        if (OfScenarios.ContainsKey(narrowest) || OfScenarios.Count < MostOfScenarios)
        {
            Record(OfScenarios, narrowest, $", on {run.Scenario}");
        }
    }

    private static string NamePart(string text) =>
        string.Concat(
            text.SelectMany(letter =>
                    char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' or '_' ? $"{letter}" : $"_{(int)letter:x}"
                )
                .Take(LongestPart)
        );

    private static List<long> Buckets()
    {
        List<long> bounds = [];
        for (long decade = 1; decade <= 1_000_000_000_000; decade *= 10)
        {
            bounds.AddRange(decade, 2 * decade, 3 * decade, 5 * decade, 7 * decade);
        }

        return bounds;
    }
}
