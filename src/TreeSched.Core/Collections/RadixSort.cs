using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>Something that <see cref="RadixSort"/> can order.</summary>
internal interface IKeyed
{
    long Key { get; }
}

/// <summary>A job and the number that it is sorted by.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct KeyedJob(long Key, int Job) : IKeyed;

/// <summary>Items that are made on request, so that <see cref="RadixSort"/> can put each straight in its bucket.</summary>
internal interface IKeyedJobs
{
    int Count { get; }

    KeyedJob this[int index] { get; }
}

/// <summary>A stable sort: deals items into buckets by their leading bits until the buckets are short.</summary>
internal static class RadixSort
{
    private const int Short = 32;
    private const int MostBits = 11;

    public static void Sort<T>(Span<T> items)
        where T : struct, IKeyed
    {
        if (items.Length <= Short)
        {
            Insert(items);
            return;
        }

        // Pooled arrays are kept for good, which only pays for small ones.
        T[]? pooled = items.Length <= 1 << 16 ? ArrayPool<T>.Shared.Rent(items.Length) : null;
        Deal(items, pooled ?? GC.AllocateUninitializedArray<T>(items.Length));
        if (pooled is not null)
        {
            ArrayPool<T>.Shared.Return(pooled);
        }
    }

    /// <summary>The items in order, without the second array of their size that <see cref="Sort"/> needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static KeyedJob[] Sorted<TItems>(TItems items)
        where TItems : struct, IKeyedJobs
    {
        (long least, long most) = (long.MaxValue, long.MinValue);
        for (int i = 0; i < items.Count; i++)
        {
            long key = items[i].Key;
            (least, most) = (Math.Min(least, key), Math.Max(most, key));
        }

        int shift = ShiftFor(items.Count, most - least);
        int[] starts = new int[items.Count == 0 ? 1 : (int)((ulong)(most - least) >> shift) + 2];
        for (int i = 0; i < items.Count; i++)
        {
            starts[(ulong)(items[i].Key - least) >> shift]++;
        }

        Groups.Accumulate(starts);
        KeyedJob[] sorted = GC.AllocateUninitializedArray<KeyedJob>(items.Count);
        for (int i = items.Count - 1; i >= 0; i--)
        {
            KeyedJob item = items[i];
            sorted[--starts[(ulong)(item.Key - least) >> shift]] = item;
        }

        for (int bucket = 0; shift > 0 && bucket < starts.Length - 1; bucket++)
        {
            Sort(sorted.AsSpan(starts[bucket]..starts[bucket + 1]));
        }

        return sorted;
    }

    private static int ShiftFor(int count, long range) =>
        Math.Max(0, BitOperations.Log2((ulong)range) + 1 - Math.Min(MostBits, BitOperations.Log2((uint)count) + 1));

    private static void Deal<T>(Span<T> items, Span<T> spare)
        where T : struct, IKeyed
    {
        long least = long.MaxValue;
        long most = long.MinValue;
        bool sorted = true;
        foreach (ref T item in items)
        {
            long key = item.Key;
            sorted &= key >= most;
            least = Math.Min(least, key);
            most = Math.Max(most, key);
        }

        if (sorted)
        {
            return;
        }

        int shift = ShiftFor(items.Length, most - least);
        Span<int> starts = stackalloc int[(int)((ulong)(most - least) >> shift) + 2];
        foreach (ref T item in items)
        {
            starts[(int)((ulong)(item.Key - least) >> shift)]++;
        }

        Groups.Accumulate(starts);
        for (int i = items.Length - 1; i >= 0; i--)
        {
            spare[--starts[(int)((ulong)(items[i].Key - least) >> shift)]] = items[i];
        }

        spare[..items.Length].CopyTo(items);
        for (int bucket = 0; shift > 0 && bucket < starts.Length - 1; bucket++)
        {
            int size = starts[bucket + 1] - starts[bucket];
            if (size > Short)
            {
                Deal(items.Slice(starts[bucket], size), spare);
            }
            else if (size > 1)
            {
                Insert(items.Slice(starts[bucket], size));
            }
        }
    }

    private static void Insert<T>(Span<T> items)
        where T : struct, IKeyed
    {
        for (int i = 1; i < items.Length; i++)
        {
            T item = items[i];
            int place = i;
            for (; place > 0 && items[place - 1].Key > item.Key; place--)
            {
                items[place] = items[place - 1];
            }

            items[place] = item;
        }
    }
}
