namespace TreeSched.Core;

/// <summary>
/// The bound that a set of prices on cores proves. A schedule uses no more cores than there are, so its objective is at
/// least its objective plus what its jobs pay, less the price of all cores in all ticks. The recurrence of §3.2 finds the
/// least of the first two without the limit. This holds for any prices from 0 up; it is all in checked integers.
/// </summary>
internal sealed class CoreProof
{
    // Prices are rounded to this many parts of a unit. With cost steps a tick may be worth very little.
    private readonly long parts;
    private readonly CoreLayout layout;
    private readonly TreeProblem problem;
    private readonly Int128[] prices;

    // What a core costs from the origin up to each cell.
    private readonly Int128[] paid;

    private CoreProof(CoreLayout layout, double[] tuned)
    {
        (this.layout, problem) = (layout, layout.Problem);
        parts = problem.Cost.IsFinishTime ? 1 << 24 : 1L << 56;
        prices = Array.ConvertAll(tuned, price => price > 0 ? (Int128)(price * parts) : 0);
        paid = new Int128[prices.Length + 1];
        for (int cell = 0; cell < prices.Length; cell++)
        {
            paid[cell + 1] = checked(paid[cell] + (prices[cell] * layout.Grid));
        }
    }

    /// <summary>The bound, or 0 if a value on the way passes 128 bits.</summary>
    public static long Bound(CoreLayout layout, double[] prices, CancellationToken cancellation)
    {
        try
        {
            CoreProof proof = new(layout, prices);
            Int128 total = checked(proof.LeastTotal(cancellation) - (layout.Cores * proof.paid[^1]));
            return total <= 0 ? 0 : checked((long)((total + proof.parts - 1) / proof.parts));
        }
        catch (OverflowException)
        {
            return 0;
        }
    }

    /// <summary>Walks depth first, so that only the rows on one path are kept.</summary>
    private Int128 LeastTotal(CancellationToken cancellation)
    {
        var rows = new Int128[]?[problem.Count];
        Int128 total = 0;
        foreach (int node in problem.Forest.DepthFirst().Reverse())
        {
            cancellation.ThrowIfCancellationRequested();
            Int128[] row = rows[node] ?? OwnCosts(node);
            rows[node] = null;
            if (layout.Parents[node] is >= 0 and int parent)
            {
                AddChild(parent, rows[parent] ??= OwnCosts(parent), node, row);
            }
            else
            {
                total = checked(total + row.Min());
            }
        }

        return total;
    }

    /// <summary>The least that the node's job costs and pays for a start in each of its cells.</summary>
    private Int128[] OwnCosts(int node)
    {
        checked
        {
            (long length, long weight) = (problem.Lengths[node], problem.Weights[node]);
            long slope = problem.Cost.IsFinishTime ? parts * weight : 0;
            Int128 PaidUpTo(long tick) =>
                Math.DivRem(tick, layout.Grid) is var (cell, rest) ? paid[cell] + (prices[cell] * rest) : 0;
            var row = new Int128[layout.Last[node] - layout.First[node] + 1];
            for (int i = 0; i < row.Length; i++)
            {
                (long first, long bend, long last) = layout.StartsIn(node, layout.First[node] + i);
                Int128 Extra(long start) =>
                    Math.BigMul(slope, start - first)
                    + PaidUpTo(start + length)
                    - PaidUpTo(start);
                row[i] =
                    (parts * Math.BigMul(weight, problem.Cost.At(layout.Origin + first + length)))
                    + (
                        i == row.Length - 1 ? 0
                        : first == last ? Extra(first)
                        : Int128.Min(Extra(first), Int128.Min(Extra(bend), Extra(last)))
                    );
            }

            return row;
        }
    }

    /// <summary>Adds to each of the parent's cells the child's cheapest that comes after it or, if it may, before it.</summary>
    private void AddChild(int parent, Int128[] row, int child, Int128[] below)
    {
        Int128[] upTo = [.. below];
        Int128[] from = below;
        for (int i = 1; i < below.Length; i++)
        {
            (upTo[i], from[^(i + 1)]) = (Int128.Min(upTo[i], upTo[i - 1]), Int128.Min(from[^(i + 1)], from[^i]));
        }

        (int after, int before) = (layout.CellsBehind(parent, child), layout.CellsBehind(child, child));
        for (int i = 0; i < row.Length; i++)
        {
            int same = layout.First[parent] + i - layout.First[child];
            int latest = i == row.Length - 1 ? below.Length - 1 : Math.Min(same - before, below.Length - 1);
            Int128 late = from[Math.Clamp(same + after, 0, below.Length - 1)];
            row[i] = checked(row[i] + (layout.MustFollow(child) || latest < 0 ? late : Int128.Min(late, upTo[latest])));
        }
    }
}
