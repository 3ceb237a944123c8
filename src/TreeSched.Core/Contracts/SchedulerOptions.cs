using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// Settings for one run. A scheduler reads those that apply to it. A value out of range throws
/// <see cref="ArgumentOutOfRangeException"/> when it is set.
/// </summary>
public sealed record SchedulerOptions
{
    internal const double LeastEpsilon = 0.000001;
    internal const double MostEpsilon = 100;

    /// <summary>The seed of every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How far above the optimum an approximation may be, from 0.000001 to 100: 0.05 is 5%.</summary>
    public double Epsilon
    {
        get;
        init => field = Within(value, LeastEpsilon, MostEpsilon);
    } = 0.05;

    /// <summary>The ticks in a turn of round-robin, from 1 to <see cref="Limits.MaxTime"/>, or null to scale it to the lengths.</summary>
    public long? Quantum
    {
        get;
        init => field = value is { } ticks ? Within(ticks, 1, Limits.MaxTime) : null;
    }

    /// <summary>The ticks that a message between neighbours takes, from 0 to <see cref="Limits.MaxTime"/>.</summary>
    public long Latency
    {
        get;
        init => field = Within(value, 0, Limits.MaxTime);
    } = 1;

    /// <summary>The real time, up to 49 days, after which a search hands in what it has. Without it, searches stop on a count of work.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value is { } limit ? Within(limit, TimeSpan.Zero, TimeSpan.FromDays(49)) : null;
    }

    /// <summary>The bytes that a solver's tables may take, at least 1.</summary>
    public long MemoryBudget
    {
        get;
        init => field = Within(value, 1, long.MaxValue);
    } = 2L << 30;

    /// <summary>A network's result holds the hops of as many packets, from the first, as fit this number. Its figures cover all.</summary>
    public long HopsToKeep
    {
        get;
        init => field = Within(value, 0, long.MaxValue);
    } = 100_000;

    /// <summary>Whether a result of jobs may come without its schedule, for a caller that reads only finishes and figures.</summary>
    internal bool DropsRuns { get; init; }

    /// <summary>Where runs that are given these same settings share the plans that one builds on another, by planner.</summary>
    internal Memo<Type, Plan>? SharedPlans { get; init; }

    /// <summary>The budget, or half the memory that the process may have if that is less.</summary>
    internal long UsableMemory => Math.Min(MemoryBudget, HalfOfMemory);

    private static long HalfOfMemory { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    // CompareTo puts NaN below every number.
    private static T Within<T>(T value, T least, T most, [CallerMemberName] string name = "")
        where T : IComparable<T> =>
        value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                FormattableString.Invariant($"{name} {value} is out of range; use a value from {least} to {most}")
            );
}
