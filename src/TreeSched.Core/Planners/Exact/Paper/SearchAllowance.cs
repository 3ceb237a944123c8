namespace TreeSched.Core;

/// <summary>How long <c>exhaustive</c> may search: until the time limit if there is one, and otherwise for a count of steps.</summary>
internal sealed class SearchAllowance(PlanContext context, int jobs)
{
    private const long BaseSteps = 20_000_000;
    private const long StepsPerJob = 100;
    private const int StepsPerReport = 1 << 14;

    private readonly long limit = BaseSteps + (StepsPerJob * jobs);
    private long steps;

    /// <summary>Whether a step was refused, so that the search proves nothing.</summary>
    public bool RanOut { get; private set; }

    public bool TakeStep()
    {
        if (!RanOut && steps++ % StepsPerReport == 0)
        {
            RanOut =
                !context.Continue("trying orders", Math.Min(1, (double)steps / limit))
                || (context.Options.TimeLimit is null && steps > limit);
        }

        return !RanOut;
    }
}
