namespace TreeSched.Core;

/// <summary>One step of a <see cref="CostFunction"/>.</summary>
/// <param name="From">The first finish time that costs <paramref name="Value"/>.</param>
/// <param name="Value">The cost until the next step.</param>
public readonly record struct CostStep(long From, long Value);

/// <summary>What a job pays for its finish time: that time itself, or a non-decreasing step function of it.</summary>
public sealed class CostFunction
{
    private readonly CostStep[] steps;
    private readonly long[] beginnings;

    private CostFunction(CostStep[] steps) => (this.steps, beginnings) = (steps, [.. steps.Select(step => step.From)]);

    /// <summary>The cost that equals the finish time.</summary>
    public static CostFunction FinishTime { get; } = new([]);

    /// <summary>Whether the cost is the finish time itself.</summary>
    public bool IsFinishTime => steps.Length == 0;

    /// <summary>The steps in order of time; empty for <see cref="FinishTime"/>.</summary>
    public ReadOnlySpan<CostStep> Steps => steps;

    /// <summary>Creates a step function. A finish before the first step costs nothing.</summary>
    /// <exception cref="WorkloadException">There is no step, or one is out of order or out of range.</exception>
    public static CostFunction FromSteps(IEnumerable<CostStep> steps)
    {
        CostStep[] all = [.. steps];
        if (all.Length == 0)
        {
            throw new WorkloadException(
                WorkloadPart.Whole,
                0,
                "cost",
                "the cost has no steps; add one, or leave the cost out"
            );
        }

        for (int i = 0; i < all.Length; i++)
        {
            (long from, long value) = all[i];
            WorkloadException.RequireRange(WorkloadPart.CostStep, i, "from", from, 0, Limits.MaxTime);
            WorkloadException.RequireRange(WorkloadPart.CostStep, i, "value", value, 0, Limits.MaxTime);
            if (i > 0 && from <= all[i - 1].From)
            {
                throw new WorkloadException(
                    WorkloadPart.CostStep,
                    i,
                    "from",
                    $"the step from {from} follows one from {all[i - 1].From}; list the steps by rising time"
                );
            }

            if (i > 0 && value < all[i - 1].Value)
            {
                throw new WorkloadException(
                    WorkloadPart.CostStep,
                    i,
                    "value",
                    $"the cost falls from {all[i - 1].Value} to {value}; a later finish must cost at least as much"
                );
            }
        }

        return new CostFunction(all);
    }

    /// <summary>The cost of finishing at the given tick.</summary>
    public long At(long finish) => IsFinishTime ? finish : StepAt(finish);

    /// <summary>The index of the first step that begins after the tick, or the number of steps.</summary>
    internal int FirstStepAfter(long tick) =>
        beginnings.AsSpan().BinarySearch(tick) is int found && found >= 0 ? found + 1 : ~found;

    private long StepAt(long finish) => FirstStepAfter(finish) is > 0 and int next ? steps[next - 1].Value : 0;
}
