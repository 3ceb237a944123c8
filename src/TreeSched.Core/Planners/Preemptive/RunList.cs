using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>The ticks from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Stretch(long Start, long End) : IKeyed
{
    public long Key => Start;
}

/// <summary>Works on run lists: one job's stretches, apart from each other and in order of time.</summary>
internal static class RunList
{
    /// <summary>Whether two jobs keep the gap between them at all times.</summary>
    public static bool Fit(ReadOnlySpan<Stretch> first, ReadOnlySpan<Stretch> second, long gap)
    {
        ReadOnlySpan<Stretch> few = first.Length <= second.Length ? first : second;
        ReadOnlySpan<Stretch> many = first.Length <= second.Length ? second : first;
        foreach (Stretch run in few)
        {
            many = After(many, run.Start - gap);
            if (!many.IsEmpty && many[0].Start < run.End + gap)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreSame(ReadOnlySpan<Stretch> first, ReadOnlySpan<Stretch> second) =>
        first.Length == second.Length && first[^1] == second[^1] && first.SequenceEqual(second);

    /// <summary>The stretches that end after the tick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Stretch> After(ReadOnlySpan<Stretch> runs, long tick)
    {
        int low = 0;
        for (int high = runs.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = runs[middle].End <= tick ? (middle + 1, high) : (low, middle);
        }

        return runs[low..];
    }

    /// <summary>Appends the earliest ticks from the release on that no taken stretch covers. Sorts the taken ones.</summary>
    public static void AppendEarliest(Span<Stretch> taken, long release, long length, List<Stretch> runs)
    {
        RadixSort.Sort(taken);
        long free = release;
        foreach ((long start, long end) in taken)
        {
            if (start - free >= length)
            {
                break;
            }

            if (start > free)
            {
                runs.Add(new Stretch(free, start));
                length -= start - free;
            }

            free = Math.Max(free, end);
        }

        runs.Add(new Stretch(free, free + length));
    }
}
