using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// The bound that a set of prices and shares proves. A schedule uses no resource beyond its capacity, so its objective is at
/// least its objective plus what its work pays, less the price of all capacity. Under each offset a schedule is a path through
/// the tables, so the first two are at least the sum of the tables' optima. This holds for any prices and shares from 0 up,
/// and is all in checked integers.
/// </summary>
/// <remarks>
/// One table stands for a whole range of offsets. It has every column that any of them has. A row that only some of them have
/// pays that part of the least price in its cell and the two beside it: it stands for the cheapest of those ticks of work, which is
/// less than a cell away.
/// </remarks>
internal sealed class IdleProof
{
    private const long MostParts = 1 << 20;

    private readonly IdleGrid grid;
    private readonly IdleTrees trees;
    private readonly IdleResources resources;
    private readonly ForkPairs pairs;

    // Prices and shares are rounded to this many parts of a unit.
    private readonly long parts;
    private readonly long[] prices;
    private readonly long[] shares;

    private IdleProof(IdleGrid grid, IdleResources resources, ForkPairs pairs, float[] tunedPrices, float[] tunedShares)
    {
        (this.grid, trees, this.resources, this.pairs) = (grid, grid.Trees, resources, pairs);
        double heaviest = (double)trees.Waiting.Max(Math.Abs) * grid.Cells;
        parts = (long)Math.Clamp((1L << 50) / heaviest, 1, MostParts);
        prices = Array.ConvertAll(tunedPrices, price => price > 0 ? checked((long)((double)price * parts)) : 0);
        shares = new long[tunedShares.Length];
        for (int piece = 0; piece < trees.Pieces; piece++)
        {
            // The table gets what the pairs leave.
            shares[piece] = checked(trees.Waiting[piece] * parts);
            foreach (int share in pairs.SharesOf[piece][1..])
            {
                shares[share] =
                    tunedShares[share] > 0
                        ? (long)Math.Min(shares[piece] / 1.001, (double)tunedShares[share] * parts)
                        : 0;
                shares[piece] -= shares[share];
            }
        }
    }

    /// <summary>The bound, or 0 if a value on the way is too large.</summary>
    public static long Bound(
        IdleGrid grid,
        IdleResources resources,
        ForkPairs pairs,
        float[] prices,
        float[] shares,
        int tables,
        CancellationToken cancellation
    )
    {
        try
        {
            IdleProof proof = new(grid, resources, pairs, prices, shares);
            var optima = new Int128[Math.Min(tables, grid.Cell)];
            long FirstOffset(int table) => (long)((Int128)grid.Cell * table / optima.Length);
            Blocks.ForEach(optima.Length, 1, (table, next) =>
                optima[table] = proof.LeastUnder(new Offsets(FirstOffset(table), FirstOffset(next) - 1), cancellation));
            checked
            {
                Int128 total = (proof.parts * proof.CostOfFrames()) - (grid.Cell * proof.PriceOfCapacity());
                total = optima.Aggregate(total, (sum, least) => sum + least);
                total = pairs.All.Aggregate(total, (sum, pair) => sum + proof.LeastOf(pair));
                return total <= 0 ? 0 : (long)((total + proof.parts - 1) / proof.parts);
            }
        }
        catch (OverflowException)
        {
            return 0;
        }
    }

    /// <summary>The objective if nothing idles in the grid's time.</summary>
    private Int128 CostOfFrames()
    {
        Int128 cost = 0;
        for (int node = 0; node < trees.Count; node++)
        {
            long end = trees.Frames[node] + trees.LengthOf(node) + (trees.IsReversed ? grid.Reach[node] : 0);
            cost += Math.BigMul(trees.Weights[node], end);
        }

        return cost;
    }

    private Int128 PriceOfCapacity()
    {
        Int128 total = 0;
        foreach ((int capacity, int from, int to, int place) in resources.All)
        {
            foreach (long price in prices.AsSpan(place, to - from))
            {
                total += Math.BigMul(capacity, price);
            }
        }

        return total;
    }

