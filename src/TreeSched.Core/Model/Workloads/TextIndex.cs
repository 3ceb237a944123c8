using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>Numbers distinct texts, none empty, in order of arrival and finds them again, by open addressing.</summary>
internal sealed class TextIndex
{
    private const int Batch = 64;
    private const int Block = 1 << 14;

    // A slot holds a text's hash in its upper half and its number plus one in its lower half; 0 is an empty slot.
    private long[] slots = new long[32];
    private int indexed;

    /// <summary>The texts. Any that are added here directly wait for <see cref="IndexRest"/>, which is faster for many.</summary>
    public TextColumn Texts { get; } = new();

    /// <summary>The text's number, or −1.</summary>
    public int IndexOf(ReadOnlySpan<char> text) => (int)slots[SlotOf(text, string.GetHashCode(text))] - 1;

    /// <summary>Gives the text the next number, unless it already has one.</summary>
    public bool TryAdd(ReadOnlySpan<char> text)
    {
        MakeRoom(indexed + 1);
        if (!TryIndex(text, string.GetHashCode(text)))
        {
            return false;
        }

        Texts.Add(text);
        return true;
    }

    /// <summary>Indexes the texts that wait. Gives the number of the first that repeats an earlier one, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int IndexRest()
    {
        MakeRoom(Texts.Count);
        Span<int> room = stackalloc int[Batch];
        while (indexed < Texts.Count)
        {
            foreach (int hash in Hashes(Texts, indexed, room[..Math.Min(Batch, Texts.Count - indexed)]))
            {
                if (!TryIndex(Texts[indexed], hash))
                {
                    return indexed;
                }
            }
        }

        return -1;
    }

    /// <summary>Each wanted text's number, or −1.</summary>
    public int[] IndicesOf(TextColumn wanted)
    {
        int[] found = GC.AllocateUninitializedArray<int>(wanted.Count);
        Blocks.ForEach(wanted.Count, Block, (first, end) =>
        {
            for (; first < end; first += Batch)
            {
                Find(wanted, first, found.AsSpan(first, Math.Min(Batch, end - first)));
            }
        });
        return found;
    }

    /// <summary>Fetches the slots, then where their texts start, then the texts, a batch at a time. Each index replaces its hash.</summary>
    private void Find(TextColumn wanted, int first, Span<int> found)
    {
        int Likely(int hash) => Math.Max(0, (int)slots[hash & (slots.Length - 1)] - 1);
        Span<int> hashes = Hashes(wanted, first, found);
        foreach (int hash in hashes)
        {
            Texts.Expect(Likely(hash));
        }

        foreach (int hash in hashes)
        {
            Texts.ExpectCharacters(Likely(hash));
        }

        for (int i = 0; i < found.Length; i++)
        {
            found[i] = (int)slots[SlotOf(wanted[first + i], hashes[i])] - 1;
        }
    }

    private Span<int> Hashes(TextColumn texts, int first, Span<int> hashes)
    {
        for (int i = 0; i < hashes.Length; i++)
        {
            hashes[i] = string.GetHashCode(texts[first + i]);
            MemoryHints.Fetch(ref slots[hashes[i] & (slots.Length - 1)]);
        }

        return hashes;
    }

    private bool TryIndex(ReadOnlySpan<char> text, int hash)
    {
        ref long slot = ref slots[SlotOf(text, hash)];
        if (slot != 0)
        {
            return false;
        }

        slot = ((long)hash << 32) | (uint)++indexed;
        return true;
    }

    private int SlotOf(ReadOnlySpan<char> text, int hash)
    {
        int mask = slots.Length - 1;
        for (int slot = hash & mask; ; slot = (slot + 1) & mask)
        {
            long entry = slots[slot];
            if (entry == 0 || ((int)(entry >> 32) == hash && Texts[(int)entry - 1].SequenceEqual(text)))
            {
                return slot;
            }
        }
    }

    private void MakeRoom(int count)
    {
        if (2L * count <= slots.Length)
        {
            return;
        }

        long[] old = slots;
        slots = new long[BitOperations.RoundUpToPowerOf2(2 * (uint)count)];
        int mask = slots.Length - 1;
        foreach (long entry in old)
        {
            if (entry != 0)
            {
                int slot = (int)(entry >> 32) & mask;
                while (slots[slot] != 0)
                {
                    slot = (slot + 1) & mask;
                }

                slots[slot] = entry;
            }
        }
    }
}
