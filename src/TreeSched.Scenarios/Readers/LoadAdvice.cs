namespace TreeSched.Scenarios;

/// <summary>The notes on the rate of arrivals. They are listed apart, since a sweep that sets the load leaves them out.</summary>
internal static class LoadAdvice
{
    public const string QueueGrows = "the queue grows for as long as work arrives";

    // A load this large was probably meant as a percentage.
    private const double LikelyPercent = 10;

    /// <summary>Who gives a service other cores may well expect the same traffic on them.</summary>
    public static void NoteScaledArrivals(MachineSpec stated, Import import)
    {
        if (
            import is { Options: { Cores: { } cores, Load: null }, Findings.Arrivals.Stated.Load: { } load }
            && stated.Cores is { } own
            && own != cores
        )
        {
            string advice = load * own / cores is >= Arrivals.LeastLoad and <= Arrivals.MostLoad and double same
                ? FormattableString.Invariant(
                    $"; for the traffic of the input's {Excerpt.Count(own, "core")}, add --load {same:0.##########}"
                )
                : "";
            Note(import, $"the load is a share of the cores, so the traffic changes with --cores{advice}");
        }
    }

    public static void NoteOverload(Arrivals arrivals, Demand demand, Import import)
    {
        if (demand.CoreLoad >= 1)
        {
            string where = arrivals.Load is null
                ? $"on {Excerpt.Count(demand.TooFewCores, "core")} or fewer"
                : "at a load of 1 or more";
            Note(import, $"{where} {QueueGrows}{(arrivals.Load >= LikelyPercent ? "; 85% is written 0.85" : "")}");
        }

        if (demand.LockLoad >= 1)
        {
            Note(import, $"at the lock {Excerpt.Quote(demand.Lock)} {QueueGrows}, on any number of cores");
        }
    }

    private static void Note(Import import, string note)
    {
        import.Note(note);
        import.Findings.LoadNotes.Add(import.Notes[^1]);
    }
}
