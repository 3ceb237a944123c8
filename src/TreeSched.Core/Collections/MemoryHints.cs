using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TreeSched.Core;

/// <summary>
/// All that a large run tells the processor, the collector and the kernel about its memory. No result hangs on any of it.
/// A use is kept if it gains about 5% of the time or memory of a million jobs. Turned off at random in 20 to 90 cold
/// runs on two AMD EPYC cores, three of the prefetches and the huge pages each cost 4 to 6% of the time, and a collection
/// about 15% of the memory.
/// </summary>
internal static class MemoryHints
{
    private const int ManyJobs = 200_000;
    private const int AdviseHugePages = 14;
    private const long HugePage = 2 << 20;
    private const long HeapExtent = 32L << 30;

    private static bool ownsHeap;

    /// <summary>Only the tool calls this, since another program's heap is not ours to collect. It asks Linux for 2 MB pages.</summary>
    public static void TakeOverHeap()
    {
        ownsHeap = true;
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return;
        }

        // The collector reserves one range of addresses and fills it upward, so any early object marks its beginning.
        long early = Marshal.UnsafeAddrOfPinnedArrayElement(GC.AllocateArray<byte>(1, pinned: true), 0);
        try
        {
            _ = madvise((nint)(early & -HugePage), HeapExtent, AdviseHugePages);
        }
        catch (Exception missing) when (missing is DllNotFoundException or EntryPointNotFoundException)
        {
            // The run is merely slower.
        }
    }

    /// <summary>Collects the large arrays that a phase has left behind, so that their pages serve the next.</summary>
    public static void CollectAfter(int jobs)
    {
        if (ownsHeap && jobs >= ManyJobs)
        {
            GC.Collect();
        }
    }

    /// <summary>Asks for an item ahead of its use, so that the processor can wait for many at once. It reads nothing and cannot fail.</summary>
    public static unsafe void Fetch<T>(ref T item)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref item));
        }
    }

    [DllImport("libc")]
    private static extern int madvise(nint address, long length, int advice);
}
