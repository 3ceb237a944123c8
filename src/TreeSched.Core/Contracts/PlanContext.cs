namespace TreeSched.Core;

/// <summary>How far a long piece of work has come.</summary>
/// <param name="Stage">What is being done, in a few words.</param>
/// <param name="Fraction">The part done, from 0 to 1.</param>
public readonly record struct WorkProgress(string Stage, double Fraction);

/// <summary>What a planner is given besides the workload.</summary>
public sealed record PlanContext
{
    /// <summary>The settings of this run.</summary>
    public SchedulerOptions Options { get; init; } = new();

    /// <summary>Signals that the answer is not wanted any more: throw <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Signals that <see cref="SchedulerOptions.TimeLimit"/> has passed: return the best plan so far.</summary>
    public CancellationToken TimeUp { get; init; }

    /// <summary>Where progress goes, if anyone is watching.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Reports progress, throws if the run is cancelled, and says whether there is time to go on.</summary>
    public bool Continue(string stage, double fraction)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new WorkProgress(stage, fraction));
        return !TimeUp.IsCancellationRequested;
    }

    /// <summary>A planner's plan, which is made only once among runs that share their plans. Against the clock each has its own.</summary>
    internal Plan Shared<TPlanner>(Workload workload, Func<Plan> plan) =>
        Options is { SharedPlans: { } plans, TimeLimit: null } ? plans.Once(workload, typeof(TPlanner), plan) : plan();

    /// <summary>Cuts work to about what the time limit holds. Its tables are then small enough to be proven soon after.</summary>
    internal double Affordable(double work, double workPerSecond) =>
        Math.Min(work, workPerSecond * (Options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity));
}
