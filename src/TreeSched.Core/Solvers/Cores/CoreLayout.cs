namespace TreeSched.Core;

/// <summary>
/// The tables of the priced relaxation of a limit on cores. Time is cut into cells of <see cref="Grid"/> ticks, each with
/// one price for a tick of a core. A job has a row of the cells in which it may start, and the last of them stands for that
/// cell or any later one, free of prices. Only the conflicts of a forest are kept, with their lengths rounded down to cells.
/// </summary>
internal sealed class CoreLayout
{
    /// <param name="problem">The forest, in which a node may have to follow its parent but not to go before it.</param>
    /// <param name="cores">The limit.</param>
    /// <param name="grid">The ticks in a cell.</param>
    /// <param name="horizons">For each node, a start from which on it is free.</param>
    public CoreLayout(TreeProblem problem, int cores, long grid, long[] horizons)
    {
        (Problem, Cores, Grid, Parents) = (problem, cores, grid, problem.Forest.ParentNodes());
        (First, Last) = (new int[problem.Count], new int[problem.Count]);
        Origin = problem.Releases.Min();
        for (int node = 0; node < problem.Count; node++)
        {
            First[node] = (int)((problem.Releases[node] - Origin) / grid);
            Last[node] = Math.Max(First[node], (int)((horizons[node] - Origin) / grid)) + 1;
            Cells = Math.Max(Cells, Last[node] + (int)(problem.Lengths[node] / grid) + 3);
            Size += Last[node] - First[node] + 1;
        }
    }

    public TreeProblem Problem { get; }

    public int[] Parents { get; }

    public int Cores { get; }

    public long Grid { get; }

    /// <summary>The tick at which the first cell begins.</summary>
    public long Origin { get; }

    /// <summary>The cells that have a price.</summary>
    public int Cells { get; }

    /// <summary>Each node's first cell and its last.</summary>
    public int[] First { get; }

    public int[] Last { get; }

    /// <summary>The cells in all rows.</summary>
    public long Size { get; }

    public bool MustFollow(int child) => Problem.Orders?[child] > 0;

    /// <summary>The fewest cells from a node's start to that of a neighbour which follows it. The child names the conflict.</summary>
    public int CellsBehind(int node, int child) =>
        (int)Math.Min(Cells, (Problem.Lengths[node] + Problem.Forest.Gaps[child]) / Grid);

    /// <summary>
    /// The starts within a cell, counted from the origin, among which is the cheapest: the first, the last, and the one at
    /// which the job ends with a cell. Between them the prices that it pays change linearly.
    /// </summary>
    public (long First, long Bend, long Last) StartsIn(int node, int cell)
    {
        (long first, long last) = (Math.Max(Grid * cell, Problem.Releases[node] - Origin), (Grid * (cell + 1)) - 1);
        return (first, Math.Clamp(last + 1 - (Problem.Lengths[node] % Grid), first, last), last);
    }

    /// <summary>Notes a height from one tick up to another. <see cref="Accumulate"/> then gives each cell's mean height.</summary>
    public void AddRun(double[] changes, long start, long end, double height)
    {
        Step(start, height);
        Step(end, -height);

        void Step(long tick, double rise)
        {
            (long cell, long rest) = Math.DivRem(tick, Grid);
            if (cell + 1 < changes.Length)
            {
                changes[cell] += rise * (Grid - rest) / Grid;
                changes[cell + 1] += rise * rest / Grid;
            }
        }
    }

    public static void Accumulate(double[] changes)
    {
        for (int cell = 1; cell < changes.Length; cell++)
        {
            changes[cell] += changes[cell - 1];
        }
    }
}
