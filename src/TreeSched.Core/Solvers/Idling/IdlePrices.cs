using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// Looks for the prices and shares at which <see cref="IdleProof"/> proves most. Each round solves the tables under another offset
/// and moves each price with its excess demand. The mean of the latest paths suggests schedules.
/// </summary>
internal sealed class IdlePrices
{
    // The first steps: of a core's price and of a conflict's, for each unit of weight, and of a share, as a part of it.
    private const float CoreStep = 0.3f;
    private const float ConflictStep = 0.06f;
    private const float ShareStep = 0.2f;
    private const double LastPace = 0.01;

    // The latest paths count this much in the mean.
    private const float Recency = 0.1f;

    // The price of a core must move over long stretches, so it also follows its demand over this many cells to each side.
    private static readonly int[] Spans = [2, 8, 32, 128];

    private readonly IdleTrees trees;
    private readonly IdleResources resources;
    private readonly ForkPairs pairs;
    private readonly IdleTable table;
    private readonly ShareTuner shares;
    private readonly float[] prices;
    private readonly float[] use;
    private readonly float[] steps;
    private readonly Adam adam;
    private readonly Adam[] spanAdams;
    private readonly float[] smoothed;
    private readonly double[] excessUpTo;
    private int rounds;

    /// <param name="grid">The grid.</param>
    /// <param name="mostPrices">What the memory holds.</param>
    /// <param name="coreCosts">For each cell, the first price of a core.</param>
    public IdlePrices(IdleGrid grid, long mostPrices, Func<int, float> coreCosts)
    {
        (Grid, trees) = (grid, grid.Trees);
        (resources, pairs) = (new IdleResources(grid, mostPrices), new ForkPairs(trees));
        (table, shares) = (new IdleTable(grid, resources), new ShareTuner(grid, pairs));
        (prices, use, adam) = (new float[resources.Prices], new float[resources.Prices], new Adam(resources.Prices));
        int coreCells = resources.HasCores ? resources.All[0].To : 0;
        (smoothed, excessUpTo) = (new float[coreCells], new double[coreCells + 1]);
        spanAdams = Array.ConvertAll(Spans, _ => new Adam(coreCells));
        for (int cell = 0; cell < Math.Min(coreCells, grid.Cells); cell++)
        {
            prices[cell] = coreCosts(cell);
        }

        float weight = (float)trees.Weights.Where(weight => weight > 0).Average();
        float jobsEach = (float)trees.Workload.WorkCount / trees.Workload.Grouping.Count;
        steps =
        [
            .. resources.All.Select(
                (_, resource) =>
                    resources.HasCores && resource == 0
                        ? CoreStep * weight / MathF.Sqrt(jobsEach)
                        : ConflictStep * StakeIn(resource, weight) / jobsEach
            ),
        ];
        Ends = new float[trees.Pieces];
    }

    public IdleGrid Grid { get; }

    /// <summary>For each piece, the mean of the columns in which the latest paths ended it.</summary>
    public float[] Ends { get; }

    public long Prove(int tables, CancellationToken cancellation) =>
        IdleProof.Bound(Grid, resources, pairs, prices, shares.Shares, tables, cancellation);

    /// <param name="done">The part of the tuning that is over. Steps shrink with it.</param>
    public void Round(double done)
    {
        // The golden ratio spreads the offsets evenly.
        table.Solve((long)(rounds++ * 0.618034 % 1 * Grid.Cell), prices, shares.Shares, use);
        float pace = (float)(LastPace + ((1 - LastPace) * (1 - done) * (1 - done)));
        shares.Round(table, ShareStep * pace);

        adam.BeginRound();
        if (resources.HasCores)
        {
            MoveOverStretches(pace * steps[0]);
        }

        Blocks.ForEach(
            resources.All.Length,
            1 + (int)(100_000L * resources.All.Length / (prices.Length + 1)),
            (first, end) =>
            {
                for (int resource = first; resource < end; resource++)
                {
                    Move(resources.All[resource], pace * steps[resource]);
                }
            });

        float share = Math.Max(Recency, 1f / rounds);
        for (int piece = 0; piece < trees.Pieces; piece++)
        {
            Ends[piece] += share * (table.Ends[piece] - Ends[piece]);
        }
    }

    /// <summary>A conflict is worth about the weight that waits on its lighter side. Large weights get a little less.</summary>
    private float StakeIn(int resource, float weight)
    {
        long least = long.MaxValue;
        foreach (int node in resources.Users[resource])
        {
            least = Math.Min(least, trees.Waiting[trees.Ends.Starts[node]]);
        }

        float times = Math.Max(1, least / weight);
        return weight * MathF.Sqrt(times * MathF.Sqrt(times));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(PricedResource resource, float step)
    {
        Span<float> demand = use.AsSpan(resource.Place, resource.To - resource.From);
        FloatRows.Scale(demand, 1f / resource.Capacity, plus: -1);
        adam.Steps(demand, resource.Place);
        FloatRows.MoveAboveZero(prices.AsSpan(resource.Place, demand.Length), step, demand);
        demand.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveOverStretches(float step)
    {
        (int cores, int cells) = (resources.All[0].Capacity, smoothed.Length);
        for (int cell = 0; cell < cells; cell++)
        {
            double excess = (use[cell] / cores) - 1;
            excessUpTo[cell + 1] = excessUpTo[cell] + (prices[cell] > 0 || excess > 0 ? excess : 0);
        }

        foreach ((int span, Adam ofSpan) in Spans.Zip(spanAdams))
        {
            double share = 1.0 / ((2 * span) + 1);
            for (int cell = 0; cell < cells; cell++)
            {
                smoothed[cell] = (float)(
                    share * (excessUpTo[Math.Min(cells, cell + span + 1)] - excessUpTo[Math.Max(0, cell - span)])
                );
            }

            ofSpan.BeginRound();
            ofSpan.Steps(smoothed);
            for (int cell = 0; cell < cells; cell++)
            {
                prices[cell] += prices[cell] > 0 ? step * smoothed[cell] : 0;
            }
        }
    }
}
