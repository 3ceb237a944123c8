using System.Text.Json;

namespace TreeSched.Reports;

/// <summary>
/// Writes schedules in Chrome's trace event format: a process for each scheduler, best first, and a thread for each core or each
/// node of a network. Groups and delays hold no core, so they are asynchronous events.
/// </summary>
internal sealed class TraceEvents
{
    private const int BytesPerFlush = 1 << 16;

    // Viewers count nanoseconds in 63 bits.
    private const long LatestNanosecond = 1L << 62;

    private readonly Utf8JsonWriter json;
    private readonly long nanosecondsPerTick;
    private readonly CancellationToken cancellation;
    private int process;
    private int firstThread;
    private int lastThread = 1000;

    private TraceEvents(Utf8JsonWriter json, long nanosecondsPerTick, CancellationToken cancellation) =>
        (this.json, this.nanosecondsPerTick, this.cancellation) = (json, nanosecondsPerTick, cancellation);

    public static void Write(Stream output, Comparison comparison, CancellationToken cancellation)
    {
        long last = comparison.Ranked.Select(run => run.Summary.Makespan).Append(1).Max();
        long scale = Math.Clamp(LatestNanosecond / last, 1, comparison.Workload.Tick.Nanoseconds);
        using Utf8JsonWriter json = new(output);
        json.WriteStartObject();
        json.WriteStartArray("traceEvents");
        TraceEvents events = new(json, scale, cancellation);
        foreach (RunResult run in comparison.Ranked)
        {
            events.WriteRun(run);
        }

        json.WriteEndArray();
        json.WriteStartObject("otherData");
        json.WriteString("scenario", comparison.Workload.Name);
        json.WriteNumber("nanosecondsPerTick", scale);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void WriteRun(RunResult run)
    {
        (process, firstThread) = (process + 1, lastThread + 1);
        WriteName("process_name", 0, run.Summary.Scheduler);
        if (run.Packets is { Network: { Topology: var nodes } network })
        {
            for (int node = 0; node < nodes.Count; node++)
            {
                WriteName("thread_name", node, nodes.IdOf(node));
            }

            foreach (Hop hop in run.Hops)
            {
                int flow = network.FlowOf(hop.Packet);
                string packet = $"{flow}/{hop.Packet - network.FirstPacketOf(flow)}";
                WriteSlice(packet, hop.From, hop.Tick, hop.Tick + 1, [("to", nodes.IdOf(hop.To))]);
            }

            return;
        }

        Workload workload = run.Workload;
        int[] cores = CoreNumbers.Of(run.Schedule);
        for (int core = 0, last = cores.Append(-1).Max(); core <= last; core++)
        {
            WriteName("thread_name", core, $"core {core + 1}");
        }

        for (int i = 0; i < cores.Length; i++)
        {
            (int job, long start, long end) = run.Schedule[i];
            (string id, string? group) = (workload.IdOf(job), workload.GroupOf(job));
            WriteSlice(workload.NameOf(job) ?? id, cores[i], start, end, [("job", id), ("group", group)]);
        }

        WriteCoreless(run);
    }

    private void WriteCoreless(RunResult run)
    {
        (Workload workload, Grouping grouping) = (run.Workload, run.Workload.Grouping);
        ReadOnlySpan<long> ends = grouping.Latest(run.Finishes);
        for (int group = 0; group < grouping.Count && workload.Columns.Groups is not null; group++)
        {
            if (workload.GroupOf(grouping.JobsOf(group)[0]) is { } name)
            {
                WritePair("group", group, name, grouping.Releases[group], ends[group]);
            }
        }

        foreach (int job in Enumerable.Range(0, workload.Count).Where(workload.IsDelay))
        {
            WritePair("delay", job, workload.NameOf(job) ?? workload.IdOf(job), run.ClearAt(job), run.Finishes[job]);
        }
    }

    private void WriteName(string kind, int lane, string name)
    {
        Begin("M", kind, lane);
        End([("name", name)]);
    }

    private void WriteSlice(string name, int lane, long start, long end, ReadOnlySpan<(string, string?)> details)
    {
        Begin("X", name, lane);
        json.WriteNumber("ts", Microseconds(start));
        json.WriteNumber("dur", Microseconds(end - start));
        End(details);
    }

    private void WritePair(string category, int number, string name, long start, long end)
    {
        foreach ((string phase, long tick) in (ReadOnlySpan<(string, long)>)[("b", start), ("e", end)])
        {
            Begin(phase, name, 0);
            json.WriteNumber("ts", Microseconds(tick));
            json.WriteString("cat", category);
            json.WriteStartObject("id2");
            json.WriteString("local", $"0x{number:x}");
            json.WriteEndObject();
            End([]);
        }
    }

    /// <summary>Some viewers know a thread by its number alone, so numbers count on from process to process, above those of processes.</summary>
    private void Begin(string phase, string name, int lane)
    {
        json.WriteStartObject();
        json.WriteString("ph", phase);
        json.WriteString("name", name);
        json.WriteNumber("pid", process);
        json.WriteNumber("tid", firstThread + lane);
        lastThread = Math.Max(lastThread, firstThread + lane);
    }

    private void End(ReadOnlySpan<(string Key, string? Value)> details)
    {
        json.WriteStartObject("args");
        foreach ((string key, string? value) in details)
        {
            if (value is not null)
            {
                json.WriteString(key, value);
            }
        }

        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > BytesPerFlush)
        {
            cancellation.ThrowIfCancellationRequested();
            json.Flush();
        }
    }

    private decimal Microseconds(long ticks) => (decimal)ticks * nanosecondsPerTick / 1000;
}
