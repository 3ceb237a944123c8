using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace TreeSched.Scenarios;

/// <summary>Two things that replacing a file needs and .NET has no call for. Each does nothing where the system refuses.</summary>
internal static class UnixFiles
{
    private const int WorkingDirectory = -100;
    private const uint OwnerAndGroup = 0x8 | 0x10;

    // Linux's struct statx is laid out alike on every processor. These are places in 32-bit words.
    private const int StatusWords = 64;
    private const int Owner = 5;
    private const int Group = 6;

    /// <summary>Makes a rename last through a power cut, which the file's own flush does not.</summary>
    /// <returns>Whether the system did so.</returns>
    public static bool SyncFolderOf(string path) =>
        !OperatingSystem.IsWindows()
        && Try(() =>
        {
            int folder = open(Bytes(Path.GetDirectoryName(Path.GetFullPath(path))!), 0);
            return folder >= 0 && (fsync(folder) == 0) & (close(folder) == 0);
        });

    /// <summary>Gives a new file the owner of the one that it replaces, or at least its group. Linux only.</summary>
    public static bool CopyOwner(string from, SafeFileHandle to) =>
        OperatingSystem.IsLinux()
        && Try(() =>
        {
            (uint[] status, int file) = (new uint[StatusWords], (int)to.DangerousGetHandle());
            return statx(WorkingDirectory, Bytes(from), 0, OwnerAndGroup, status) == 0
                && (fchown(file, status[Owner], status[Group]) == 0 || fchown(file, uint.MaxValue, status[Group]) == 0);
        });

    private static byte[] Bytes(string path) => Encoding.UTF8.GetBytes($"{path}\0");

    private static bool Try(Func<bool> call)
    {
        try
        {
            return call();
        }
        catch (Exception missing) when (missing is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    private static extern int fsync(int file);

    [DllImport("libc")]
    private static extern int close(int file);

    [DllImport("libc")]
    private static extern int statx(int folder, byte[] path, int flags, uint wanted, [Out] uint[] status);

    [DllImport("libc")]
    private static extern int fchown(int file, uint owner, uint group);
}
