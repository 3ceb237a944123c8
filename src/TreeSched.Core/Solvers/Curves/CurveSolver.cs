namespace TreeSched.Core;

/// <summary>The least objective, penalties included, and finish times in node order that reach it.</summary>
internal readonly record struct TreeSolution(long Objective, long[] Finishes);

/// <summary>
/// The exact non-preemptive solver for forests. It works in 64 bits, and again in 128 if a value on the way overflows.
/// An instance keeps its buffers from one problem to the next.
/// </summary>
internal sealed class CurveSolver
{
    private readonly CurveTable<long> narrow = new();

    /// <exception cref="WorkloadException">The optimum passes 2^63.</exception>
    /// <exception cref="UnsupportedWorkloadException">The curves have too many pieces.</exception>
    public TreeSolution Solve(TreeProblem problem, CancellationToken cancellation = default) =>
        SolveAsHelper(problem, cancellation) is { Objective: < long.MaxValue } solution
            ? solution
            : throw WorkloadException.ObjectiveTooLarge();

    /// <summary>The same for a caller whose own objective may be smaller: an optimum past 2^63 is given as the largest long.</summary>
    public TreeSolution SolveAsHelper(TreeProblem problem, CancellationToken cancellation)
    {
        try
        {
            return narrow.Solve(problem, cancellation);
        }
        catch (OverflowException)
        {
            return SolveWide(problem, cancellation);
        }
    }

    private static TreeSolution SolveWide(TreeProblem problem, CancellationToken cancellation)
    {
        try
        {
            return new CurveTable<Int128>().Solve(problem, cancellation);
        }
        catch (OverflowException)
        {
            throw WorkloadException.ObjectiveTooLarge();
        }
    }
}
