namespace TreeSched.Core;

/// <summary>
/// The prices of a core that a good schedule implies. Going back in time from a moment with a free core, the price rises with
/// the density, in weight for each tick of work, of the least dense job that runs: that is what a core less would put off.
/// </summary>
internal sealed class ImpliedPrices
{
    private readonly long origin;
    private readonly long step;
    private readonly float[] prices;

    /// <param name="workload">Any workload; without a limit on cores, all prices are 0.</param>
    /// <param name="schedule">The good schedule.</param>
    /// <param name="step">The ticks of a cell.</param>
    /// <param name="densities">Each group's weight for a tick of its work.</param>
    /// <param name="fall">How steeply the price falls in a cell, for the share of the cores that are free there.</param>
    public ImpliedPrices(Workload workload, Schedule schedule, long step, double[] densities, double fall)
    {
        (origin, this.step) = (schedule.Runs.ToArray().Min(run => run.Start), step);
        prices = new float[((schedule.Runs.ToArray().Max(run => run.End) - origin) / step) + 1];
        if (workload.Machine.Cores is not { } cores)
        {
            return;
        }

        (double[] busy, double[] least) = (new double[prices.Length], new double[prices.Length]);
        Array.Fill(least, double.MaxValue);
        foreach ((int job, long start, long end) in schedule.Runs)
        {
            for (long cell = (start - origin) / step; origin + (cell * step) < end; cell++)
            {
                long from = origin + (cell * step);
                busy[cell] += (double)(Math.Min(end, from + step) - Math.Max(start, from)) / step / cores;
                least[cell] = Math.Min(least[cell], densities[workload.Grouping.Of(job)]);
            }
        }

        double price = 0;
        for (int cell = prices.Length - 1; cell >= 0; cell--)
        {
            double before =
                busy[cell] > 0.5 ? (price + (least[cell] * step)) / (1 + (fall * Math.Max(0, 1 - busy[cell]))) : 0;
            (prices[cell], price) = ((float)((before + price) / 2), before);
        }
    }

    public float At(long tick) =>
        tick >= origin && (tick - origin) / step < prices.Length ? prices[(tick - origin) / step] : 0;

    /// <summary>The highest of the prices at a few ticks of a stretch.</summary>
    public float HighestIn(long from, long to) =>
        Enumerable.Range(0, 9).Max(eighth => At(from + ((to - from) / 8 * eighth)));
}
