namespace TreeSched.Core;

/// <summary>
/// Lays a grid over <see cref="IdleTrees"/> that loses no work. Under an offset ψ, the tick x of a frame is a row if x + ψ + 1 is
/// a multiple of the cell, and an idling d is the column ⌈(d − ψ) / cell⌉; row plus column is then the cell of the tick x + d.
/// So over all offsets from 0 to cell − 1, any schedule uses each cell and idles exactly as much as it really does.
/// </summary>
/// <remarks>One column of a node stands for that much idling or more, and is free: the last, or in reversed time the first.</remarks>
internal sealed class IdleGrid
{
    // In the grid's own time, which begins at the origin and goes back from there if it is reversed.
    private readonly (long From, long To)[] frames;
    private readonly (long Least, long Most)[] idling;
    private readonly (int From, int To)[] cells;
    private readonly long origin;

    /// <param name="trees">The trees.</param>
    /// <param name="cell">The ticks in a cell.</param>
    /// <param name="reach">For each node, the idling from which it is free. None is above its parent's, which in reversed time it equals.</param>
    public IdleGrid(IdleTrees trees, long cell, long[] reach)
    {
        (Trees, Cell) = (trees, cell);
        Reach = Array.ConvertAll(reach, ticks => (ticks + cell - 1) / cell * cell);
        long EndOf(int node) => trees.Frames[node] + trees.LengthOf(node) + Reach[node];
        origin = trees.IsReversed ? Enumerable.Range(0, trees.Count).Max(EndOf) : trees.Frames.Min();
        (frames, idling, cells) = (
            new (long, long)[trees.Pieces],
            new (long, long)[trees.Count],
            new (int, int)[trees.Count]
        );
        for (int node = 0; node < trees.Count; node++)
        {
            (long start, long least) = (
                trees.IsReversed ? origin - EndOf(node) : trees.Frames[node] - origin,
                trees.LeastIdling[node]
            );
            idling[node] = trees.IsReversed ? (0, Reach[node] - least) : (Math.Min(least, Reach[node]), Reach[node]);
            (int firstPiece, int lastPiece) = (trees.Ends.Starts[node], trees.Ends.Starts[node + 1] - 1);
            for (int piece = firstPiece; piece <= lastPiece; piece++)
            {
                long from = start + trees.StartOf(node, piece);
                frames[piece] = (from, trees.Works(node) ? start + trees.Ends.Items[piece] : from);
            }

            cells[node] = (
                RowsOf(firstPiece, 0).From + ColumnsOf(node, cell - 1).First,
                RowsOf(lastPiece, cell - 1).To + ColumnsOf(node, 0).Last + 1
            );
            Cells = Math.Max(Cells, cells[node].To);
        }
    }

    public IdleTrees Trees { get; }

    /// <summary>The ticks in a cell.</summary>
    public long Cell { get; }

    public int Cells { get; }

    /// <summary>For each node, the ticks of idling from which it is free.</summary>
    public long[] Reach { get; }

    /// <summary>The ticks of a piece's frame in which it needs resources. A delay has none.</summary>
    public (long From, long To) FrameOf(int piece) => frames[piece];

    public (int From, int To) RowsOf(int piece, long offset) =>
        ((int)((frames[piece].From + offset) / Cell), (int)((frames[piece].To + offset) / Cell));

    public int MostRowsOf(int piece) => (int)((frames[piece].To - frames[piece].From + Cell - 1) / Cell);

    public (int First, int Last) ColumnsOf(int node, long offset) =>
        ((int)((idling[node].Least + Cell - 1 - offset) / Cell), (int)((idling[node].Most + Cell - 1 - offset) / Cell));

    public int MostColumnsOf(int node) => ColumnsOf(node, 0).Last - ColumnsOf(node, Cell - 1).First + 1;

    /// <summary>The cells that a node may use under any offset.</summary>
    public (int From, int To) CellsOf(int node) => cells[node];

    /// <summary>The tick of the schedule in the middle of a cell.</summary>
    public long MiddleOf(int cell) => origin + ((Trees.IsReversed ? -1 : 1) * ((cell * Cell) + (Cell / 2)));

    /// <summary>The real idling that a column stands for, or a mean of columns.</summary>
    public double IdlingAt(int node, double column) => Trees.IsReversed ? Reach[node] - (column * Cell) : column * Cell;
}
