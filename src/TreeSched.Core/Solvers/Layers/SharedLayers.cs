using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// The layers that a parent and a child both reach, which are the only ones in which they can collide. The codes over
/// them form a lattice, and the two fit if the child's code lies under the complement of the parent's.
/// </summary>
internal readonly struct SharedLayers
{
    private readonly Layering layering;
    private readonly Reach shared;
    private readonly long parentStride;
    private readonly long childStride;

    public SharedLayers(Layering layering, Reach parent, Reach child)
    {
        this.layering = layering;
        shared = parent.SharedWith(child);
        Size = layering.CodesOver(shared.First, shared.Count);
        parentStride = shared.Count == 0 ? 1 : layering.CodesOver(parent.First, shared.First - parent.First);
        childStride = shared.Count == 0 ? 1 : layering.CodesOver(child.First, shared.First - child.First);
    }

    /// <summary>The number of points in the lattice.</summary>
    public long Size { get; }

    /// <summary>The table steps that filling and sweeping the lattice takes.</summary>
    public double SweepWork => Size * (2 + (shared.Count / 3.0));

    public long OfParent(long code) => Project(code, parentStride);

    public long OfChild(long code) => Project(code, childStride);

    /// <summary>Whether two points of the lattice together take no more slots than any layer has.</summary>
    public bool Fit(long first, long second)
    {
        if (layering.IsUniform)
        {
            return (first & second) == 0;
        }

        for (long index = shared.First; first > 0 && second > 0; index++)
        {
            long radix = layering[index].Slots + 1L;
            if ((first % radix) + (second % radix) >= radix)
            {
                return false;
            }

            (first, second) = (first / radix, second / radix);
        }

        return true;
    }

    /// <summary>Replaces each point's cost by the least at or under it, by prefix minima along one layer at a time.</summary>
    public void Sweep(Span<long> lattice, CancellationToken cancellation)
    {
        int stride = 1;
        for (long index = shared.First; index < shared.First + shared.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            int block = stride * (layering[index].Slots + 1);
            for (int start = 0; start < lattice.Length; start += block)
            {
                int at = start + stride;
                for (
                    ;
                    stride >= Vector<long>.Count && at + Vector<long>.Count <= start + block;
                    at += Vector<long>.Count
                )
                {
                    Vector
                        .Min(new Vector<long>(lattice[at..]), new Vector<long>(lattice[(at - stride)..]))
                        .CopyTo(lattice[at..]);
                }

                for (; at < start + block; at++)
                {
                    lattice[at] = Math.Min(lattice[at], lattice[at - stride]);
                }
            }

            stride = block;
        }
    }

    private long Project(long code, long stride) =>
        layering.IsUniform ? (code >> BitOperations.TrailingZeroCount(stride)) & (Size - 1) : code / stride % Size;
}
