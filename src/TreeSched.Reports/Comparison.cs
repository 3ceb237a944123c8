namespace TreeSched.Reports;

/// <summary>How one scheduler fared: its run, or the reason why there is none.</summary>
internal sealed record Outcome(string Scheduler, RunResult? Run, string Status, string? Reason)
{
    public const string Failed = "failed";
    public const string Unsupported = "unsupported";

    /// <summary>What the scheduler does, in a line; empty if that is not to be shown.</summary>
    public string Rule { get; init; } = "";

    /// <summary>Whether it is a plug-in, a program or a saved schedule.</summary>
    public bool IsUsersOwn { get; init; }

    public static Outcome Of(RunResult run) => new(run.Summary.Scheduler, run, StatusOf(run.Summary), null);

    /// <summary>The same scheduler's outcome with another form of its run.</summary>
    public Outcome With(RunResult run) => this with { Run = run, Status = StatusOf(run.Summary) };

    public static string StatusOf(RunSummary summary) => summary.IsOptimal ? "optimal" : "feasible";

    /// <summary>The status and the reason of a run that ended in an exception.</summary>
    public static (string Status, string Reason) Explain(Exception failure) =>
        failure switch
        {
            UnsupportedWorkloadException => (Unsupported, failure.Message),
            InvalidScheduleException => (Failed, $"invalid schedule: {failure.Message}"),
            WorkloadException or InputException or ProgramException => (Failed, failure.Message),
            OutOfMemoryException => (Failed, "out of memory; use a smaller workload or a scheduler that needs less"),
            _ => (Failed, $"{failure.GetType().Name}: {failure.Message.TrimEnd('.')}; --log-level debug shows where"),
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
        Measure = Measure.Of(workload, isNetwork: Array.Exists(all, run => run.Network is not null));
        Outcomes =
        [
            .. outcomes.Select(outcome =>
                outcome.Run is { } run ? outcome.With(run.With(Tighten(run.Summary, all))) : outcome
            ),
        ];
        Optima = Optimum.Of(Measure, [.. Ranked.Select(run => run.Summary)]);
    }

    /// <summary>The workload, or a packet network's topology.</summary>
    public Workload Workload { get; }

    public Measure Measure { get; }

    /// <summary>The optimum of each model that has a run, first the one that all runs are held against.</summary>
    public Optimum[] Optima { get; }

    /// <summary>The outcomes in the order asked for.</summary>
    public IReadOnlyList<Outcome> Outcomes { get; }

    /// <summary>The runs, best first: by objective, or in a packet network by mean latency.</summary>
    public IEnumerable<RunResult> Ranked =>
        Outcomes
            .Select(outcome => outcome.Run)
            .OfType<RunResult>()
            .OrderBy(run => (Measure.ScoreOf(run.Summary), run.Summary.HasPreemptiveOptimum));

    /// <summary>What else a reader should know of the results.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>What was recorded, the notes, what wrong estimates cost, and the rows without a result.</summary>
    public IEnumerable<string> Remarks =>
        [
            .. AgainstRecording(),
            .. Notes,
            .. PlanLead.Sentences(Ranked.Select(run => run.Summary)),
            .. Outcomes.Where(row => row.Run is null).Select(row => $"{row.Status}: {row.Reason}"),
        ];

    /// <summary>Null for a run that was made besides, such as a report's reference.</summary>
    public Outcome? OutcomeOf(RunResult run) => Outcomes.FirstOrDefault(outcome => outcome.Run == run);

    /// <summary>Holds a run against the best bound that any run of the same workload has proven for its model.</summary>
    public static RunSummary Tighten(RunSummary run, RunSummary[] all)
    {
        // Each scheduler makes its own frames, so only a bound on the latency says anything of another's run.
        if (run.Network is { } network)
        {
            // A result from a journal of release 0.1.0 has neither a bound nor a total.
            if (network.LatencyBound is null)
            {
                return run;
            }

            (long latency, bool isLeast) = Best(
                all.MaxBy(other => other.Network!.TotalLatencyBound)!,
                all.Where(other => other.Network!.LatencyBound is not null)
                    .MinBy(other => other.Network!.TotalLatency)!,
                other => (other.Network!.TotalLatencyBound, other.Network.TotalLatency)
            );
            return run.WithLatencyBound(latency, isLeast || network.LatencyBoundIsLeast);
        }

        // A preemptive bound holds for both models, and a schedule without interruptions belongs to both.
        (long bound, bool isOptimum) = Best(
            all.Where(other => other.Preemptive || !run.Preemptive).MaxBy(other => other.LowerBound)!,
            all.Where(other => run.Preemptive || other.Preemptions == 0).MinBy(other => other.Objective)!,
            other => (other.LowerBound, other.Objective)
        );
        return run with { LowerBound = bound, BoundIsOptimum = run.BoundIsOptimum || isOptimum };
    }

    private IEnumerable<string> AgainstRecording()
    {
        RunSummary[] runs = [.. Ranked.Select(run => run.Summary)];
        if (runs is [{ Recorded: { } recorded }, ..])
        {
            IEnumerable<string> figures = recorded.Makespan is null
                ? runs.Select(run => run.MeanFlow).Order().Select(Wording.Mean)
                : runs.Select(run => run.Makespan).Order().Select(Wording.Whole);
            string range = string.Join(" to ", new[] { figures.First(), figures.Last() }.Distinct());
            string machine = Workload.Machine.Cores is { } cores
                ? $"on {Wording.Count(cores, "core")}"
                : "with no limit on cores, which --cores sets";
            yield return $"{Wording.Recording(recorded)}; simulated, it is {range} {machine}.";
        }
    }

    private static Bound Best(
        RunSummary prover,
        RunSummary best,
        Func<RunSummary, (long Bound, Int128 Reached)> figures
    )
    {
        (long bound, Int128 reached) = (figures(prover).Bound, figures(best).Reached);
        return bound <= reached
            ? new Bound(bound, bound == reached)
            : throw new InvalidScheduleException(
                $"the lower bound {bound} of {prover.Scheduler} is false: {best.Scheduler} reaches {reached}"
            );
    }
}
