namespace TreeSched.Sweeps;

/// <summary>A point along a sweep's first axis, with its best policy.</summary>
/// <param name="Value">The axis's value there, as it was given.</param>
/// <param name="Number">The same as a number.</param>
/// <param name="Demand">What its arrivals ask of the machine, if it has any.</param>
/// <param name="Point">The schedulers there.</param>
/// <param name="Best">The best policy of them.</param>
internal sealed record SweepStep(string Value, double Number, Demand? Demand, PointSummary Point, Standing Best)
{
    // From this load on, a queue takes thousands of arrivals to settle.
    private const double HighLoad = 0.8;
    private const int ManyArrivals = 2_000;

    public double Mean => Best.Measure.Mean;

    /// <summary>Whether there is no steady figure to compare.</summary>
    public bool IsOverloaded => Demand is { OverloadsCores: true } or { OverloadsLock: true };

    /// <summary>A sentence to add where the queue had no time to settle; else empty.</summary>
    public string Unsettled =>
        Demand?.Load >= HighLoad && Best.First.Groups < ManyArrivals
            ? " So short a stream understates the waits at high load; raise --arrivals."
            : "";
}
