using System.Numerics;

namespace TreeSched.Core;

/// <summary>Rows of floats. Each element is worked on alone, so the width of the machine's vectors does not change a result.</summary>
internal static class FloatRows
{
    public static float[][] Of(int count, int length) => [.. Enumerable.Range(0, count).Select(_ => new float[length])];

    public static void Add(Span<float> sum, ReadOnlySpan<float> term)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= sum.Length; i += Vector<float>.Count)
        {
            (new Vector<float>(sum[i..]) + new Vector<float>(term[i..])).CopyTo(sum[i..]);
        }

        for (; i < sum.Length; i++)
        {
            sum[i] += term[i];
        }
    }
}
