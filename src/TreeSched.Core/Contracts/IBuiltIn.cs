namespace TreeSched.Core;

/// <summary>
/// Marks a scheduler of our own, which no plug-in can be. Its <see cref="SchedulerInfo.Understands"/> and
/// <see cref="SchedulerInfo.Traits"/> count, its instances share no state, and the engine takes its bound as proven.
/// </summary>
internal interface IBuiltIn : IScheduler;

/// <summary>What the engine and the tool may know of a built-in scheduler.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>A planner whose memory follows the size of its input, so that it can run beside others.</summary>
    Frugal = 1,

    /// <summary>Wherever <c>LowerBounds</c> is exact, it finds that same bound by the same method.</summary>
    SolvesTheBound = 2,

    /// <summary>It breaks ties by the order of the input's rows.</summary>
    TiesByRow = 4,

    /// <summary>It goes by arrival, so that equal releases are ties.</summary>
    ByArrival = 8,

    /// <summary>It starts fewer runs with a larger <see cref="SchedulerOptions.Quantum"/>.</summary>
    TakesTurns = 16,

    /// <summary>A policy whose result hangs on <see cref="SchedulerOptions.Seed"/>.</summary>
    DrawsLots = 32,
}
