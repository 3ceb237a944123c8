namespace TreeSched.Reports;

/// <summary>
/// A comparison in a few sentences. The answer is the best policy, since only a policy could run on a real machine; a
/// planner sees the future, and shows what there is to gain.
/// </summary>
internal sealed class Verdict
{
    // A tail is worth a sentence from this many times the shortest.
    private const double LongTail = 1.25;

    private readonly Comparison comparison;
    private readonly Measure measure;
    private readonly RunResult[] runs;

    // The policies, or all runs if there is no policy.
    private readonly RunResult[] contenders;

    public Verdict(Comparison comparison)
    {
        (this.comparison, measure, runs) = (comparison, comparison.Measure, [.. comparison.Ranked]);
        contenders = Array.FindAll(runs, run => run.Summary.IsPolicy) is [_, ..] policies ? policies : runs;
        Best = [.. contenders.Where(run => ScoreOf(run) == ScoreOf(contenders[0])).Select(run => run.Summary)];
        Rival =
            contenders.Skip(Best.Length).FirstOrDefault(run => IsBlind(run) && !Best.Any(IsBlind))
            ?? contenders.Skip(Best.Length).FirstOrDefault();
    }

    /// <summary>The best of the policies, or of all runs if there is no policy.</summary>
    public RunSummary[] Best { get; }

    /// <summary>What the winner is explained against: the best that knows no lengths if the winner does, and else the next.</summary>
    public RunResult? Rival { get; }

    public string Headline =>
        contenders.Length switch
        {
            0 => "No scheduler gave a result",
            1 => Standing(Best[0], measure, comparison.Optima[0]),
            _ =>
                $"{Wording.List([.. Best.Select(run => run.Scheduler)])} {(Best.Length == 1 ? "is" : "are")} the best {KindOfBest}",
        };

    public IEnumerable<string> Reasons =>
        contenders.Length > 1 ? [.. Winners(), .. Why(), .. Tail(), .. AgainstOthers()] : AgainstOthers();

    private string KindOfBest =>
        Best[0].IsPolicy ? (Best.Length > 1 ? "policies" : "policy") : (Best.Length > 1 ? "schedules" : "schedule");

    /// <summary>How far one run is from an optimum.</summary>
    public static string Standing(RunSummary run, Measure measure, Optimum optimum)
    {
        Distance distance = optimum.DistanceOf(run);
        string name = optimum.Interrupts ? "the optimum with interruptions" : "the optimum";
        return distance.Excess switch
        {
            0 => $"{run.Scheduler} reaches {name}",
            null => $"{run.Scheduler} has an objective of {Wording.Whole(run.Objective)}",
            _ => $"The {measure.Name} of {run.Scheduler} is {distance.InWords()} above {name}",
        };
    }

    private static Int128 ScoreOf(RunResult run) => Measure.ScoreOf(run.Summary);

    private static bool IsBlind(RunSummary run) => run.Knows == Knowledge.Nothing;

    private static bool IsBlind(RunResult run) => IsBlind(run.Summary);

    /// <summary>The best that knows lengths and the best that does not, the better first, each with its rule.</summary>
    private IEnumerable<string> Winners()
    {
        RunResult[] winners = [.. contenders.DistinctBy(IsBlind)];
        foreach (RunResult winner in winners)
        {
            RunSummary run = winner.Summary;
            string who =
                winners.Length == 1 ? $"{run.Scheduler} has"
                : IsBlind(run) ? $"Knowing no lengths, {run.Scheduler} is best, with"
                : run.Knows == Knowledge.Graph ? $"Knowing graphs and lengths, {run.Scheduler} is best, with"
                : $"Knowing lengths, {run.Scheduler} is best, with";
            string rule = comparison.OutcomeOf(winner)?.Rule is { Length: > 0 } line
                ? $" Its rule: {char.ToLowerInvariant(line[0])}{line[1..].TrimEnd('.')}."
                : "";
            yield return $"{who} {measure.Say(run)}.{rule}";
        }
    }

    private IEnumerable<string> Why() => Rival is null ? [] : Advantage.Of(contenders[0], Rival);

    private IEnumerable<string> Tail()
    {
        static long TailOf(RunSummary run) => run.Network?.P95Latency ?? run.MaxFlow ?? 0;
        RunSummary shortest = contenders.Select(run => run.Summary).MinBy(TailOf)!;
        double times = (double)TailOf(Best[0]) / Math.Max(1, TailOf(shortest));
        if (times >= LongTail)
        {
            string tail = measure == Measure.Latency ? "95% latency" : "worst flow";
            yield return $"{Best[0].Scheduler} pays in its tail: its {tail} is {Wording.Times(times)} that of {shortest.Scheduler}.";
        }
    }

    private IEnumerable<string> AgainstOthers()
    {
        if (runs is [{ Summary: { IsPolicy: false } other }, ..] && ScoreOf(runs[0]) < ScoreOf(contenders[0]))
        {
            string who = other.IsReplay
                ? $"The saved schedule {other.Scheduler}"
                : $"Seeing the future, {other.Scheduler}";
            yield return $"{who} has {measure.Say(other)}.";
        }
    }
}
