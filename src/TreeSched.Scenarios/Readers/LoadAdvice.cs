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
    public static string? Overload(Scenario scenario) =>
        scenario.Demand switch
        {
            { OverloadsCores: true, OverloadsLock: true } both => $"{AtCores(both, scenario.Load)} and {AtLock(both)}",
            { OverloadsCores: true } cores => AtCores(cores, scenario.Load),
            { OverloadsLock: true } locked => AtLock(locked),
            _ => null,
        };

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
            Note(import, $"{AtCores(demand, arrivals.Load)} {QueueGrows}{PercentHint(arrivals.Load)}");
        }

        if (demand.OverloadsLock)
        {
            Note(import, $"{AtLock(demand)} {QueueGrows} at this rate");
        }
    }

    /// <summary>A load is a share of the cores, so under one no number of them is enough.</summary>
    private static string AtCores(Demand demand, double? load) =>
        load is null ? $"on {TooFew(demand)}" : "at a load of 1 or more";

    private static string AtLock(Demand demand) => $"at the lock {Excerpt.Quote(demand.Lock)}";

    private static void Note(Import import, string note)
    {
        import.Note(note);
        import.Findings.LoadNotes.Add(import.Notes[^1]);
    }
}
