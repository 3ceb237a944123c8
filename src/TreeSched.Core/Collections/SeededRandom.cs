using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Integer arithmetic only, so a seed gives the same sequence on every
/// platform and .NET version.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = (ulong)seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    /// <summary>A number from 0 up to, but not including, the limit.</summary>
    public long Below(long limit) => (long)Math.BigMul(Next(), (ulong)limit, out _);

    /// <inheritdoc cref="Below(long)"/>
    public int Below(int limit) => (int)Below((long)limit);

    /// <summary>A number strictly between 0 and 1.</summary>
    public double Fraction() => ((Next() >> 12) + 0.5) / (1L << 52);

    /// <summary>Passes k with chance 2^−k. It takes no logarithm, whose last bit may differ between platforms.</summary>
    public double Halvings() => BitOperations.LeadingZeroCount(Next()) + Fraction();

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int other = Below(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }
}