    /// <summary>Goes from the leaves up. A node's row has its least cost from each column on, with all that hangs from it.</summary>
    private Int128 LeastUnder(Offsets offsets, CancellationToken cancellation)
    {
        (int, int) ColumnsOf(int node) =>
            (grid.ColumnsOf(node, offsets.Last).First, grid.ColumnsOf(node, offsets.First).Last);
        long[]?[] rows = new long[trees.Count][];
        void AddTo(Span<long> row, int rowFirst, int node)
        {
            (int first, int last) = ColumnsOf(node);
            (long[] costs, long share) = (rows[node]!, shares[trees.Ends.Starts[node]]);
            for (int i = 0, column = rowFirst; i < row.Length; i++, column++)
            {
                long cost =
                    column < first
                        ? checked(costs[0] + (share * (first - column)))
                        : costs[Math.Min(column, last) - first];
                row[i] = checked(row[i] + cost);
            }

            rows[node] = null;
        }

        Int128 total = 0;
        for (int node = trees.Count - 1; node >= 0; node--)
        {
            cancellation.ThrowIfCancellationRequested();
            (int first, int last) = ColumnsOf(node);
            long[] row = rows[node] = new long[last - first + 1];
            (int begin, int end) = (grid.CellsOf(node).From - 1, grid.CellsOf(node).To + 1);
            long[] paid = PricesOf(node, begin, end);
            for (int piece = trees.Ends.Starts[node + 1] - 1; piece >= trees.Ends.Starts[node]; piece--)
            {
                foreach (int child in trees.Hanging[piece])
                {
                    AddTo(row, first, child);
                }

                // With interruptions a piece may idle after each row, its last too. Any piece may before its first.
                for (
                    int work = grid.RowsOf(piece, offsets.Last).To - 1;
                    work >= grid.RowsOf(piece, offsets.First).From;
                    work--
                )
                {
                    (long from, long to) = grid.FrameOf(piece);
                    long next = (work + 1) * grid.Cell;
                    long ticks = Math.Min(to, next - offsets.First) - Math.Max(from, next - 1 - offsets.Last);
                    Idle(trees.Interrupts ? row : [], shares[piece]);
                    Pay(row, paid.AsSpan(work + first - begin - 1, row.Length + 2), ticks, offsets.Count);
                }

                Idle(row, shares[piece]);
            }

            if (trees.Parents[node] < 0)
            {
                Span<long> cost = [0];
                AddTo(cost, 0, node);
                total += cost[0];
            }
        }

        return checked(total * offsets.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Idle(Span<long> row, long share)
    {
        long later = row.IsEmpty ? 0 : row[^1];
        for (int i = row.Length - 2; i >= 0; i--)
        {
            row[i] = later = Math.Min(row[i], checked(later + share));
        }
    }

    /// <summary>Adds the prices of a row that so many of the offsets have. They begin one cell before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pay(Span<long> row, ReadOnlySpan<long> paid, long ticks, long offsets)
    {
        const int Fraction = 10;
        long part = (long)(((Int128)ticks << Fraction) / offsets);
        for (int i = trees.IsReversed ? 1 : 0, end = i + row.Length - 1; i < end; i++)
        {
            long price =
                ticks == offsets
                    ? paid[i + 1]
                    : checked(Math.Min(paid[i], Math.Min(paid[i + 1], paid[i + 2])) * part) >> Fraction;
            row[i] = checked(row[i] + price);
        }
    }

    /// <summary>What the node pays for all its resources in each of some cells.</summary>
    private long[] PricesOf(int node, int begin, int end)
    {
        long[] paid = new long[end - begin];
        foreach (int used in resources.UsedBy[node])
        {
            (_, int from, int to, int place) = resources.All[used];
            for (int cell = Math.Max(begin, from); cell < Math.Min(end, to); cell++)
            {
                paid[cell - begin] = checked(paid[cell - begin] + prices[place + cell - from]);
            }
        }

        return paid;
    }

    /// <summary>
    /// The cheapest way to interleave the two jobs. The cost is linear within pieces, so whole pieces are enough, if a job
    /// between two of its pieces pays the lesser share: it may have stopped just short of the first one's end.
    /// </summary>
    private Int128 LeastOf(ForkPair pair)
    {
        (int parent, int ups, int downs) = pair;
        int child = parent + ups;
        long Rate(int first, int done) => Math.Min(shares[first + done], shares[first + Math.Max(0, done - 1)]);
        var cost = new Int128[ups + 1, downs + 1];
        for (int up = ups - 1; up >= 0; up--)
        {
            for (int down = downs - 1; down >= 0; down--)
            {
                cost[up, down] = Int128.Min(
                    checked(cost[up + 1, down] + Math.BigMul(pairs.Lengths[parent + up], Rate(child, down))),
                    checked(cost[up, down + 1] + Math.BigMul(pairs.Lengths[child + down], Rate(parent, up)))
                );
            }
        }

        return cost[0, 0];
    }

    private readonly record struct Offsets(long First, long Last)
    {
        public long Count => Last - First + 1;
    }
}
