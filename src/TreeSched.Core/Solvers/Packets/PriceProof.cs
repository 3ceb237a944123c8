namespace TreeSched.Core;

/// <summary>
/// The bound that a set of prices proves. A schedule holds each resource at most once a tick, so its latency is at least
/// its latency plus what its hops pay, less the price of every resource in every tick. And each packet's latency plus
/// what it pays is at least that of its cheapest timing. This holds for any prices from 0 up; it is all in checked integers.
/// </summary>
internal static class PriceProof
{
    // Prices are rounded to this many parts of a tick.
    private const long Parts = 1024;

    /// <param name="layout">The stages.</param>
    /// <param name="prices">A row of cells for each resource.</param>
    public static long Bound(PriceLayout layout, float[][] prices)
    {
        checked
        {
            long[][] whole = Array.ConvertAll(prices, row =>
                Array.ConvertAll(row, price => price > 0 ? (long)(price * Parts) : 0)
            );
            long[][] costs = CheapestTimings(layout, whole);
            Int128 total = 0;
            foreach ((int index, Passage passage) in layout.Passages.Index())
            {
                Flow flow = layout.Network.Flows[index];
                long least =
                    passage.Stage < 0
                        ? Parts * layout.Network.DistanceOf(index)
                        : costs[passage.Stage][layout.EntryOf(index)] + (Parts * (passage.Tail - flow.Release));
                total += (Int128)flow.Packets * least;
            }

            foreach (long[] row in whole)
            {
                total -= (Int128)layout.Grid * row.Sum();
            }

            return total <= 0 ? 0 : (long)((total + Parts - 1) / Parts);
        }
    }

    /// <summary>For a packet at each stage from each cell on: the least sum of its prices and the tick at which its last stage ends.</summary>
    private static long[][] CheapestTimings(PriceLayout layout, long[][] prices)
    {
        checked
        {
            (int cells, long grid) = (layout.Cells, layout.Grid);
            long[][] costs = new long[layout.Stages.Count][];
            foreach ((int index, Stage stage) in layout.Stages.Index())
            {
                long[] row = costs[index] = new long[cells + 1];
                int[] held = layout.Lanes[stage.Lane];
                row[cells] = Parts * ((grid * cells) + stage.Left);
                for (int cell = cells - 1; cell >= 0; cell--)
                {
                    long going = stage.Next < 0 ? Parts * ((grid * cell) + 1) : costs[stage.Next][cell + layout.Step];
                    foreach (int resource in held)
                    {
                        going += prices[resource][cell];
                    }

                    row[cell] = Math.Min(going, row[cell + 1]);
                }
            }

            return costs;
        }
    }
}
