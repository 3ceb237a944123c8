using System.Diagnostics;

namespace TreeSched.Engine;

/// <summary>Turns a run's waterfall into one trace of activities, dated so that it ends at a given moment.</summary>
internal static class RunTrace
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(3650);

    public static void Emit(
        RunResult run,
        Waterfall waterfall,
        bool withHeading,
        DateTimeOffset end,
        CancellationToken cancellation
    )
    {
        RunSummary summary = run.Summary;

        // An activity's clock counts in 100 ns and cannot go back before 1970, so finer ticks are stretched and longer runs squeezed.
        double natural = (double)run.Workload.Tick.Nanoseconds / TimeSpan.NanosecondsPerTick;
        double scale = Math.Min(Math.Max(natural, 1), (double)Longest.Ticks / summary.Makespan);
        DateTimeOffset At(long tick) => end.AddTicks((long)((tick - summary.Makespan) * scale));
        ActivityContext Send(SimulatedSpan span, ActivityContext parent, ActivityLink[]? links = null)
        {
            Activity.Current = null;
            using Activity? activity = EngineTelemetry.Source.StartActivity(
                span.Title,
                ActivityKind.Internal,
                parent,
                [.. span.Tags, new("tick.start", span.From), new("tick.end", span.To)],
                links,
                At(span.From)
            );
            activity?.SetEndTime(At(span.To).UtcDateTime);

            // Without a parent, what lies below a span that a sampler dropped would begin traces of its own.
            return activity?.Context ?? parent;
        }

        KeyValuePair<string, object?>[] tags =
        [
            new("scheduler", summary.Scheduler),
            new("scenario", summary.Scenario),
            new("objective", summary.Objective),
            new("lower_bound", summary.LowerBound),
            new("completion.mean", summary.MeanCompletion),
            new("flow.mean", summary.MeanFlow),
            new("jobs", summary.Jobs),
            new("jobs.running.peak", summary.PeakRunning),
            new("jobs.traced", waterfall.WholeJobs),
            new("tick", run.Workload.Tick.ToString()),
            new("time.scale", scale / natural),
            .. summary.Network is { } network
                ? [new("latency.mean", network.MeanLatency), new("latency.bound", network.LatencyBound)]
                : (KeyValuePair<string, object?>[])[],
        ];
        Activity? current = Activity.Current;
        try
        {
            SimulatedSpan whole = new(
                $"{summary.Scheduler} on {summary.Scenario}",
                Waterfall.Root,
                0,
                summary.Makespan,
                tags
            );
            // A list of traces shows only their first span's name. Programs find the run by its own, so that has no figure.
            string title = FormattableString.Invariant(
                $"{summary.Scheduler}: mean {(summary.Network is null ? "flow" : "latency")} {summary.Network?.MeanLatency ?? summary.MeanFlow:N1} on {summary.Scenario}"
            );
            ActivityContext heading = withHeading
                ? Send(new(title, Waterfall.Root, 0, summary.Makespan, []), default)
                : default;
            ActivityContext root =
                withHeading && heading == default
                    ? default
                    : Send(whole, heading, current is null ? null : [new ActivityLink(current.Context)]);
            List<ActivityContext> sent = [];
            foreach (SimulatedSpan span in root == default ? [] : waterfall.Spans)
            {
                cancellation.ThrowIfCancellationRequested();
                ActivityLink[] links = Array.ConvertAll(span.Links, link => new ActivityLink(sent[link]));
                sent.Add(Send(span, span.Parent == Waterfall.Root ? root : sent[span.Parent], links));
            }
        }
        finally
        {
            Activity.Current = current;
        }
    }
}
