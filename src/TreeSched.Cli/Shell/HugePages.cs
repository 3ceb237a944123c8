using System.Runtime.InteropServices;

namespace TreeSched.Cli;

/// <summary>
/// Asks Linux to back the managed heap with 2 MB pages where it can. A large run touches hundreds of megabytes once and in
/// no order, so page faults and address translation are a large part of its time. It is only advice, and may be ignored.
/// </summary>
internal static class HugePages
{
    private const int AdviseHugePages = 14;
    private const long PageSize = 2 << 20;
    private const long Extent = 32L << 30;

    public static void Ask()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return;
        }

        // The collector reserves one range of addresses and fills it upward, so any early object marks its beginning.
        long early = Marshal.UnsafeAddrOfPinnedArrayElement(GC.AllocateArray<byte>(1, pinned: true), 0);
        try
        {
            _ = madvise((nint)(early & -PageSize), Extent, AdviseHugePages);
        }
        catch (Exception missing) when (missing is DllNotFoundException or EntryPointNotFoundException)
        {
            // The run is merely slower.
        }
    }

    [DllImport("libc")]
    private static extern int madvise(nint address, long length, int advice);
}
