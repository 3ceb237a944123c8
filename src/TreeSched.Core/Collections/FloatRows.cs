using System.Numerics;
using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>Rows of floats. Each element is worked on alone, so the width of the machine's vectors does not change a result.</summary>
internal static class FloatRows
{
    public static float[][] Of(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => new float[length])];

    public static void Add(Span<float> sum, ReadOnlySpan<float> term)
    {
        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(sum);
        ReadOnlySpan<Vector<float>> terms = MemoryMarshal.Cast<float, Vector<float>>(term)[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i];
        }

        for (int i = sums.Length * Vector<float>.Count; i < sum.Length; i++)
        {
            sum[i] += term[i];
        }
    }

    /// <summary>Lowers each element to the sum of two others, where that is less.</summary>
    public static void LowerToSum(Span<float> least, ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= least.Length; i += Vector<float>.Count)
        {
            Vector<float> sum = new Vector<float>(first[i..]) + new Vector<float>(second[i..]);
            Vector.MinNative(new Vector<float>(least[i..]), sum).CopyTo(least[i..]);
        }

        for (; i < least.Length; i++)
        {
            least[i] = float.MinNative(least[i], first[i] + second[i]);
        }
    }

    /// <summary>Sets each element to a·first + b·second.</summary>
    public static void Mix(Span<float> result, float a, ReadOnlySpan<float> first, float b, ReadOnlySpan<float> second)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= result.Length; i += Vector<float>.Count)
        {
            ((new Vector<float>(first[i..]) * a) + (new Vector<float>(second[i..]) * b)).CopyTo(result[i..]);
        }

        for (; i < result.Length; i++)
        {
            result[i] = (first[i] * a) + (second[i] * b);
        }
    }

    /// <summary>Sets each element to factor·element + plus.</summary>
    public static void Scale(Span<float> row, float factor, float plus)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= row.Length; i += Vector<float>.Count)
        {
            ((new Vector<float>(row[i..]) * factor) + new Vector<float>(plus)).CopyTo(row[i..]);
        }

        for (; i < row.Length; i++)
        {
            row[i] = (row[i] * factor) + plus;
        }
    }

    /// <summary>Adds step·direction to each element, and raises it to 0 if it is then below.</summary>
    public static void MoveAboveZero(Span<float> row, float step, ReadOnlySpan<float> direction)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= row.Length; i += Vector<float>.Count)
        {
            Vector<float> moved = new Vector<float>(row[i..]) + (new Vector<float>(direction[i..]) * step);
            Vector.MaxNative(moved, Vector<float>.Zero).CopyTo(row[i..]);
        }

        for (; i < row.Length; i++)
        {
            row[i] = float.MaxNative(row[i] + (direction[i] * step), 0);
        }
    }

    /// <summary>Lowers each element to the least before it.</summary>
    public static void LeastSoFar(Span<float> row)
    {
        float least = float.PositiveInfinity;
        foreach (ref float value in row)
        {
            value = least = float.MinNative(least, value);
        }
    }

    /// <summary>Lowers each element to the least after it, and to a ceiling.</summary>
    public static void LeastFromThere(Span<float> row, float ceiling = float.PositiveInfinity)
    {
        for (int i = row.Length - 1; i >= 0; i--)
        {
            row[i] = ceiling = float.MinNative(ceiling, row[i]);
        }
    }
}
