using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// Looks for the prices at which <see cref="PriceProof"/> proves most. In each round every packet takes its cheapest
/// timing, and each price rises or falls with the demand for its cell. Equal packets would all jump together, so the
/// choice between going and waiting is softened, less and less as the rounds go by. It uses only arithmetic that gives
/// the same bits everywhere.
/// </summary>
internal sealed class PriceTuner
{
    private readonly PriceLayout layout;
    private readonly int cells;

    // For each stage and cell: the cost from there on, the share that goes and does not wait, and the packets that come.
    private readonly float[][] costs;
    private readonly float[][] going;
    private readonly float[][] coming;
    private readonly float[][] lanePrices;
    private readonly float[][] laneUse;
    private readonly float[][] use;
    private readonly float[][] momentum;
    private readonly float[][] energy;
    private readonly float[] ends;
    private readonly float cooling;
    private float softness;
    private float stride;

    /// <param name="layout">The stages.</param>
    /// <param name="scale">About the longest wait of a packet, which no price need pass.</param>
    /// <param name="rounds">The rounds that there will be.</param>
    public PriceTuner(PriceLayout layout, float scale, int rounds)
    {
        (this.layout, cells) = (layout, layout.Cells);
        float[][] ByStage() => FloatRows.Of(layout.Stages.Count, cells + 1);
        float[][] ByResource() => FloatRows.Of(layout.Resources, cells);
        (costs, going, coming) = (ByStage(), ByStage(), ByStage());
        (lanePrices, laneUse) = (FloatRows.Of(layout.Lanes.Count, cells), FloatRows.Of(layout.Lanes.Count, cells));
        (Prices, use, momentum, energy) = (ByResource(), ByResource(), ByResource(), ByResource());
        ends = [.. Enumerable.Range(0, cells + 1).Select(cell => (float)((layout.Grid * cell) + 1 - layout.Step))];
        (softness, stride, cooling) = (0.2f * scale, 0.02f * scale, 1 - (6f / rounds));
    }

    /// <summary>A row of cells for each resource.</summary>
    public float[][] Prices { get; }

    /// <summary>What a packet that is at a stage at a tick has yet to pay, with the tick at which its last stage ends.</summary>
    public float CostFrom(int stage, long tick) =>
        tick < layout.Horizon ? costs[stage][layout.CellOf(tick)] : tick + layout.Stages[stage].Left;

    public void Round()
    {
        foreach ((int lane, int[] held) in layout.Lanes.Index())
        {
            Array.Clear(lanePrices[lane]);
            Array.Clear(laneUse[lane]);
            Array.ForEach(held, resource => FloatRows.Add(lanePrices[lane], Prices[resource]));
        }

        for (int stage = 0; stage < costs.Length; stage++)
        {
            Choose(stage);
            Array.Clear(coming[stage]);
        }

        for (int flow = 0; flow < layout.Passages.Length; flow++)
        {
            if (layout.Passages[flow].Stage is >= 0 and int stage)
            {
                coming[stage][layout.EntryOf(flow)] += (float)layout.Network.Flows[flow].Packets / layout.Grid;
            }
        }

        for (int stage = costs.Length - 1; stage >= 0; stage--)
        {
            Move(stage);
        }

        foreach ((int lane, int[] held) in layout.Lanes.Index())
        {
            Array.ForEach(held, resource => FloatRows.Add(use[resource], laneUse[lane]));
        }

        for (int resource = 0; resource < use.Length; resource++)
        {
            Adjust(resource);
        }

        (softness, stride) = (softness * cooling, stride * cooling);
    }

    /// <summary>The lesser of going and waiting, with the corner between them rounded by a parabola.</summary>
    private void Choose(int stage)
    {
        (int lane, int next, int left) = layout.Stages[stage];
        (float[] row, float[] shares, float[] prices) = (costs[stage], going[stage], lanePrices[lane]);
        ReadOnlySpan<float> after = (next < 0 ? ends : costs[next]).AsSpan(layout.Step);
        (float width, float slope) = (softness, 0.5f / softness);
        float waiting = row[cells] = (layout.Grid * cells) + left;
        for (int cell = cells - 1; cell >= 0; cell--)
        {
            float go = prices[cell] + after[cell];
            float share = 0.5f + ((waiting - go) * slope);
            if (share >= 1)
            {
                (share, waiting) = (1, go);
            }
            else if (share > 0)
            {
                waiting -= width * share * share;
            }
            else
            {
                share = 0;
            }

            (row[cell], shares[cell]) = (waiting, share);
        }
    }

    private void Move(int stage)
    {
        (int lane, int next, _) = layout.Stages[stage];
        (float[] row, float[] shares) = (coming[stage], going[stage]);
        float waiting = 0;
        for (int cell = 0; cell < cells; cell++)
        {
            waiting += row[cell];

            // Dust would shrink into subnormal numbers, which are slow.
            row[cell] = waiting < 1e-6f ? 0 : waiting * shares[cell];
            waiting -= row[cell];
        }

        FloatRows.Add(laneUse[lane], row);
        if (next >= 0)
        {
            FloatRows.Add(coming[next].AsSpan(layout.Step, cells), row);
        }
    }

    /// <summary>A step along the averaged excess demand, shorter where that has been large (as in Adam).</summary>
    private void Adjust(int resource)
    {
        (float[] prices, float[] demand) = (Prices[resource], use[resource]);
        (float[] mean, float[] square) = (momentum[resource], energy[resource]);
        int cell = 0;
        for (; cell + Vector<float>.Count <= prices.Length; cell += Vector<float>.Count)
        {
            Vector<float> excess = new Vector<float>(demand, cell) - Vector<float>.One;
            Vector<float> means = (0.95f * new Vector<float>(mean, cell)) + (0.05f * excess);
            Vector<float> squares = (0.95f * new Vector<float>(square, cell)) + (0.05f * excess * excess);
            Vector<float> step = stride * means / (Vector.SquareRoot(squares) + new Vector<float>(0.1f));
            Vector.MaxNative(new Vector<float>(prices, cell) + step, Vector<float>.Zero).CopyTo(prices, cell);
            means.CopyTo(mean, cell);
            squares.CopyTo(square, cell);
        }

        for (; cell < prices.Length; cell++)
        {
            float excess = demand[cell] - 1;
            mean[cell] = (0.95f * mean[cell]) + (0.05f * excess);
            square[cell] = (0.95f * square[cell]) + (0.05f * excess * excess);
            float price = prices[cell] + (stride * mean[cell] / (MathF.Sqrt(square[cell]) + 0.1f));
            prices[cell] = price > 0 ? price : 0;
        }

        Array.Clear(demand);
    }
}
