using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// The bound that a set of shares proves. A clique takes a share of the cost of each member's every start. A schedule's
/// objective is what the cliques take plus what the jobs keep, so it is at least the least that each clique can take on
/// its own machine plus the least that each job keeps. This holds for any shares; it is all in checked integers.
/// </summary>
internal static class ShareProof
{
    private const long Never = long.MaxValue;

    /// <summary>The bound, or 0 if a value on the way overflows.</summary>
    /// <param name="layout">The cliques.</param>
    /// <param name="shares">For each clique, a row for each member.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static long Bound(ShareLayout layout, float[][][] shares, CancellationToken cancellation)
    {
        try
        {
            return Checked(layout, shares, cancellation);
        }
        catch (OverflowException)
        {
            return 0;
        }
    }

    private static long Checked(ShareLayout layout, float[][][] shares, CancellationToken cancellation)
    {
        checked
        {
            // Shares are rounded to as many parts of a unit as leave room for their sums.
            float largest = shares
                .SelectMany(rows => rows)
                .Select(row => Math.Max(row.Max(), -row.Min()))
                .DefaultIfEmpty()
                .Max();
            long parts = 1L << Math.Clamp(56 - BitOperations.Log2((ulong)largest + 1), 0, 16);
            long[] Whole(float[] row) => Array.ConvertAll(row, share => (long)((double)share * parts));
            Int128 total = 0;
            foreach ((Clique clique, float[][] rows) in layout.Cliques.Zip(shares))
            {
                cancellation.ThrowIfCancellationRequested();
                long[][] taken = Array.ConvertAll(rows, Whole);
                total += layout.Interrupts
                    ? LeastInAnyOrder(layout, clique, taken)
                    : LeastOneAtATime(layout, clique, taken);
            }

            ILookup<int, float[]> given = layout
                .Cliques.Zip(shares)
                .SelectMany(clique => clique.First.Jobs.Zip(clique.Second))
                .ToLookup(member => member.First, member => member.Second);
            for (int job = 0; job < layout.Workload.Count; job++)
            {
                long[][] taken = [.. given[job].Select(Whole)];
                Int128 least = Int128.MaxValue;
                for (int place = 0; place < layout.Sizes[job]; place++)
                {
                    Int128 kept = Math.BigMul(parts * layout.Workload.Weights[job], layout.CostOf(job, place));
                    foreach (long[] row in taken)
                    {
                        kept -= row[place];
                    }

                    least = Int128.Min(least, kept);
                }

                total += least;
            }

            return total <= 0 ? 0 : (long)((total + parts - 1) / parts);
        }
    }

    /// <summary>For each subset and cell: the least taken if its jobs have ended by then, or are in their last, free cells.</summary>
    private static long LeastOneAtATime(ShareLayout layout, Clique clique, long[][] taken)
    {
        (int[] offsets, int[] spans, int width) = layout.LineOf(clique);
        long[][] least = new long[1 << taken.Length][];
        least[0] = new long[width];
        for (int set = 1; set < least.Length; set++)
        {
            long[] row = least[set] = new long[width];
            Array.Fill(row, Never);
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int last = BitOperations.TrailingZeroCount(rest);
                (long[] before, long[] own, long placed) = (least[set ^ (1 << last)], taken[last], Never);
                for (int cell = 0; cell < width; cell++)
                {
                    int place = cell - spans[last] - offsets[last];
                    if (place >= 0 && place < own.Length - 1)
                    {
                        placed = Math.Min(placed, checked(before[cell - spans[last]] + own[place]));
                    }

                    row[cell] = Math.Min(row[cell], Math.Min(placed, checked(before[cell] + own[^1])));
                }
            }
        }

        return least[^1][^1];
    }

    /// <summary>For each subset: the least taken if its jobs are the first to finish.</summary>
    private static long LeastInAnyOrder(ShareLayout layout, Clique clique, long[][] taken)
    {
        foreach (long[] row in taken)
        {
            for (int place = row.Length - 2; place >= 0; place--)
            {
                row[place] = Math.Min(row[place], row[place + 1]);
            }
        }

        long[] ends = layout.EndsOf(clique);
        long[] least = new long[ends.Length];
        for (int set = 1; set < least.Length; set++)
        {
            least[set] = Never;
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int last = BitOperations.TrailingZeroCount(rest);
                long own = taken[last][layout.PlaceFrom(clique.Jobs[last], ends[set])];
                least[set] = Math.Min(least[set], checked(least[set ^ (1 << last)] + own));
            }
        }

        return least[^1];
    }
}
