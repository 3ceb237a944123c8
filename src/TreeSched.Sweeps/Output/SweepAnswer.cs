using System.Globalization;

namespace TreeSched.Sweeps;

/// <summary>What a sweep of cores, load or switch cost answers: a headline, and the figures behind it. Each point counts its best policy.</summary>
internal sealed record SweepAnswer(string Headline, string Reason)
{
    /// <summary>The answer of the points along the first axis; null if that asks no such question.</summary>
    public static SweepAnswer? Of(SweepGrid grid, IEnumerable<PointSummary> slice)
    {
        SweepStep[] steps =
        [
            .. from point in grid.Input.Axes.Count > 0 ? slice : []
            let value = NumberIn(point.Point.Values[0])
            where value is not null && point.Best is not null
            let demand = grid.Input.Demands[point.Point]
            orderby value
            select new SweepStep(point.Point.Values[0], value.Value, demand, point, point.Best!),
        ];
        return steps.Length < 2
            ? null
            : grid.Input.Axes[0] switch
            {
                { Setting: Axis.Cores } when !grid.Input.WorkGrowsWithCores => CoresAnswer.Of(grid.Input, steps),
                { Key: Axis.Load or "arrivals.load" } => OfLoad(grid.Input.Measure, steps),
                { Setting: Axis.SwitchCost } => OfSwitchCost(grid.Input.Measure, steps),
                _ => null,
            };
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static SweepAnswer? OfLoad(Measure measure, SweepStep[] steps)
    {
        // An objective counts from tick 0, so it falls as the arrivals come sooner.
        if (measure == Measure.Objective)
        {
            return null;
        }

        SweepStep[] steady = Array.FindAll(steps, step => !step.IsOverloaded);
        string? overload = steps.ElementAtOrDefault(steady.Length) is { } first
            ? $"At load {first.Value} {LoadAdvice.QueueGrows}"
            : null;
        if (steady is not [{ } low, .., { } high])
        {
            string there = steady is [{ } only] ? $"At {only.Value}, {only.Best.Has(measure)}. " : "";
            SweepStep least = steps[steady.Length];
            return new(overload!, $"{there}{LowerLoads(least.Demand!)}{LoadAdvice.PercentHint(least.Number)}.");
        }

        string tail = (low.Best.Tail, high.Best.Tail) is ({ } from, { } to)
            ? $" The 99% flow goes from {Wording.Whole((long)from.Mean)} to {Wording.Whole((long)to.Mean)}."
            : "";
        return new(
            $"At load {high.Value} the {measure.FigureName} is {Wording.Times(high.Mean / low.Mean)} that at {low.Value}",
            $"At {low.Value}, {low.Best.Has(measure)}; at {high.Value}, {high.Best.Has(measure)}.{tail}{high.Unsettled}{(overload is null ? "" : $" {overload}.")}"
        );
    }

    private static string LowerLoads(Demand demand)
    {
        if (demand.LockLoad <= demand.CoreLoad)
        {
            return "Try two or more loads below 1";
        }

        decimal limit = Math.Round((decimal)(demand.CoreLoad / demand.LockLoad), 6, MidpointRounding.ToZero);
        return FormattableString.Invariant(
            $"The lock {Excerpt.Quote(demand.Lock)} keeps up only below {limit:0.######}, so try two or more loads there"
        );
    }

    private static SweepAnswer? OfSwitchCost(Measure measure, SweepStep[] steps)
    {
        static Standing? BestOf(SweepStep step, bool interrupts) =>
            step.Point.Standings.FirstOrDefault(row => row.First.IsPolicy && row.First.Preemptive == interrupts);
        if (Array.Exists(steps, step => step.IsOverloaded || BestOf(step, true) is null || BestOf(step, false) is null))
        {
            return null;
        }

        int paying = Array.FindLastIndex(
            steps,
            step => BestOf(step, true)!.Measure.Mean < BestOf(step, false)!.Measure.Mean
        );
        SweepStep at = steps[Math.Min(paying + 1, steps.Length - 1)];
        string headline =
            paying < 0 ? "Interrupting does not pay even at"
            : paying == steps.Length - 1 ? "Interrupting still pays at"
            : "Interrupting has stopped paying at";
        return new(
            $"{headline} a switch cost of {at.Value}",
            $"On average there, {BestOf(at, true)!.Has(measure)}, and {BestOf(at, false)!.Has(measure)}."
        );
    }
}
