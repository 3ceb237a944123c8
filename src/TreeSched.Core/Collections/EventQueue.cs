using System.Numerics;
using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// Future events, taken in order of time: a radix heap. An entry lies in the bucket of the highest digit in which its
/// tick differs from the last tick taken, and moves to a lower digit's bucket only when time reaches its own. That is a
/// few sequential moves for each entry, where a binary heap would miss the cache on every level.
/// </summary>
internal sealed class EventQueue
{
    /// <summary>What <see cref="NextTick"/> is while the queue is empty.</summary>
    public const long Never = long.MaxValue;

    private const int DigitBits = 6;
    private const int Radix = 1 << DigitBits;
    private const int Digits = 11;

    private readonly Bucket[] buckets = new Bucket[Digits * Radix];
    private readonly ulong[] filledBuckets = new ulong[Digits];
    private readonly List<KeyedJob> due = [];
    private ReadOnlyMemory<KeyedJob> soon;
    private uint filledDigits;
    private long last;

    /// <summary>The earliest tick in the queue, or <see cref="Never"/>.</summary>
    public long NextTick { get; private set; } = Never;

    /// <summary>After <see cref="TakeNext"/>, a few entries that are about to come up, so that their data can be fetched.</summary>
    public ReadOnlySpan<KeyedJob> Soon => soon.Span;

    /// <summary>Adds an entry at a tick after the last one taken.</summary>
    public void Add(long tick, int entry)
    {
        Place(new KeyedJob(tick, entry));
        NextTick = Math.Min(NextTick, tick);
    }

    /// <summary>Takes all entries of <see cref="NextTick"/>. They last until the next call.</summary>
    public ReadOnlySpan<KeyedJob> TakeNext()
    {
        int first = FirstBucket();
        ref Bucket bucket = ref buckets[first];
        if ((filledBuckets[first / Radix] &= ~(1UL << first)) == 0)
        {
            filledDigits &= ~(1U << (first / Radix));
        }

        last = NextTick;
        due.Clear();
        foreach (KeyedJob entry in bucket.Entries.AsSpan(0, bucket.Count))
        {
            if (entry.Key == last)
            {
                due.Add(entry);
            }
            else
            {
                Place(entry);
            }
        }

        soon = bucket.Count is > 1 and <= 2 * Radix ? bucket.Entries.AsMemory(0, bucket.Count) : default;
        bucket.Count = 0;
        NextTick = filledDigits == 0 ? Never : buckets[FirstBucket()].Earliest;
        return CollectionsMarshal.AsSpan(due);
    }

    private int FirstBucket()
    {
        int digit = BitOperations.TrailingZeroCount(filledDigits);
        return (digit * Radix) + BitOperations.TrailingZeroCount(filledBuckets[digit]);
    }

    private void Place(KeyedJob entry)
    {
        int digit = BitOperations.Log2((ulong)(entry.Key ^ last)) / DigitBits;
        int value = (int)(entry.Key >> (digit * DigitBits)) & (Radix - 1);
        ref Bucket bucket = ref buckets[(digit * Radix) + value];
        if (bucket.Entries is null || bucket.Count == bucket.Entries.Length)
        {
            Array.Resize(ref bucket.Entries, Math.Max(4, 2 * bucket.Count));
        }

        bucket.Earliest = bucket.Count == 0 ? entry.Key : Math.Min(bucket.Earliest, entry.Key);
        bucket.Entries[bucket.Count++] = entry;
        filledBuckets[digit] |= 1UL << value;
        filledDigits |= 1U << digit;
    }

    private struct Bucket
    {
        public KeyedJob[]? Entries;
        public int Count;
        public long Earliest;
    }
}
