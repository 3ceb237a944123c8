using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace TreeSched.Core;

/// <summary>
/// A million jobs are visited in an order that has nothing to do with their place in memory. Asking for a batch's items
/// before they are used lets the processor wait for many at once.
/// </summary>
internal static class Cache
{
    /// <summary>A hint, which reads nothing and so cannot fail.</summary>
    public static unsafe void Fetch<T>(ref T item)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref item));
        }
    }
}
