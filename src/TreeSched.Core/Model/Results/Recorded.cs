namespace TreeSched.Core;

/// <summary>What a recording itself took, in ticks, to set beside a simulation of it.</summary>
/// <param name="MeanFlow">The mean over its groups.</param>
/// <param name="Makespan">Only for one run of a command, a build or a workflow.</param>
internal sealed record Recorded(double MeanFlow, long? Makespan = null)
{
    public static Recorded OfOneRun(long nanoseconds, Duration tick)
    {
        double ticks = (double)nanoseconds / tick.Nanoseconds;
        return new Recorded(ticks, (long)Math.Round(ticks));
    }
}
