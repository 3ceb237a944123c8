namespace TreeSched.Core;

/// <summary>When each core comes free, for runs that are placed one after another, each on the first free core.</summary>
internal sealed class CoreQueue(Workload workload)
{
    // A binary heap, with a last entry that is never the least. It has no other where cores are never short.
    private readonly long[] freeAt =
    [
        .. new long[workload.Machine.Cores < workload.Count ? workload.Machine.Cores.Value : 0],
        long.MaxValue,
    ];

    public long FirstFree => freeAt.Length > 1 ? freeAt[0] : 0;

    /// <summary>The whole state, for a search to save and restore.</summary>
    public Span<long> State => freeAt.AsSpan(..^1);

    public void TakeUntil(long tick)
    {
        (int place, int count) = (0, freeAt.Length - 1);
        for (int child = 1; child < count; child = (2 * place) + 1)
        {
            child += freeAt[child + 1] < freeAt[child] ? 1 : 0;
            if (freeAt[child] >= tick)
            {
                break;
            }

            (freeAt[place], place) = (freeAt[child], child);
        }

        freeAt[place] = count > 0 ? tick : long.MaxValue;
    }
}
