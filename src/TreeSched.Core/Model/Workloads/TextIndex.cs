namespace TreeSched.Core;

/// <summary>Numbers distinct texts in order of arrival and finds them again, by open addressing.</summary>
internal sealed class TextIndex
{
    // A slot holds a text's hash in its upper half and its number plus one in its lower half; 0 is an empty slot.
    private long[] slots = new long[32];

    public TextColumn Texts { get; } = new();

    /// <summary>The text's number, or −1.</summary>
    public int IndexOf(ReadOnlySpan<char> text) => (int)slots[SlotOf(text, string.GetHashCode(text))] - 1;

    /// <summary>Gives the text the next number, unless it already has one.</summary>
    public bool TryAdd(ReadOnlySpan<char> text)
    {
        int hash = string.GetHashCode(text);
        int slot = SlotOf(text, hash);
        if (slots[slot] != 0)
        {
            return false;
        }

        Texts.Add(text);
        slots[slot] = ((long)hash << 32) | (uint)Texts.Count;
        if (2 * Texts.Count > slots.Length)
        {
            Grow();
        }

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

    private void Grow()
    {
        long[] old = slots;
        slots = new long[2 * old.Length];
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
