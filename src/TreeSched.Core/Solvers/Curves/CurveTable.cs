using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// The recurrence of §3.2 with each table kept as a piecewise-linear curve, so that its cost does not depend on the
/// lengths. C_v(t), the least cost of v's subtree when v finishes at t, is weight(v)·cost(t) plus, for each child, the
/// least cost of the child's subtree among the finishes that do not collide with v. Time follows the number of pieces,
/// which is a few for each job on every generated shape, but can be made quadratic.
/// </summary>
/// <typeparam name="T">The type of costs. Arithmetic is checked, so too narrow a type throws and never misleads.</typeparam>
internal sealed class CurveTable<T>
    where T : struct, IBinaryInteger<T>
{
    // The pieces allowed besides a few for each job.
    private const int SparePieces = 20_000_000;

    private readonly CurveSum<T> sum = new();

    // Envelopes lie in the arena last node first, so a node's begins where the next node's ends.
    private readonly Arena<Piece<T>> arena = new();
    private int[] ends = [];
    private int[] bests = [];

    public TreeSolution Solve(TreeProblem problem, CancellationToken cancellation)
    {
        if (bests.Length < problem.Count)
        {
            (ends, bests) = (new int[problem.Count + 1], new int[problem.Count]);
        }

        arena.Reset(4 * problem.Count);
        ends[problem.Count] = 0;
        long[]? horizons = problem.Cost.IsFinishTime || problem.Orders is not null ? null : problem.Horizons();
        T total = T.Zero;
        for (int node = problem.Count - 1; node >= 0; node--)
        {
            cancellation.ThrowIfCancellationRequested();
            (T least, bests[node]) = Envelope<T>.Append(CurveOf(problem, node, horizons), arena);
            ends[node] = arena.Count <= SparePieces + (8L * problem.Count) ? arena.Count : throw TooManyPieces();
            total = checked(total + least);
        }

        return new TreeSolution(long.CreateSaturating(total), Finishes(problem));
    }

    private UnsupportedWorkloadException TooManyPieces() =>
        new(
            "the exact solver",
            $"gives up after {arena.Count:N0} pieces of cost curves, which would soon fill the memory",
            "sjf"
        );

    private Envelope<T> EnvelopeOf(int node) =>
        new(arena.Items[ends[node + 1]..ends[node]], bests[node] - ends[node + 1]);

    private ReadOnlySpan<Piece<T>> CurveOf(TreeProblem problem, int node, long[]? horizons)
    {
        (Forest forest, long[] lengths, long[] releases, int[] weights, CostFunction cost) = problem;
        sum.Reset(releases[node] + lengths[node]);
        AddOwnCost(cost, weights[node], horizons?[node] ?? long.MaxValue);
        for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
        {
            (long before, long after) = (lengths[node] + forest.Gaps[child], lengths[child] + forest.Gaps[child]);
            switch (problem.Orders?[child] ?? 0)
            {
                case 0:
                    EnvelopeOf(child).AddTo(sum, before, after);
                    break;
                case > 0:
                    EnvelopeOf(child).AddFollowing(sum, after);
                    break;
                default:
                    EnvelopeOf(child).AddPreceding(sum, before);
                    break;
            }
        }

        foreach (Window window in problem.Windows is { } windows ? windows[node] : [])
        {
            if (window.Last >= sum.FirstTick)
            {
                sum.BeginTerm();
                sum.Continue(Math.Max(window.First, sum.FirstTick), T.CreateTruncating(window.Penalty), 0);
                sum.Continue(window.Last + 1, T.Zero, 0);
            }
        }

        return sum.Pieces();
    }

    private void AddOwnCost(CostFunction cost, int weight, long horizon)
    {
        T factor = T.CreateTruncating(weight);
        sum.BeginTerm();
        sum.Continue(
            sum.FirstTick,
            checked(factor * T.CreateTruncating(cost.At(sum.FirstTick))),
            cost.IsFinishTime ? weight : 0
        );
        if (cost.IsFinishTime)
        {
            return;
        }

        foreach ((long from, long value) in cost.Steps[cost.FirstStepAfter(sum.FirstTick)..])
        {
            // Some optimum finishes by the horizon, so overstating the cost past it loses nothing and saves the other steps.
            sum.Continue(from, checked(factor * T.CreateTruncating(from > horizon ? cost.Steps[^1].Value : value)), 0);
            if (from > horizon)
            {
                break;
            }
        }
    }

    private long[] Finishes(TreeProblem problem)
    {
        (Forest forest, long[] lengths, _, _, _) = problem;
        long[] finishes = new long[problem.Count];
        for (int node = 0; node < finishes.Length; node++)
        {
            if (node < forest.RootCount)
            {
                finishes[node] = EnvelopeOf(node).BestFinish;
            }

            for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
            {
                (long gap, int order) = (forest.Gaps[child], problem.Orders?[child] ?? 0);
                finishes[child] = EnvelopeOf(child)
                    .FinishOutside(
                        order > 0 ? 0 : finishes[node] - lengths[node] - gap,
                        order < 0 ? null : finishes[node] + gap + lengths[child]
                    );
            }
        }

        return finishes;
    }
}
