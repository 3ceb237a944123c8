namespace TreeSched.Reports;

/// <summary>
/// A comparison in a few sentences. The answer is the best policy, since only a policy could run on a real machine; a
/// planner sees the future, and shows what there is to gain.
/// </summary>
internal sealed class Verdict
{
    private readonly Workload workload;
    private readonly RunSummary[] runs;

    public Verdict(Comparison comparison)
    {
        (workload, runs) = (comparison.Workload, [.. comparison.Ranked.Select(run => run.Summary)]);
        RunSummary[] field = Array.Exists(runs, run => run.IsPolicy) ? Array.FindAll(runs, run => run.IsPolicy) : runs;
        Best = Leaders(field);
        Headline = Best switch
        {
            [] => "No scheduler gave a result",
            [{ } only] when field.Length == 1 => Standing(only, workload),
            _ => $"{NamesOf(Best)} the best {KindOf(Best)}",
        };
        Reasons = [.. field.Length > 1 ? AmongEquals(field) : [], .. field.Length < runs.Length ? AgainstOthers() : []];
    }

    /// <summary>The best policies, or the best runs if there is no policy.</summary>
    public RunSummary[] Best { get; }

    public string Headline { get; }

    public string[] Reasons { get; }

    /// <summary>How far one run is from its optimum.</summary>
    public static string Standing(RunSummary run, Workload workload)
    {
        var distance = Distance.Of(run, workload);
        string optimum = run is { Preemptive: true, Network: null } ? "the optimum with interruptions" : "the optimum";
        return distance.Excess switch
        {
            0 => $"{run.Scheduler} reaches {optimum}",
            null => $"{run.Scheduler} has an objective of {Wording.Whole(run.Objective)}",
            _ => $"The {distance.Measure} of {run.Scheduler} is {distance.ToString().TrimStart('+').Replace("≤", "at most", StringComparison.Ordinal)} above {optimum}",
        };
    }

    private static RunSummary[] Leaders(RunSummary[] ranked) =>
        Array.FindAll(ranked, run => Comparison.ScoreOf(run) == Comparison.ScoreOf(ranked[0]));

    private static string NamesOf(RunSummary[] some) => $"{Wording.List([.. some.Select(run => run.Scheduler)])} {(some.Length == 1 ? "is" : "are")}";

    private static string KindOf(RunSummary[] best) =>
        (best[0].IsPolicy, best.Length > 1) switch
        {
            (true, false) => "policy",
            (true, true) => "policies",
            (false, false) => "schedule",
            (false, true) => "schedules",
        };

    private (string Name, string Value) FigureOf(RunSummary run) =>
        run.Network is { } network ? ("a mean latency", $"{Wording.Mean(network.MeanLatency)} ticks")
        : workload.HasWeights || !workload.Cost.IsFinishTime ? ("an objective", Wording.Whole(run.Objective))
        : ("a mean flow", $"{Wording.Mean(run.MeanFlow)} ticks");

    private IEnumerable<string> AmongEquals(RunSummary[] field)
    {
        (string name, string value) = FigureOf(Best[0]);
        yield return $"{Standing(Best[0], workload)}.";
        yield return $"It has {name} of {value}{(Best.Length == field.Length ? "" : $"; the worst, {field[^1].Scheduler}, has {FigureOf(field[^1]).Value}")}.";
        if (
            Best[0] is { Preemptive: true, Network: null }
            && Leaders(Array.FindAll(field, run => !run.Preemptive)) is [{ } whole, ..] tied
        )
        {
            yield return $"Without interruptions {NamesOf(tied)} best, with {FigureOf(whole).Value}.";
        }
    }

    private IEnumerable<string> AgainstOthers()
    {
        RunSummary other = Array.Find(runs, run => !run.IsPolicy)!;
        if (Comparison.ScoreOf(other) < Comparison.ScoreOf(Best[0]))
        {
            (string name, string value) = FigureOf(other);
            yield return $"{(other.IsReplay ? $"The saved schedule {other.Scheduler}" : $"Seeing the future, {other.Scheduler}")} has {name} of {value}.";
        }
    }
}
