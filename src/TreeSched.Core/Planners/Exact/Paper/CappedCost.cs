namespace TreeSched.Core;

/// <summary>
/// Arithmetic on costs that stops at 2^63. Costs are only added and compared, so every value under the cap is exact,
/// and a choice that is too dear or impossible loses to any other.
/// </summary>
internal static class CappedCost
{
    public const ulong Cap = 1UL << 63;

    public static ulong Add(ulong first, ulong second) => first >= Cap - second ? Cap : first + second;

    /// <summary>What a job of this weight pays for this finish time.</summary>
    public static ulong Of(CostFunction cost, int weight, long finish) =>
        Math.BigMul((ulong)weight, (ulong)cost.At(finish), out ulong low) == 0 ? Math.Min(low, Cap) : Cap;

    /// <exception cref="WorkloadException">The cost has reached the cap.</exception>
    public static long ToObjective(ulong cost) => cost < Cap ? (long)cost : throw WorkloadException.ObjectiveTooLarge();
}
