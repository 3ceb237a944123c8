namespace TreeSched.Scenarios;

/// <summary>Tells paths that are streams from those that are files in a folder.</summary>
internal static class Devices
{
    /// <summary>Whether the path is a standard stream or lies among the system's devices.</summary>
    public static bool Include(string path) =>
        path == "-"
        || path.StartsWith("/proc/", StringComparison.Ordinal)
        || path.StartsWith(@"\\.\", StringComparison.Ordinal)
        || (
            path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal)
        );
}
