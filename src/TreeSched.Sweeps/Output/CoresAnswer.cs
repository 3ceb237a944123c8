namespace TreeSched.Sweeps;

/// <summary>How many cores pay, as far as a sweep's points show it. Where the earliest possible finish is known, it must agree.</summary>
internal static class CoresAnswer
{
    // More cores pay while they take this part off the figure.
    private const double WorthIt = 0.05;

    // That they stop paying takes a machine this many times as large to show: 16 equal jobs take as long on 15 cores as on 8.
    private const int WideEnough = 2;

    /// <param name="input">What was swept.</param>
    /// <param name="steps">Two or more, by rising cores.</param>
    public static SweepAnswer Of(SweptInput input, SweepStep[] steps)
    {
        int overloaded = Array.FindLastIndex(steps, step => step.IsOverloaded) + 1;
        if (overloaded >= steps.Length - 1)
        {
            return OfOverload(input.Measure, steps[overloaded - 1], steps.ElementAtOrDefault(overloaded));
        }

        double least = steps[overloaded..].Min(step => step.Mean);
        int enough = Array.FindIndex(steps, overloaded, step => IsNear(least, step.Best));
        (SweepStep at, SweepStep last) = (steps[enough], steps[^1]);
        string reason = $"With {at.Value}, {at.Best.Has(input.Measure)}";
        string stop = StopPaying(at, enough > 0 ? (long)steps[enough - 1].Number : at.Demand?.TooFewCores ?? 0);
        bool isWide = last.Number >= WideEnough * at.Number;
        long? earliest = input.EarliestFinishAt(at.Point.Point);
        bool isAtEarliest = earliest is not null && IsNear(earliest.Value, at.Best);
        if (isAtEarliest && !isWide)
        {
            reason += $"; no number of cores finishes before {Wording.Whole(earliest!.Value)}.";
            return new(stop, reason + (StillGaining(at, last) ?? Lagging(last, earliest.Value)));
        }

        // Only arrivals let a seed change the number of jobs.
        long mostOfUse = last.Demand is null ? last.Best.First.Jobs : long.MaxValue;
        bool fitsAll = last.Number >= mostOfUse;
        if (at == last && fitsAll)
        {
            return new(stop, $"{reason}, and there is a core for every job.");
        }

        if (at == last)
        {
            SweepStep before = steps[^2];
            return new(
                $"{last.Value} cores still beat {before.Value}",
                $"{reason}, {Wording.Percent(1 - (last.Mean / before.Mean))} less than with {before.Value}. Try more to see where that ends."
            );
        }

        double gain = 1 - (steps[(enough + 1)..].Min(step => step.Mean) / Math.Max(at.Mean, double.Epsilon));
        string more = gain <= 0 || at.Mean == 0 ? "gain nothing more" : $"take only {Wording.Percent(gain)} off that";
        reason += $"; up to {last.Value} cores {more}.{StillGaining(at, last)}{at.Unsettled}";
        return fitsAll || (isWide && (earliest is null || isAtEarliest))
            ? new(stop, reason)
            : new(
                $"Going from {at.Value} to {last.Value} cores gains little",
                $"{reason} Try {Math.Min(WideEnough * (long)last.Number, mostOfUse)} to see whether more pay."
            );
    }

    private static bool IsNear(double figure, Standing row) => figure >= (1 - WorthIt) * row.Measure.Mean;

    private static SweepAnswer OfOverload(Measure measure, SweepStep overloaded, SweepStep? steady)
    {
        Demand demand = overloaded.Demand!;
        if (demand.OverloadsLock)
        {
            return new(
                $"At the lock {Excerpt.Quote(demand.Lock)} {LoadAdvice.QueueGrows}",
                $"Its jobs bring {Wording.Mean(demand.LockLoad)} ticks of work in a tick and run one at a time, however many cores there are."
            );
        }

        string there = steady is null ? "" : $"With {steady.Value}, {steady.Best.Has(measure)}. ";
        return new(
            $"On {Wording.Count((long)overloaded.Number, "core")} {LoadAdvice.QueueGrows}",
            $"{there}Try two or more numbers above {demand.TooFewCores}."
        );
    }

    /// <param name="enough">The first step that is enough.</param>
    /// <param name="tooFew">The most cores that are known not to be, or 0.</param>
    private static string StopPaying(SweepStep enough, long tooFew) =>
        enough.Number <= tooFew + 1 ? $"More cores stop paying at {enough.Value}"
        : tooFew == 0 ? $"More cores stop paying at {enough.Value} or fewer"
        : $"More cores stop paying between {tooFew} and {enough.Value}";

    /// <summary>A user's system may have a worse policy than the best, and that may need more cores.</summary>
    private static string? StillGaining(SweepStep enough, SweepStep last) =>
        (
            from few in enough.Point.Standings
            join many in last.Point.Standings on few.Scheduler equals many.Scheduler
            where few.First.IsPolicy && !IsNear(many.Measure.Mean, few)
            let gain = 1 - (many.Measure.Mean / few.Measure.Mean)
            orderby gain descending
            select $" But {few.Scheduler} still gains {Wording.Percent(gain)} from {enough.Value} to {last.Value}."
        ).FirstOrDefault();

    /// <summary>The same for machines beyond the largest that was tried.</summary>
    private static string? Lagging(SweepStep last, long earliest) =>
        last.Point.Standings.Where(row => row.First.IsPolicy && !IsNear(earliest, row)).MaxBy(row => row.Measure.Mean)
            is { } worst
            ? $" But with {last.Value}, {worst.Scheduler} takes {Wording.Percent((worst.Measure.Mean / earliest) - 1)} longer than that, and may gain from more."
            : null;
}
