namespace TreeSched.Scenarios;

/// <summary>The notes on the rate of arrivals. They are listed apart, since a sweep that sets the load leaves them out.</summary>
internal static class LoadAdvice
{
    public const string QueueGrows = "the queue grows for as long as work arrives";
    public const string OnlyLength = "the queue keeps growing, so the figures only tell how long the stream is";

    /// <summary>A hint to add if a load is so large that it was probably meant as a percentage.</summary>
    public static string PercentHint(double? load) => load >= 10 ? "; 85% is written 0.85" : "";

    /// <summary>Names the machines that cannot keep up, as in "13 cores or fewer".</summary>
    public static string TooFew(Demand demand) =>
        demand.TooFewCores == 1 ? "1 core" : $"{Excerpt.Count(demand.TooFewCores, "core")} or fewer";

    /// <summary>Where a queue grows without end, as in "on 1 core"; null if none does.</summary>
    public static string? Overload(Demand? demand) =>
        demand is { OverloadsLock: true } ? $"at the lock {Excerpt.Quote(demand.Lock)}"
        : demand is { OverloadsCores: true } ? $"on {TooFew(demand)}"
        : null;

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
        if (demand.OverloadsCores)
        {
            string where = arrivals.Load is null ? $"on {TooFew(demand)}" : "at a load of 1 or more";
            Note(import, $"{where} {QueueGrows}{PercentHint(arrivals.Load)}");
        }

        if (demand.OverloadsLock)
        {
            Note(import, $"{Overload(demand)} {QueueGrows} at this rate");
        }
    }

    private static void Note(Import import, string note)
    {
        import.Note(note);
        import.Findings.LoadNotes.Add(import.Notes[^1]);
    }
}
