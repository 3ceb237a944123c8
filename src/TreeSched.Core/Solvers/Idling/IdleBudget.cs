namespace TreeSched.Core;

/// <summary>Chooses how far the tables reach, and the finest grid and the rounds that some work allows.</summary>
internal static class IdleBudget
{
    // With less work the rounds fall to the usual number, and then the grid gets coarser. In cells to a mean length:
    private const double FinestGrid = 16;
    private const double CoarseGrid = 2;
    private const double CoarsestGrid = 0.5;

    // A grid that is coarser still makes do with fewer rounds.
    private const int FewRounds = 60;
    private const int UsualRounds = 150;
    private const int MostRounds = 2000;
    private const int MostCells = 4_000_000;
    private const long LatestTick = 1L << 58;

    // The tuner starts from prices that fall steeply wherever a core is free. But groups leave cores free for moments even in a long
    // busy stretch, where the tuned prices stay high. So their reach comes from prices that fall gently, or the tables end too soon.
    private const double SteepFall = 30;
    private const double GentleFall = 0.5;

    // What a round takes besides the cells of the tables, and what a cell of the proof takes.
    private const int WorkPerPiece = 300;
    private const int WorkPerRow = 40;
    private const int WorkPerColumn = 3;
    private const int WorkPerPrice = 4;
    private const int WorkPerCorePrice = 60;
    private const int BytesPerColumn = 4;
    private const int BytesPerPrice = 24;

    /// <summary>False where the work could not pay for the fewest rounds even on tables of no size.</summary>
    public static bool MaySuffice(double work, int jobs) => work > (double)FewRounds * WorkPerPiece * jobs;

    /// <summary>The tuner, with the prices that a greedy schedule implies; null if no grid that is worth having fits.</summary>
    public static (IdlePrices Prices, int Rounds)? For(
        IdleTrees trees,
        Schedule greedy,
        double[] densities,
        double work,
        PlanContext context
    )
    {
        Workload workload = trees.Workload;
        long[] finishes = greedy.Finishes(workload);
        double total = workload.WorkOfGroups().Sum();
        double length = total / workload.WorkCount;
        long last = finishes.Max();
        long extent = last - trees.Frames.Min();
        if (last > LatestTick)
        {
            return null;
        }

        long step = (long)Math.Max(1 + (extent / MostCells), length / 8);
        ImpliedPrices implied = new(workload, greedy, step, densities, SteepFall);
        ImpliedPrices forReach = workload.HasAny(Features.Groups)
            ? new(workload, greedy, step, densities, GentleFall)
            : implied;
        long[] reach = Reach(trees, finishes, forReach, densities, usual: total / workload.Grouping.Count);
        Size size = Size.Of(trees, reach);
        double memory = Math.Min(context.Options.UsableMemory / 2, int.MaxValue);
        double cell = Math.Max(Math.Max(1, length / FinestGrid), size.Extent / MostCells);
        bool Fits() =>
            size.BytesAt(cell) <= memory
            && size.WorkAt(cell) * (cell < length / CoarseGrid ? UsualRounds : FewRounds) <= work;
        while (cell <= length / CoarsestGrid && !Fits())
        {
            cell *= 1.1;
        }

        if (cell > length / CoarsestGrid)
        {
            return null;
        }

        double rounds = Math.Min(MostRounds, work / size.WorkAt(cell));
        IdleGrid grid = new(trees, (long)Math.Round(cell), reach);
        return (
            new IdlePrices(grid, (long)(memory / BytesPerPrice), cell => implied.At(grid.MiddleOf(cell))),
            (int)rounds
        );
    }

    /// <summary>A job or group must be able to idle until that costs more than its work would, but not long after all is over.</summary>
    private static long[] Reach(
        IdleTrees trees,
        long[] finishes,
        ImpliedPrices implied,
        double[] densities,
        double usual
    )
    {
        Workload workload = trees.Workload;
        long[] ends = [.. workload.Grouping.Latest(finishes)];
        long last = ends.Max();
        double latest = last + (0.15 * (last - trees.Frames.Min()));
        long[] reach = new long[trees.Count];
        for (int node = trees.Count - 1; node >= 0; node--)
        {
            if (trees.Weights[node] > 0)
            {
                // A group's first job follows its end.
                int group = workload.Grouping.Of(trees.Jobs[trees.IsReversed ? node + 1 : node]);
                long end = trees.Frames[node] + trees.LengthOf(node);
                long earliest = end + trees.LeastIdling[node];
                double price = Math.Max(
                    0.5 * trees.Weights[node],
                    implied.HighestIn(workload.Grouping.Releases[group], ends[group])
                );
                double wanted = 2 * (ends[group] - earliest + (price / densities[group]) + usual);
                reach[node] = Math.Max(
                    reach[node],
                    earliest - end + (long)Math.Min(wanted, Math.Max(latest - earliest, 2 * usual))
                );
            }

            if (trees.Parents[node] is >= 0 and int parent)
            {
                reach[parent] = Math.Max(reach[parent], reach[node]);
            }
        }

        for (int node = 0; node < trees.Count && trees.IsReversed; node++)
        {
            reach[node] = trees.Parents[node] < 0 ? reach[node] : reach[trees.Parents[node]];
        }

        return reach;
    }

    /// <summary>Sums over the nodes, in ticks, from which the size of the tables follows for any cell.</summary>
    private sealed record Size(
        double Pieces,
        double Work,
        double Widths,
        double Area,
        double Shared,
        double Extent,
        double CoreExtent
    )
    {
        public static Size Of(IdleTrees trees, long[] reach)
        {
            (double work, double widths, double area, double shared, double end) = (0, 0, 0, 0, 0);
            for (int node = 0; node < trees.Count; node++)
            {
                (double length, double width) = (
                    trees.Works(node) ? trees.LengthOf(node) : 0,
                    reach[node] - trees.LeastIdling[node]
                );
                (work, widths, area) = (
                    work + length,
                    widths + (width * trees.Ends[node].Length),
                    area + (length * width)
                );
                shared +=
                    trees.Jobs[node] < 0
                        ? 0
                        : (length + width) * trees.Workload.Graph.Stated.DegreeOf(trees.Jobs[node]) / 2;

                // A child is added to all of its parent's columns, which matters where those are far more than its own.
                int parent = trees.Parents[node];
                widths += parent < 0 ? 0 : Math.Max(0, reach[parent] - trees.LeastIdling[parent] - (8 * width));
                end = Math.Max(end, trees.Frames[node] + trees.LengthOf(node) + reach[node]);
            }

            double extent = end - trees.Frames.Min();
            shared += extent * (trees.Workload.Graph.Locks?.Count ?? 0);
            return new Size(
                trees.Pieces,
                work,
                widths,
                area,
                shared,
                extent,
                trees.Workload.HasAny(Features.Cores) ? extent : 0
            );
        }

        public double WorkAt(double cell) =>
            (Area / cell / cell)
            + (
                (
                    (WorkPerRow * Work)
                    + (WorkPerColumn * Widths)
                    + (WorkPerPrice * Shared)
                    + (WorkPerCorePrice * CoreExtent)
                ) / cell
            )
            + (WorkPerPiece * Pieces);

        public double BytesAt(double cell) =>
            (Area / cell / cell / 8) + (((BytesPerColumn * Widths) + (BytesPerPrice * Shared)) / cell) + (200 * Pieces);
    }
}
