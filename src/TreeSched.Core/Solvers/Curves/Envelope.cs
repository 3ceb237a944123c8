using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// All that a parent needs of a child's cost curve, with the least cost taken as zero. Up to the best piece it is the
/// falling staircase "cheapest finish by then"; from there on it is the rising curve "cheapest finish from then on".
/// </summary>
internal readonly ref struct Envelope<T>(ReadOnlySpan<Piece<T>> pieces, int best)
    where T : struct, IBinaryInteger<T>
{
    private readonly ReadOnlySpan<Piece<T>> pieces = pieces;

    public ReadOnlySpan<Piece<T>> Pieces => pieces;

    /// <summary>The earliest finish at which the subtree costs least.</summary>
    public long BestFinish => pieces[best].Start;

    /// <summary>Appends a curve's envelope to the arena, and gives the curve's least value and the place of the best piece.</summary>
    public static (T Least, int Best) Append(ReadOnlySpan<Piece<T>> curve, Arena<Piece<T>> arena)
    {
        // No slope is negative, so every minimum lies at the start of a piece.
        int best = 0;
        for (int i = 1; i < curve.Length; i++)
        {
            best = curve[i].Value < curve[best].Value ? i : best;
        }

        T least = curve[best].Value;
        for (int i = 0; i < best; i++)
        {
            if (i == 0 || curve[i].Value - least < arena.Items[^1].Value)
            {
                arena.Add(new Piece<T>(curve[i].Start, curve[i].Value - least, 0));
            }
        }

        int bestPlace = arena.Count;
        AppendRiseBackwards(curve[best..], least, arena);
        arena.Items[bestPlace..].Reverse();
        return (least, bestPlace);
    }

    /// <summary>
    /// Adds what the child's subtree pays, above its least cost, for each finish t of the parent. The child finishes by
    /// t − <paramref name="before"/> or from t + <paramref name="after"/> on. The first choice only gets cheaper with t
    /// and the second only dearer, so the term follows the rise until the staircase undercuts it, then steps down to zero.
    /// </summary>
    public void AddTo(CurveSum<T> sum, long before, long after)
    {
        if (sum.FirstTick >= checked(BestFinish + before))
        {
            return;
        }

        sum.BeginTerm();
        long tick = Math.Max(sum.FirstTick, BestFinish - after);
        int step = -1;
        int rise = best;
        while (true)
        {
            step = LastStartingBy(tick - before, step, best);
            rise = LastStartingBy(tick + after, rise, pieces.Length - 1);
            Piece<T> piece = pieces[rise];
            T late = piece.At(tick + after);
            if (step >= 0 && pieces[step].Value <= late)
            {
                break;
            }

            sum.Continue(tick, late, piece.Slope);
            tick = Math.Min(
                pieces[step + 1].Start + before,
                rise + 1 < pieces.Length ? pieces[rise + 1].Start - after : long.MaxValue
            );
            if (step >= 0 && piece.At(tick + after) > pieces[step].Value)
            {
                tick = piece.FirstAbove(pieces[step].Value - T.One) - after;
            }
        }

        StepDown(sum, tick, step, before);
    }

    /// <summary>The same for a child that must follow its parent: the rise alone.</summary>
    public void AddFollowing(CurveSum<T> sum, long after)
    {
        sum.BeginTerm();
        long tick = Math.Max(sum.FirstTick, BestFinish - after);
        int rise = LastStartingBy(tick + after, best, pieces.Length - 1);
        sum.Continue(tick, pieces[rise].At(tick + after), pieces[rise].Slope);
        while (++rise < pieces.Length)
        {
            sum.Continue(pieces[rise].Start - after, pieces[rise].Value, pieces[rise].Slope);
        }
    }

    /// <summary>The same for a child that must go first, and can by the sum's first tick: the staircase alone.</summary>
    public void AddPreceding(CurveSum<T> sum, long before)
    {
        sum.BeginTerm();
        StepDown(sum, sum.FirstTick, LastStartingBy(sum.FirstTick - before, 0, best), before);
    }

    /// <summary>The cheapest finish that is at most <paramref name="latest"/> or, if that is given, at least <paramref name="from"/>.</summary>
    public long FinishOutside(long latest, long? from)
    {
        if (BestFinish <= latest || BestFinish >= from)
        {
            return BestFinish;
        }

        int step = LastStartingBy(latest, -1, best);
        if (from is not { } earliest)
        {
            return pieces[step].Start;
        }

        int rise = LastStartingBy(earliest, best, pieces.Length - 1);
        return step >= 0 && pieces[step].Value <= pieces[rise].At(earliest) ? pieces[step].Start
            : pieces[rise].IsBridge ? pieces[rise + 1].Start
            : earliest;
    }

    private void StepDown(CurveSum<T> sum, long tick, int step, long before)
    {
        sum.Continue(tick, pieces[step].Value, 0);
        while (++step <= best)
        {
            sum.Continue(pieces[step].Start + before, pieces[step].Value, 0);
        }
    }

    /// <summary>Suffix minima: wherever the curve is above a value that it takes later, a bridge leads there.</summary>
    private static void AppendRiseBackwards(ReadOnlySpan<Piece<T>> curve, T least, Arena<Piece<T>> arena)
    {
        int kept = curve.Length - 1;
        arena.Add(curve[kept] with { Value = curve[kept].Value - least });
        for (int i = kept - 1; i >= 0; i--)
        {
            (Piece<T> piece, T floor, long end) = (curve[i], curve[kept].Value, curve[i + 1].Start);
            if (piece.Value <= floor)
            {
                // Where waiting costs the same, the job waits: that lets its children go first.
                T level = T.Max(piece.Value, floor - T.One);
                long bridge = piece.At(end - 1) > level ? piece.FirstAbove(level) : end;
                if (bridge < curve[kept].Start)
                {
                    arena.Add(Piece<T>.Bridge(bridge, floor - least));
                }

                arena.Add(piece with { Value = piece.Value - least });
                kept = i;
            }
        }
    }

    private int LastStartingBy(long tick, int from, int last)
    {
        while (from < last && pieces[from + 1].Start <= tick)
        {
            from++;
        }

        return from;
    }
}
