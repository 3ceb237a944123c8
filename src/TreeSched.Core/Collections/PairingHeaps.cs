namespace TreeSched.Core;

/// <summary>
/// Many heaps over one set of items, each item in at most one. The links live with the items, so memory does not depend
/// on how they move between heaps. Pairing heaps (Fredman, Sedgewick, Sleator and Tarjan, 1986).
/// </summary>
internal sealed class PairingHeaps(int heaps, int items)
{
    // Links hold an item plus one, so that 0 is none.
    private readonly int[] roots = new int[heaps];
    private readonly int[] newest = new int[heaps];
    private readonly Entry[] entries = new Entry[items + 1];

    /// <summary>The item with the least key, or −1.</summary>
    public int Least(int heap) => roots[heap] - 1;

    public long KeyOf(int item) => entries[item + 1].Key;

    /// <summary>An item that comes after the one added before it hangs from that, so that rising keys make a plain queue.</summary>
    public void Add(int heap, int item, long key)
    {
        entries[item + 1] = new Entry { Key = key };
        if (newest[heap] != 0 && entries[newest[heap]].Key <= key)
        {
            Meld(newest[heap], item + 1);
        }
        else
        {
            roots[heap] = Meld(roots[heap], item + 1);
        }

        newest[heap] = item + 1;
    }

    /// <summary>Moves all items of one heap into another.</summary>
    public void MoveAll(int from, int to) =>
        (roots[to], roots[from], newest[from]) = (Meld(roots[to], roots[from]), 0, 0);

    /// <summary>Melds the least item's children in pairs from the first, and then the pairs from the last.</summary>
    public void RemoveLeast(int heap)
    {
        newest[heap] = newest[heap] == roots[heap] ? 0 : newest[heap];
        int pairs = 0;
        for (int first = entries[roots[heap]].Child; first != 0;)
        {
            int second = entries[first].Sibling;
            int rest = entries[second].Sibling;
            int pair = Meld(first, second);
            (entries[pair].Sibling, pairs, first) = (pairs, pair, rest);
        }

        int root = 0;
        while (pairs != 0)
        {
            int rest = entries[pairs].Sibling;
            (root, pairs) = (Meld(root, pairs), rest);
        }

        roots[heap] = root;
    }

    private int Meld(int first, int second)
    {
        if (first == 0 || second == 0)
        {
            return first + second;
        }

        (int upper, int lower) = entries[first].Key <= entries[second].Key ? (first, second) : (second, first);
        (entries[lower].Sibling, entries[upper].Child) = (entries[upper].Child, lower);
        return upper;
    }

    private struct Entry
    {
        public long Key;
        public int Child;
        public int Sibling;
    }
}
