using System.Numerics;
using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// The recurrence of <see cref="CoreProof"/> again, in floating point and with the starts that reach its value. It only
/// steers the prices, so it may be fast where the proof is plain. Costs count from each job's earliest finish.
/// </summary>
internal sealed class CoreTable
{
    private readonly CoreLayout layout;
    private readonly TreeProblem problem;
    private readonly int[] offsets;
    private readonly double[] rows;
    private readonly int[] cells;
    private readonly double[] paid;
    private readonly double[] ramp;
    private readonly double[] spare;
    private double[] prices = [];

    public CoreTable(CoreLayout layout)
    {
        (this.layout, problem) = (layout, layout.Problem);
        offsets = [0, .. layout.First.Zip(layout.Last, (first, last) => last - first + 1)];
        Groups.Accumulate(offsets);
        (rows, cells, Starts) = (new double[layout.Size], new int[problem.Count], new long[problem.Count]);
        (paid, spare) = (new double[layout.Cells + 1], new double[layout.Cells + 1]);
        ramp = [.. Enumerable.Range(0, layout.Cells + 1).Select(cell => (double)cell)];
    }

    /// <summary>Each node's start in the last solution, counted from the layout's origin.</summary>
    public long[] Starts { get; }

    /// <summary>Solves for the given prices, and gives the bound less what the jobs cost at their earliest.</summary>
    /// <param name="tuned">The price of each cell.</param>
    /// <param name="demand">Receives the mean number of jobs that run in each cell.</param>
    public double Solve(double[] tuned, double[] demand)
    {
        prices = tuned;
        for (int cell = 0; cell < prices.Length; cell++)
        {
            paid[cell + 1] = paid[cell] + (prices[cell] * layout.Grid);
        }

        double value = -layout.Cores * paid[^1];
        for (int node = problem.Count - 1; node >= 0; node--)
        {
            Span<double> row = RowOf(node);
            FillOwnCosts(node, row);
            for (int child = problem.Forest.FirstChild[node]; child < problem.Forest.FirstChild[node + 1]; child++)
            {
                AddChild(node, row, child);
            }

            cells[node] = Cheapest(row);
            value += row[cells[node]];
        }

        Choose(demand);
        return value;
    }

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> row) =>
        MemoryMarshal.Cast<double, Vector<double>>(row);

    private static double Least(ReadOnlySpan<double> costs)
    {
        Vector<double> lanes = new(double.PositiveInfinity);
        foreach (Vector<double> some in Vectors(costs))
        {
            lanes = Vector.MinNative(lanes, some);
        }

        double least = double.PositiveInfinity;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            least = double.MinNative(least, lanes[lane]);
        }

        for (int i = costs.Length - (costs.Length % Vector<double>.Count); i < costs.Length; i++)
        {
            least = double.MinNative(least, costs[i]);
        }

        return least;
    }

    private static int Cheapest(ReadOnlySpan<double> costs)
    {
        double least = Least(costs);
        int i = 0;
        while (
            i + Vector<double>.Count <= costs.Length && !Vector.EqualsAny(new Vector<double>(costs[i..]), new(least))
        )
        {
            i += Vector<double>.Count;
        }

        while (costs[i] != least)
        {
            i++;
        }

        return i;
    }

    private Span<double> RowOf(int node) => rows.AsSpan(offsets[node], offsets[node + 1] - offsets[node]);

    private double CostOf(int node, long start) =>
        (double)problem.Weights[node]
        * (
            problem.Cost.At(layout.Origin + start + problem.Lengths[node])
            - problem.Cost.At(problem.Releases[node] + problem.Lengths[node])
        );

    private double PaidUpTo(long tick)
    {
        (long cell, long rest) = Math.DivRem(tick, layout.Grid);
        return paid[cell] + (prices[cell] * rest);
    }

    private (double Cost, long Start) CheapestIn(int node, int cell)
    {
        (long first, long bend, long last) = layout.StartsIn(node, cell);
        (double Cost, long Start) best = (double.PositiveInfinity, first);
        foreach (long start in (ReadOnlySpan<long>)[first, bend, last])
        {
            double cost =
                CostOf(node, problem.Cost.IsFinishTime ? start : first)
                + PaidUpTo(start + problem.Lengths[node])
                - PaidUpTo(start);
            best = cost < best.Cost ? (cost, start) : best;
        }

        return best;
    }

    private void FillOwnCosts(int node, Span<double> row)
    {
        int first = layout.First[node];
        row.Fill(double.PositiveInfinity);
        (long begin, long bend, long last) = layout.StartsIn(node, first + 1);
        foreach (long start in ((ReadOnlySpan<long>)[begin, last, bend])[..(begin == last ? 1 : bend == last ? 2 : 3)])
        {
            Lower(node, row[1..^1], start);
        }

        for (int i = 1; !problem.Cost.IsFinishTime && i < row.Length - 1; i++)
        {
            row[i] += CostOf(node, layout.Grid * (first + i));
        }

        (row[0], row[^1]) = (CheapestIn(node, first).Cost, CostOf(node, layout.Grid * layout.Last[node]));
    }

    /// <summary>Lowers each cell to what a start there costs, from the given one on in steps of a cell. Cost steps are left out.</summary>
    private void Lower(int node, Span<double> row, long start)
    {
        (long from, long into) = Math.DivRem(start, layout.Grid);
        (long to, long beyond) = Math.DivRem(start + problem.Lengths[node], layout.Grid);
        (double cost, double slope) = problem.Cost.IsFinishTime
            ? (CostOf(node, start), (double)problem.Weights[node] * layout.Grid)
            : (0, 0);
        ReadOnlySpan<double> paidFrom = paid.AsSpan((int)from, row.Length),
            paidTo = paid.AsSpan((int)to, row.Length);
        ReadOnlySpan<double> priceFrom = prices.AsSpan((int)from, row.Length),
            priceTo = prices.AsSpan((int)to, row.Length);
        (double before, double after) = (into, beyond);
        Span<Vector<double>> least = MemoryMarshal.Cast<double, Vector<double>>(row);
        ReadOnlySpan<Vector<double>> paidFroms = Vectors(paidFrom)[..least.Length],
            paidTos = Vectors(paidTo)[..least.Length],
            priceFroms = Vectors(priceFrom)[..least.Length],
            priceTos = Vectors(priceTo)[..least.Length],
            ramps = Vectors(ramp)[..least.Length];
        for (int i = 0; i < least.Length; i++)
        {
            Vector<double> ends = (priceTos[i] * after) - (priceFroms[i] * before);
            Vector<double> own = new Vector<double>(cost) + (ramps[i] * slope);
            least[i] = Vector.MinNative(least[i], paidTos[i] - paidFroms[i] + ends + own);
        }

        for (int i = least.Length * Vector<double>.Count; i < row.Length; i++)
        {
            double ends = (priceTo[i] * after) - (priceFrom[i] * before);
            row[i] = double.MinNative(row[i], paidTo[i] - paidFrom[i] + ends + (cost + (ramp[i] * slope)));
        }
    }

    /// <summary>Adds what the child loses in the parent's cells that collide with its best one.</summary>
    private void AddChild(int node, Span<double> row, int child)
    {
        ReadOnlySpan<double> below = RowOf(child);
        (int best, int shift, bool follows) = (
            cells[child],
            layout.First[node] - layout.First[child],
            layout.MustFollow(child)
        );
        (int after, int before) = (shift + layout.CellsBehind(node, child), shift - layout.CellsBehind(child, child));
        (int first, int end) = (
            Math.Max(0, best - after + 1),
            follows ? row.Length : Math.Min(row.Length - 1, best - before)
        );
        if (first >= end)
        {
            return;
        }

        // The cheapest cell after the parent is met going backwards, and the cheapest before it going forwards.
        Span<double> losses = follows ? row : spare.AsSpan(0, row.Length);
        losses[follows ? 0..0 : first..end].Clear();
        int inside = Math.Clamp(below.Length - after, first, end);
        (double least, double late) = (below[best], Least(below[Math.Min(below.Length - 1, inside + after)..]));
        foreach (ref double loss in losses[inside..end])
        {
            loss += late - least;
        }

        Span<double> near = losses[first..inside];
        ReadOnlySpan<double> later = near.IsEmpty ? [] : below.Slice(first + after, near.Length);
        for (int i = near.Length - 1; i >= 0; i--)
        {
            late = double.MinNative(late, later[i]);
            near[i] += late - least;
        }

        double early = follows ? 0 : Least(below[..Math.Max(0, first + before)]);
        for (int i = first; !follows && i < end; i++)
        {
            early = i + before >= 0 ? double.MinNative(early, below[i + before]) : early;
            row[i] += double.MinNative(losses[i], early - least);
        }
    }

    /// <summary>Walks down, moving each child out of its parent's way, and counts the cores in use.</summary>
    private void Choose(double[] demand)
    {
        Array.Clear(demand);
        for (int node = 0; node < problem.Count; node++)
        {
            ReadOnlySpan<double> row = RowOf(node);
            if (layout.Parents[node] is >= 0 and int parent)
            {
                int same = layout.First[parent] + cells[parent] - layout.First[node];
                int earliest = Math.Clamp(same + layout.CellsBehind(parent, node), 0, row.Length - 1);
                int latest =
                    layout.MustFollow(node) ? -1
                    : layout.First[parent] + cells[parent] == layout.Last[parent] ? row.Length
                    : same - layout.CellsBehind(node, node);
                if (cells[node] < earliest && cells[node] > latest)
                {
                    int late = earliest + Cheapest(row[earliest..]);
                    cells[node] =
                        latest >= 0 && Cheapest(row[..(latest + 1)]) is int early && row[early] <= row[late]
                            ? early
                            : late;
                }
            }

            bool isFree = cells[node] == row.Length - 1;
            Starts[node] = isFree
                ? layout.Grid * layout.Last[node]
                : CheapestIn(node, layout.First[node] + cells[node]).Start;
            if (!isFree)
            {
                layout.AddRun(demand, Starts[node], Starts[node] + problem.Lengths[node], 1);
            }
        }

        CoreLayout.Accumulate(demand);
    }
}
