namespace TreeSched.Core;

/// <summary>What the engine saw in one run.</summary>
public sealed class RunResult
{
    private readonly long[] finishes;

    internal RunResult(Workload workload, Schedule schedule, long[] finishes, RunSummary summary) =>
        (Workload, Schedule, this.finishes, Summary) = (workload, schedule, finishes, summary);

    /// <summary>The workload that ran. For a packet network it has a job "frame/node" for each node that sent in a frame.</summary>
    public Workload Workload { get; }

    /// <summary>The runs as they took place, with the true lengths, in order of their start.</summary>
    public Schedule Schedule { get; }

    /// <summary>Each job's finish time.</summary>
    public ReadOnlySpan<long> Finishes => finishes;

    /// <summary>The figures.</summary>
    public RunSummary Summary { get; }

    /// <summary>The frames of a packet network's run; null for any other.</summary>
    internal Frames? Frames { get; init; }

    internal RunResult With(RunSummary summary) => new(Workload, Schedule, finishes, summary) { Frames = Frames };
}
