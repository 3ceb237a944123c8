namespace TreeSched.Core;

/// <summary>Two jobs that share a resource and may never run in the same tick.</summary>
/// <param name="First">One job's index.</param>
/// <param name="Second">The other job's index.</param>
/// <param name="Gap">The idle ticks required between a run of one and a run of the other.</param>
public readonly record struct Conflict(int First, int Second, long Gap = 0);
