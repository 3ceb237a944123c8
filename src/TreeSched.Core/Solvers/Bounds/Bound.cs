namespace TreeSched.Core;

/// <summary>A lower bound, and whether it is known to be the optimum itself.</summary>
internal sealed record Bound(long Value, bool IsOptimum);
