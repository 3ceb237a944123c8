namespace TreeSched.Core;

/// <summary>The real time that each part of a run took. It is the only part of a result that varies between runs.</summary>
/// <param name="LoadSeconds">Reading the input.</param>
/// <param name="SolveSeconds">Planning; 0 for a policy, which decides during the simulation.</param>
/// <param name="SimulateSeconds">Running the engine.</param>
/// <param name="BoundSeconds">Proving the lower bound, where the planner brought none.</param>
public readonly record struct Timings(
    double LoadSeconds,
    double SolveSeconds,
    double SimulateSeconds,
    double BoundSeconds
);

/// <summary>The figures of one run, as the engine measured them. Times are in ticks.</summary>
public sealed record RunSummary
{
    /// <summary>The workload's name.</summary>
    public required string Scenario { get; init; }

    /// <summary>The scheduler's name.</summary>
    public required string Scheduler { get; init; }

    /// <summary>Whether the scheduler is a policy, blind to the future.</summary>
    public bool IsPolicy { get; init; }

    /// <summary>What the scheduler knew; null for a saved schedule, in a network, and in a summary stored without it.</summary>
    public Knowledge? Knows { get; init; }

    /// <summary>Whether a saved schedule was played, whose maker is unknown.</summary>
    internal bool IsReplay { get; init; }

    /// <summary>Whether the scheduler may interrupt, and so is held against the preemptive optimum.</summary>
    public bool Preemptive { get; init; }

    /// <summary>Whether it is held against the optimum with interruptions. All of a network's runs share one least latency.</summary>
    internal bool HasPreemptiveOptimum => Preemptive && Network is null;

    /// <summary>The number of jobs.</summary>
    public long Jobs { get; init; }

    /// <summary>The number of groups, which the objective, the finish times and the flows count; null in a summary stored without it.</summary>
    public long? Groups { get; init; }

    /// <summary>The number of conflicts.</summary>
    public long Conflicts { get; init; }

    /// <summary>Σ weight × cost(finish).</summary>
    public long Objective { get; init; }

    /// <summary>No schedule of the scheduler's own model has a smaller objective, for the true lengths.</summary>
    public long LowerBound { get; init; }

    /// <summary>Whether some schedule is known to reach the bound, so that <see cref="Excess"/> is exact and not an upper limit.</summary>
    public bool BoundIsOptimum { get; init; }

    /// <summary>Σ weight × cost(release): the part of the objective that is spent before the jobs exist.</summary>
    public long ReleaseCost { get; init; }

    /// <summary>Whether the objective equals the bound, which proves it the optimum.</summary>
    public bool IsOptimal => Objective == LowerBound;

    /// <summary>Objective / bound − 1, or null where the bound is 0 and the objective is not.</summary>
    public double? Excess => ExcessOver(0);

    /// <summary>The same ratio with <see cref="ReleaseCost"/> taken off both: for plain costs, the excess in weighted flow.</summary>
    public double? FlowExcess => ExcessOver(ReleaseCost);

    /// <summary>The sum of the finish times.</summary>
    public long SumCompletion { get; init; }

    /// <summary>The mean finish time.</summary>
    public double MeanCompletion => Jobs == 0 ? 0 : (double)SumCompletion / (Groups ?? Jobs);

    /// <summary>The mean of finish − release.</summary>
    public double MeanFlow { get; init; }

    /// <summary>The least flow that 95% of the groups do not exceed.</summary>
    public long P95Flow { get; init; }

    /// <summary>The same for 99%; null in a summary stored without it.</summary>
    public long? P99Flow { get; init; }

    /// <summary>The largest flow; null in a summary stored without it.</summary>
    public long? MaxFlow { get; init; }

    /// <summary>The work over cores × makespan; null without a limit on cores.</summary>
    public double? Utilisation { get; init; }

    /// <summary>The mean over the jobs of finish − release − true length.</summary>
    public double MeanWait { get; init; }

    /// <summary>The last finish time.</summary>
    public long Makespan { get; init; }

    /// <summary>How often a job stopped before it had finished.</summary>
    public long Preemptions { get; init; }

    /// <summary>The machine's cores, or null if they have no limit.</summary>
    public int? Cores { get; init; }

    /// <summary>The most jobs that ran in one tick; null in a summary stored without it.</summary>
    public long? PeakRunning { get; init; }

    /// <summary>The number of ticks in which a job arrived, started or stopped.</summary>
    public long Steps { get; init; }

    /// <summary>What the same scheduler reaches when it is told the true lengths; null unless that run was made too.</summary>
    public long? InformedObjective { get; init; }

    /// <summary>The messages that a distributed policy sent; null for any other scheduler.</summary>
    public long? Messages { get; init; }

    /// <summary>
    /// The figures of a packet network; null for any other workload. With frames, a job is one node's sending in one
    /// frame, and objective, bound and completion times count from the start of that frame. Without, a job is a packet
    /// and the objective is the total latency.
    /// </summary>
    public NetworkSummary? Network { get; init; }

    /// <summary>What the input's recording took, if it was read with its order.</summary>
    internal Recorded? Recorded { get; init; }

    /// <summary>Where the input's arrivals make a queue grow without end, as in "on 1 core".</summary>
    internal string? Overload { get; init; }

    /// <summary>The real time taken.</summary>
    public Timings Timings { get; init; }

    /// <summary>A network's run with a bound on its total latency, which without frames is the bound on the objective too.</summary>
    internal RunSummary WithLatencyBound(long bound, bool isLeast) =>
        (Network!.Frames > 0 ? this : this with { LowerBound = bound, BoundIsOptimum = isLeast }) with
        {
            Network = Network with { TotalLatencyBound = bound, LatencyBoundIsLeast = isLeast },
        };

    private double? ExcessOver(long offset) =>
        IsOptimal ? 0
        : LowerBound > offset ? (double)(Objective - LowerBound) / (LowerBound - offset)
        : null;
}
