namespace TreeSched.Scenarios;

/// <summary>What steady arrivals ask of a machine. A load of 1 takes all the time there is. Each lock counts alone, and switches not at all.</summary>
/// <param name="BusyCores">The work that arrives in a tick.</param>
/// <param name="CoreLoad">The same for each core; 0 if they have no limit.</param>
/// <param name="Lock">The lock that is held longest, if there is any.</param>
/// <param name="LockLoad">The work that arrives for that lock in a tick.</param>
internal sealed record Demand(double BusyCores, double CoreLoad, string? Lock, double LockLoad)
{
    // A load of exactly 1 must stay that through the divisions.
    private const int Digits = 9;

    public double Load => Math.Max(CoreLoad, LockLoad);

    public bool OverloadsCores => CoreLoad >= 1;

    public bool OverloadsLock => LockLoad >= 1;

    /// <summary>The most cores that cannot keep up; 0 if one can.</summary>
    public long TooFewCores => (long)BusyCores;

    /// <summary>The mean of those of several seeds, with the lock of the first.</summary>
    public static Demand MeanOf(List<Demand> seeds)
    {
        double Mean(Func<Demand, double> part) => Math.Round(seeds.Average(part), Digits);
        return new(Mean(one => one.BusyCores), Mean(one => one.CoreLoad), seeds[0].Lock, Mean(one => one.LockLoad));
    }

    /// <summary>The demand of these jobs, if as many arrive in every so many ticks.</summary>
    public static Demand Of(Workload jobs, double ticks)
    {
        Workload actual = jobs.AsActual;
        double PerTick(double work) => work == 0 ? 0 : Math.Round(work / ticks, Digits);
        double busy = PerTick(actual.WorkOfGroups().Sum());
        Demand demand = new(busy, busy / jobs.Machine.Cores ?? 0, null, 0);
        if (actual.BusiestLock() is not (int held, long locked))
        {
            return demand;
        }

        return demand with { Lock = actual.Graph.Locks!.NameOf(held), LockLoad = PerTick(locked) };
    }
}
