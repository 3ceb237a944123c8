using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// A few run lists for every node, in numbered slots. Nodes are stored in blocks, each with an arena of its own, so that
/// blocks can be filled side by side and the outcome does not depend on who fills them.
/// </summary>
internal sealed class RunListTable
{
    public const int BlockSize = 1 << 13;

    private readonly int slots;
    private readonly Place[] places;
    private readonly Arena[] arenas;

    public RunListTable(int nodeCount, int slots)
    {
        this.slots = slots;
        places = new Place[nodeCount * slots];
        arenas = new Arena[(nodeCount + BlockSize - 1) / BlockSize];
    }

    public ReadOnlySpan<Stretch> this[int node, int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            (int first, int count) = places[(node * slots) + slot];
            return count == 0 ? [] : arenas[(uint)node / BlockSize].Runs.AsSpan(first, count);
        }
    }

    public void ClearBlock(int block) => arenas[block].Count = 0;

    public void Set(int node, int slot, ReadOnlySpan<Stretch> runs)
    {
        ref Arena arena = ref arenas[(uint)node / BlockSize];
        if (arena.Count + runs.Length > (arena.Runs?.Length ?? 0))
        {
            Array.Resize(
                ref arena.Runs,
                Math.Max(Math.Min(BlockSize * (slots - 1), places.Length), 3 * (arena.Count + runs.Length) / 2)
            );
        }

        places[(node * slots) + slot] = new Place(arena.Count, runs.Length);
        foreach (Stretch run in runs)
        {
            arena.Runs![arena.Count++] = run;
        }
    }

    private readonly record struct Place(int First, int Count);

    // A cache line each, so that threads that fill neighbouring blocks do not contend for one.
    [StructLayout(LayoutKind.Explicit)]
    private struct Arena
    {
        [FieldOffset(0)]
        public Stretch[]? Runs;

        [FieldOffset(60)]
        public int Count;
    }
}
