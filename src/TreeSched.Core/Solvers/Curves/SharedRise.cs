using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// The first part of a node's envelope, told through the pieces of a node further down its chain. A job that goes before
/// its only child shifts the child's rise and adds its weight to the slope, so a chain need not copy a hub's many pieces.
/// </summary>
/// <param name="Pieces">The rise of the node below.</param>
/// <param name="Shift">How much later that node finishes.</param>
/// <param name="Slope">The weights of the chain.</param>
/// <param name="From">The node's best finish, where the value is zero.</param>
/// <param name="Until">The last tick covered. The node's own pieces begin there, and count from the value there.</param>
internal sealed record SharedRise<T>(Piece<T>[] Pieces, long Shift, long Slope, long From, long Until)
    where T : struct, IBinaryInteger<T>
{
    public T At(long tick) =>
        checked(Below(tick) - Below(From) + (T.CreateTruncating(Slope) * T.CreateTruncating(tick - From)));

    /// <summary>The same up to the last tick at which it is below a positive level.</summary>
    public SharedRise<T> CutBelow(T level)
    {
        (long low, long high) = (From, Until);
        while (low < high)
        {
            long middle = high - ((high - low) / 2);
            (low, high) = At(middle) < level ? (middle, high) : (low, middle - 1);
        }

        return this with { Until = low };
    }

    /// <summary>Writes out the whole envelope, except that it is wrong between its best finish and <paramref name="needed"/>.</summary>
    public Envelope<T> Spell(Envelope<T> own, long needed, Arena<Piece<T>> into)
    {
        into.Reset(0);
        if (needed > From)
        {
            into.Add(new Piece<T>(From, T.Zero, 0));
        }

        long tick = Math.Clamp(needed, From, Until);
        for (int i = IndexAt(tick); tick < Until; tick = Pieces[++i].Start - Shift)
        {
            into.Add(new Piece<T>(tick, At(tick), Pieces[i].Slope + Slope));
        }

        T level = At(Until);
        foreach (Piece<T> piece in own.Pieces)
        {
            into.Add(piece with { Value = checked(piece.Value + level) });
        }

        return new Envelope<T>(into.Items, 0);
    }

    private T Below(long tick) => Pieces[IndexAt(tick)].At(tick + Shift);

    private int IndexAt(long tick)
    {
        (int low, int high) = (0, Pieces.Length - 1);
        while (low < high)
        {
            int middle = high - ((high - low) / 2);
            (low, high) = Pieces[middle].Start <= tick + Shift ? (middle, high) : (low, middle - 1);
        }

        return low;
    }
}
