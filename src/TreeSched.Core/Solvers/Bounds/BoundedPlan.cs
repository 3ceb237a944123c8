namespace TreeSched.Core;

/// <summary>A schedule, its objective, and a proven bound on the optimum of its model.</summary>
internal sealed record BoundedPlan(Schedule Schedule, long Objective, long LowerBound);
