namespace TreeSched.Core;

/// <summary>Order statistics in linear time, by quickselect.</summary>
internal static class Percentile
{
    /// <summary>The least value that the given percentage of the values do not exceed. Reorders the values.</summary>
    public static long Of(Span<long> values, int percent)
    {
        int rank = Math.Max(0, (int)((((long)values.Length * percent) + 99) / 100) - 1);
        SeededRandom random = new(values.Length);
        while (true)
        {
            long pivot = values[random.Below(values.Length)];
            int below = MoveToFront(values, pivot - 1);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            int upTo = below + MoveToFront(values[below..], pivot);
            if (rank < upTo)
            {
                return pivot;
            }

            values = values[upTo..];
            rank -= upTo;
        }
    }

    /// <summary>Moves the values up to the limit to the front and counts them. It swaps always, which spares a branch.</summary>
    private static int MoveToFront(Span<long> values, long limit)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            long value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value <= limit ? 1 : 0;
        }

        return count;
    }
}
