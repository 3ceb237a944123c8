using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>A straight stretch of a cost curve, from its start up to the next piece's. No slope is negative.</summary>
internal readonly record struct Piece<T>(long Start, T Value, long Rise)
    where T : struct, IBinaryInteger<T>
{
    private const long Bridging = -1;

    /// <summary>Whether the value here is had by waiting: the job finishes at the start of the next piece.</summary>
    public bool IsBridge => Rise == Bridging;

    public long Slope => Math.Max(Rise, 0);

    public static Piece<T> Bridge(long start, T value) => new(start, value, Bridging);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(long tick) => checked(Value + (T.CreateTruncating(Slope) * T.CreateTruncating(tick - Start)));

    /// <summary>The first tick at which a rising piece is above a level that is at least its first value.</summary>
    public long FirstAbove(T level) => Start + long.CreateTruncating((level - Value) / T.CreateTruncating(Rise)) + 1;
}
