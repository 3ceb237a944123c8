using System.Globalization;

namespace TreeSched.Sweeps;

/// <summary>What a sweep of cores, load or switch cost answers: a headline, and the figures behind it. Each point counts its best policy.</summary>
internal sealed record SweepAnswer(string Headline, string Reason)
{
    // More cores pay while they take this part off the figure.
    private const double WorthIt = 0.05;

    // That they stop paying takes a machine this many times as large to show.
    private const double WideEnough = 1.5;

    // From this load on, a queue takes thousands of arrivals to settle.
    private const double HighLoad = 0.8;
    private const int ManyArrivals = 2_000;

    private const string QueueGrows = "the queue grows for as long as work arrives";

    /// <summary>The answer of the points along the first axis; null if that asks no such question.</summary>
    public static SweepAnswer? Of(SweepGrid grid, IEnumerable<PointSummary> slice)
    {
        Step[] steps =
        [
            .. from point in grid.Input.Axes.Count > 0 ? slice : []
            let value = NumberIn(point.Point.Values[0])
            where value is not null && point.Best is not null
            orderby value
            select new Step(point.Point.Values[0], value.Value, grid.Input.LoadAt(point.Point), point, point.Best!),
        ];
        return steps.Length < 2
            ? null
            : grid.Input.Axes[0] switch
            {
                { Setting: Axis.Cores } when !grid.Input.WorkGrowsWithCores => OfCores(grid.Input, steps),
                { Key: Axis.Load or "arrivals.load" } => OfLoad(grid.Input.Measure, steps),
                { Setting: Axis.SwitchCost } => OfSwitchCost(grid.Input.Measure, steps),
                _ => null,
            };
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static SweepAnswer OfCores(SweptInput input, Step[] steps)
    {
        Measure measure = input.Measure;
        int overloaded = steps.Count(step => step.IsOverloaded);
        if (overloaded >= steps.Length - 1)
        {
            string tooFew = Wording.Count((long)steps[overloaded - 1].Number, "core");
            string steady = steps[overloaded..] is [{ } only] ? $"With {only.Value}, {Has(measure, only.Best)}. " : "";
            return new($"On {tooFew} {QueueGrows}", $"{steady}Try more cores.");
        }

        double least = steps[overloaded..].Min(step => step.Mean);
        int enough = Array.FindIndex(steps, overloaded, step => least >= (1 - WorthIt) * step.Mean);
        (Step at, Step last) = (steps[enough], steps[^1]);
        string there = $"With {at.Value}, {Has(measure, at.Best)}";
        if (at == last && input.ChainAt(last.Point.Point) is { } chain && chain >= (1 - WorthIt) * last.Mean)
        {
            return new(
                StopPaying(steps, enough),
                $"{there}; the longest chain of jobs takes {Wording.Whole(chain)} on any number of cores."
            );
        }

        if (at == last)
        {
            return new(
                $"{last.Value} cores still beat {steps[^2].Value}",
                $"{there}, {Wording.Percent(1 - (last.Mean / steps[^2].Mean))} less than with {steps[^2].Value}. Try more to see where that ends."
            );
        }

        double gain = 1 - (steps[(enough + 1)..].Min(step => step.Mean) / Math.Max(at.Mean, double.Epsilon));
        string more = gain <= 0 || at.Mean == 0 ? "gain nothing more" : $"take only {Wording.Percent(gain)} off that";
        string headline =
            last.Number < WideEnough * at.Number
                ? $"Going from {at.Value} to {last.Value} cores gains little"
                : StopPaying(steps, enough);
        return new(headline, $"{there}; up to {last.Value} cores {more}.{StillGaining(at, last)}{Unsettled(at)}");
    }

    private static string StopPaying(Step[] steps, int enough)
    {
        Step at = steps[enough];
        return enough == 0 && at.Number > 1 ? $"More cores stop paying at {at.Value} or fewer"
            : enough > 0 && at.Number > steps[enough - 1].Number + 1
                ? $"More cores stop paying between {steps[enough - 1].Value} and {at.Value}"
            : $"More cores stop paying at {at.Value}";
    }

    /// <summary>A user's system may have a worse policy than the best, and that may need more cores.</summary>
    private static string StillGaining(Step enough, Step last) =>
        (
            from few in enough.Point.Standings
            join many in last.Point.Standings on few.Scheduler equals many.Scheduler
            where few.First.IsPolicy && many.Measure.Mean < (1 - WorthIt) * few.Measure.Mean
            let gain = 1 - (many.Measure.Mean / few.Measure.Mean)
            orderby gain descending
            select $" But {few.Scheduler} still gains {Wording.Percent(gain)} from {enough.Value} to {last.Value}."
        ).FirstOrDefault("");

    private static SweepAnswer? OfLoad(Measure measure, Step[] steps)
    {
        // An objective counts from tick 0, so it falls as the arrivals come sooner.
        if (measure == Measure.Objective)
        {
            return null;
        }

        Step[] steady = Array.FindAll(steps, step => !step.IsOverloaded);
        string? overload = steps.ElementAtOrDefault(steady.Length) is { } first
            ? $"At load {first.Value} {QueueGrows}"
            : null;
        if (steady is not [{ } low, .., { } high])
        {
            string advice = steady is [{ } only]
                ? $"At {only.Value}, {Has(measure, only.Best)}. Try another load below 1."
                : "Try loads below 1, where 85% is written 0.85.";
            return new(overload!, advice);
        }

        string tail = (low.Best.Tail, high.Best.Tail) is ({ } from, { } to)
            ? $" The 99% flow goes from {Wording.Whole((long)from.Mean)} to {Wording.Whole((long)to.Mean)}."
            : "";
        return new(
            $"At load {high.Value} the {measure.FigureName} is {Wording.Times(high.Mean / low.Mean)} that at {low.Value}",
            $"At {low.Value}, {Has(measure, low.Best)}; at {high.Value}, {Has(measure, high.Best)}.{tail}{Unsettled(high)}{(overload is null ? "" : $" {overload}.")}"
        );
    }

    private static string Unsettled(Step step) =>
        step.Load >= HighLoad && step.Best.First.Groups < ManyArrivals
            ? " So short a stream understates the waits at high load; raise --arrivals."
            : "";

    private static SweepAnswer? OfSwitchCost(Measure measure, Step[] steps)
    {
        static Standing? BestOf(Step step, bool interrupts) =>
            step.Point.Standings.FirstOrDefault(row => row.First.IsPolicy && row.First.Preemptive == interrupts);
        if (Array.Exists(steps, step => BestOf(step, true) is null || BestOf(step, false) is null))
        {
            return null;
        }

        int paying = Array.FindLastIndex(
            steps,
            step => BestOf(step, true)!.Measure.Mean < BestOf(step, false)!.Measure.Mean
        );
        Step at = steps[Math.Min(paying + 1, steps.Length - 1)];
        string headline =
            paying < 0 ? "Interrupting does not pay even at"
            : paying == steps.Length - 1 ? "Interrupting still pays at"
            : "Interrupting has stopped paying at";
        return new(
            $"{headline} a switch cost of {at.Value}",
            $"On average there, {Has(measure, BestOf(at, true)!)}, and {Has(measure, BestOf(at, false)!)}."
        );
    }

    private static string Has(Measure measure, Standing row) =>
        $"{row.Scheduler} has {measure.Say(measure.Format(row.Measure.Mean))}";

    private sealed record Step(string Value, double Number, double? Load, PointSummary Point, Standing Best)
    {
        public double Mean => Best.Measure.Mean;

        /// <summary>Whether there is no steady figure to compare.</summary>
        public bool IsOverloaded => Load >= 1;
    }
}
