namespace TreeSched.Core;

/// <summary>
/// Corollary 3.5. By Lemma 3.4 a job on a path is grounded at most d places to its left or right, so it has at most 2d + 1
/// finish times. With A[i, t] the least cost of the first i jobs when the last of them finishes at t,
/// <code>
/// A[i, t] = t + min of A[i − 1, s] over s ≤ t − x(i) and s ≥ t + x(i − 1)
/// </code>
/// and sorted lists with prefix and suffix minima make each job O(d).
/// </summary>
internal sealed class PathTable(int reach, TableWork work)
{
    private readonly int width = WidthFor(reach);

    /// <summary>Lemma 3.4: the largest d with (d − 2)! ≤ p.</summary>
    public static int ReachFor(long longest)
    {
        int d = 3;
        for (long factorial = 2; factorial <= longest; factorial *= d - 1)
        {
            d++;
        }

        return d;
    }

    public static int WidthFor(int reach) => (2 * reach) + 1;

    /// <summary>Solves one path, given as its lengths in order.</summary>
    public TreeSolution Solve(long[] lengths)
    {
        int most = Math.Min(width, lengths.Length);
        sbyte[] choices = new sbyte[lengths.Length * most];
        (long[] times, long[] earlierTimes) = (new long[most], new long[most]);
        (Minima row, Minima earlier) = (new(most), new(most));
        for (int i = 0, earlierCount = 0; i < lengths.Length; i++)
        {
            int count = ListFinishes(lengths, i, times);
            for (int k = 0, l = -1, r = 0; k < count; k++)
            {
                while (l + 1 < earlierCount && earlierTimes[l + 1] <= times[k] - lengths[i])
                {
                    l++;
                }

                while (r < earlierCount && earlierTimes[r] < times[k] + lengths[i - 1])
                {
                    r++;
                }

                int choice = earlier.BestOutside(l, r);
                choices[(i * most) + k] = (sbyte)choice;
                row.Costs[k] = CappedCost.Add((ulong)times[k], i == 0 ? 0 : earlier.CostOf(choice));
            }

            row.Prepare(count);
            (row, earlier, times, earlierTimes, earlierCount) = (earlier, row, earlierTimes, times, count);
            work.Advance(width);
        }

        long objective = CappedCost.ToObjective(earlier.Costs[earlier.Best]);
        long[] finishes = new long[lengths.Length];
        for (int i = lengths.Length - 1, k = earlier.Best; i >= 0; i--)
        {
            ListFinishes(lengths, i, times.AsSpan(0, k + 1));
            (finishes[i], k) = (times[k], choices[(i * most) + k]);
        }

        return new TreeSolution(objective, finishes);
    }

    /// <summary>Lists as many of a job's finish times as fit, earliest first, by merging its groundings to the left and right.</summary>
    private int ListFinishes(long[] lengths, int place, Span<long> times)
    {
        (int leftmost, int rightmost) = (Math.Max(0, place - reach), Math.Min(lengths.Length - 1, place + reach));
        int count = Math.Min(times.Length, rightmost - leftmost + 1);
        (int left, int right) = (place, place);
        long fromLeft = times[0] = lengths[place];
        long fromRight = fromLeft;
        for (int k = 1; k < count; k++)
        {
            bool goLeft =
                right == rightmost
                || (left > leftmost && fromLeft + lengths[left - 1] <= fromRight + lengths[right + 1]);
            times[k] = goLeft ? fromLeft += lengths[--left] : fromRight += lengths[++right];
        }

        return count;
    }
}
