namespace TreeSched.Reports;

/// <summary>How one scheduler fared: its run, or the reason why there is none.</summary>
internal sealed record Outcome(string Scheduler, RunResult? Run, string Status, string? Reason)
{
    public const string Failed = "failed";
    public const string Unsupported = "unsupported";

    public static Outcome Of(RunResult run) => new(run.Summary.Scheduler, run, StatusOf(run.Summary), null);

    public static string StatusOf(RunSummary summary) => summary.IsOptimal ? "optimal" : "feasible";

    /// <summary>The status and the reason of a run that ended in an exception.</summary>
    public static (string Status, string Reason) Explain(Exception failure) =>
        failure switch
        {
            UnsupportedWorkloadException => (Unsupported, failure.Message),
            InvalidScheduleException => (Failed, $"invalid schedule: {failure.Message}"),
            WorkloadException or InputException => (Failed, failure.Message),
            OutOfMemoryException => (Failed, "out of memory; use a smaller workload or a scheduler that needs less"),
            _ => (Failed, $"{failure.GetType().Name}: {failure.Message.TrimEnd('.')}"),
        };
}

/// <summary>The outcomes of several schedulers on one workload, each held against the best bound that any of them proved.</summary>
internal sealed class Comparison
{
    /// <exception cref="InvalidScheduleException">One run's bound is above another run's objective.</exception>
    public Comparison(Workload workload, IReadOnlyList<Outcome> outcomes)
    {
        RunSummary[] all = [.. outcomes.Select(outcome => outcome.Run?.Summary).OfType<RunSummary>()];
        Workload = workload;
        Outcomes =
        [
            .. outcomes.Select(outcome =>
                outcome.Run is { } run ? Outcome.Of(run.With(Tighten(run.Summary, all))) : outcome
            ),
        ];
    }

    /// <summary>The workload, or a packet network's topology.</summary>
    public Workload Workload { get; }

    /// <summary>The outcomes in the order asked for.</summary>
    public IReadOnlyList<Outcome> Outcomes { get; }

    /// <summary>The runs, best first: by objective, or in a packet network by mean latency.</summary>
    public IEnumerable<RunResult> Ranked =>
        Outcomes
            .Select(outcome => outcome.Run)
            .OfType<RunResult>()
            .OrderBy(run => run.Summary.Network?.MeanLatency)
            .ThenBy(run => run.Summary.Objective);

    /// <summary>A preemptive bound holds for both models, and a schedule without interruptions belongs to both.</summary>
    private static RunSummary Tighten(RunSummary run, RunSummary[] all)
    {
        // In a network each scheduler makes its own frames, so one's bound says nothing of another's.
        if (run.Network is not null)
        {
            return run;
        }

        RunSummary prover = all.Where(other => other.Preemptive || !run.Preemptive).MaxBy(other => other.LowerBound)!;
        RunSummary best = all.Where(other => run.Preemptive || other.Preemptions == 0).MinBy(other => other.Objective)!;
        return prover.LowerBound <= best.Objective
            ? run with
            {
                LowerBound = prover.LowerBound,
                BoundIsOptimum = run.BoundIsOptimum || prover.LowerBound == best.Objective,
            }
            : throw new InvalidScheduleException(
                $"the lower bound {prover.LowerBound} of {prover.Scheduler} is false: {best.Scheduler} reaches {best.Objective}"
            );
    }
}
