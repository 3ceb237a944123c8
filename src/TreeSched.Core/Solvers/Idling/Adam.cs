using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TreeSched.Core;

/// <summary>Turns noisy gradients into steps of about 1 at most (Kingma and Ba, 2015), with the same bits on any machine.</summary>
internal sealed class Adam(int count)
{
    private readonly Vector128<float>[] means = new Vector128<float>[Vectors(count)];
    private readonly Vector128<float>[] squares = new Vector128<float>[Vectors(count)];
    private float forgotten = 1;

    /// <summary>An array for so many gradients, padded to whole vectors.</summary>
    public static float[] Gradients(int count) => new float[Vectors(count) * Vector128<float>.Count];

    public void BeginRound() => forgotten *= 0.99f;

    /// <summary>Replaces each gradient by its step. They are whole vectors, and begin at this place among all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Steps(Span<float> gradients, int place = 0)
    {
        Span<Vector128<float>> values = MemoryMarshal.Cast<float, Vector128<float>>(gradients);
        Span<Vector128<float>> mean = means.AsSpan(place / Vector128<float>.Count, values.Length);
        Span<Vector128<float>> square = squares.AsSpan(place / Vector128<float>.Count, values.Length);
        float correction = 1 / (1 - forgotten);
        for (int i = 0; i < values.Length; i++)
        {
            // A gradient that stays at 0 would fade into subnormal numbers, which are slow.
            Vector128<float> gradient = values[i] - Vector128.Create(1e-6f);
            mean[i] = (0.9f * mean[i]) + (0.1f * gradient);
            square[i] = (0.99f * square[i]) + (0.01f * gradient * gradient);
            values[i] = mean[i] / (Vector128.Sqrt(square[i] * correction) + Vector128.Create(0.02f));
        }
    }

    private static int Vectors(int count) => (count + Vector128<float>.Count - 1) / Vector128<float>.Count;
}
