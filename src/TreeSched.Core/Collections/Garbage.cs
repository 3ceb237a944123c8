namespace TreeSched.Core;

/// <summary>Each phase of a large run leaves large arrays behind. Collected at once, their pages serve the next phase.</summary>
internal static class Garbage
{
    private const int ManyJobs = 200_000;

    /// <summary>Only the tool sets this: another program's heap may be slow to collect.</summary>
    public static bool IsOurs { get; set; }

    public static void CollectAfter(int jobs)
    {
        if (IsOurs && jobs >= ManyJobs)
        {
            GC.Collect();
        }
    }
}
