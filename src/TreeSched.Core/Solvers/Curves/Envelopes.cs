using System.Collections.Concurrent;
using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// Every node's <see cref="Envelope{T}"/>. A block of nodes has one stretch of a slab, last node first, so a node's pieces begin where
/// the next node's end. A node of a chain may have a <see cref="SharedRise{T}"/> in front of its pieces.
/// </summary>
internal sealed class Envelopes<T>
    where T : struct, IBinaryInteger<T>
{
    private const int BlockSize = Waves.BlockSize;

    // The pieces allowed besides a few for each job.
    private const int SparePieces = 20_000_000;

    // Memory that is taken in large steps comes in large pages, and so with few faults.
    private const int SlabSize = 1 << 18;

    private readonly List<Piece<T>[]> slabs = [];
    private readonly ConcurrentDictionary<int, SharedRise<T>> rises = [];
    private ArraySegment<Piece<T>>[] blocks = [];
    private (int Slab, int Place) free;

    // A best piece of −1 marks a node with a shared rise.
    private (int End, int Best)[] places = [];
    private int count;
    private long stored;

    public void Reset(int nodes)
    {
        if (places.Length < nodes)
        {
            places = GC.AllocateUninitializedArray<(int, int)>(nodes);
            Array.Resize(ref blocks, ((nodes - 1) / BlockSize) + 1);
        }

        (count, stored, free) = (nodes, 0, default);
        if (!rises.IsEmpty)
        {
            rises.Clear();
        }
    }

    /// <summary>The node's own pieces.</summary>
    public Envelope<T> Of(int node) => Of(node, blocks[(uint)node / BlockSize]);

    /// <summary>The same within a block that is still being filled.</summary>
    public Envelope<T> Of(int node, ReadOnlySpan<Piece<T>> block)
    {
        int start = (uint)(node + 1) % BlockSize == 0 || node + 1 == count ? 0 : places[node + 1].End;
        return new(block[start..places[node].End], places[node].Best < 0 ? 0 : places[node].Best - start);
    }

    public SharedRise<T>? RiseOf(int node) => places[node].Best < 0 ? rises[node] : null;

    /// <exception cref="UnsupportedWorkloadException">There are too many pieces.</exception>
    public void Set(int node, int end, int best, SharedRise<T>? rise)
    {
        places[node] = (end, rise is null ? best : -1);
        if (rise is not null)
        {
            rises[node] = rise;
        }

        Allow(stored + end);
    }

    /// <summary>Keeps the pieces of the block that begins with this node.</summary>
    public void Keep(int first, ReadOnlySpan<Piece<T>> pieces)
    {
        Allow(Interlocked.Add(ref stored, pieces.Length));
        pieces.CopyTo(blocks[first / BlockSize] = Take(pieces.Length));
    }

    /// <summary>See <see cref="Envelope{T}.FinishOutside"/>.</summary>
    public long FinishOutside(int node, long latest, long? from) =>
        RiseOf(node) is not { } rise ? Of(node).FinishOutside(latest, from)
        : rise.From <= latest || from is not { } earliest ? rise.From
        : earliest <= rise.Until ? Math.Max(rise.From, earliest)
        : Of(node).FinishOutside(0, earliest);

    private ArraySegment<Piece<T>> Take(int length)
    {
        lock (slabs)
        {
            while (free.Slab < slabs.Count && slabs[free.Slab].Length - free.Place < length)
            {
                free = (free.Slab + 1, 0);
            }

            if (free.Slab == slabs.Count)
            {
                slabs.Add(GC.AllocateUninitializedArray<Piece<T>>(Math.Max(length, Math.Min(SlabSize, 4 * count))));
            }

            free.Place += length;
            return new(slabs[free.Slab], free.Place - length, length);
        }
    }

    private void Allow(long pieces)
    {
        if (pieces > SparePieces + (8L * count))
        {
            throw TooManyPieces();
        }
    }

    private UnsupportedWorkloadException TooManyPieces() =>
        new(
            "the exact solver",
            $"gives up after {SparePieces + (8L * count):N0} pieces of cost curves, which would soon fill the memory",
            "sjf"
        );
}
