using System.Runtime.CompilerServices;

namespace TreeSched.Engine;

/// <summary>The last stage: writes down the finish times that the arbiter has approved, and the runs if it is given a log.</summary>
internal sealed class Recorder(int jobCount, RunLog? log = null) : IRecorder<SimulationEvent>
{
    private Counts counts = new() { Now = -1 };

    public IProgress<WorkProgress>? Progress { get; init; }

    public long[] Finishes { get; } = new long[jobCount];

    public long Steps => counts.Steps;

    /// <summary>The number of runs. One that begins where its job's last one ended is the same run.</summary>
    public long Runs => counts.Runs;

    public int PeakRunning => counts.Peak;

    public Schedule ToSchedule() => log?.ToSchedule() ?? new([]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Record(ReadOnlySpan<SimulationEvent> events)
    {
        (Counts seen, long[] finishes) = (counts, Finishes);
        foreach ((long tick, int job, EventKind kind) in events)
        {
            seen.Steps += tick != seen.Now ? 1 : 0;
            seen.Now = tick;
            if (kind == EventKind.Start)
            {
                log?.Open(job, tick, finishes[job]);
                seen.Runs += tick == 0 || finishes[job] != tick ? 1 : 0;
                seen.Peak = Math.Max(seen.Peak, ++seen.Running);
            }
            else if (kind != EventKind.Arrive)
            {
                log?.Close(job, tick);
                seen.Running--;
                finishes[job] = tick;
                seen.Finished += kind == EventKind.Finish ? 1 : 0;
            }
        }

        counts = seen;
        Progress?.Report(new WorkProgress("simulating", (double)seen.Finished / finishes.Length));
    }

    private record struct Counts(long Now, long Steps, long Runs, int Running, int Peak, int Finished);
}
