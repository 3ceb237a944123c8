namespace TreeSched.Core;

/// <summary>Every way in which a job can take slots worth its length within its reach. Jobs of one shape share the list.</summary>
internal sealed class JobStates
{
    public const int BytesEach = 2 * sizeof(long);

    private readonly long[] codes;
    private readonly long[] finishes;
    private readonly Layer[] layers;
    private readonly Shape shape;

    public JobStates(Layering layering, Shape shape)
    {
        this.shape = shape;
        layers = [.. Enumerable.Range(0, (int)shape.Reach.Count).Select(index => layering[shape.Reach.First + index])];
        codes = new long[(int)MostOf(layering, shape)];
        finishes = new long[codes.Length];
        Extend(0, 0, 1, shape.Length, layers.Sum(layer => layer.End - layer.Start));
    }

    public int Count { get; private set; }

    public ReadOnlySpan<long> Codes => codes.AsSpan(0, Count);

    /// <summary>Each state's finish, counted from the start of the reach.</summary>
    public ReadOnlySpan<long> Finishes => finishes.AsSpan(0, Count);

    /// <summary>The number of states without listing them: exact for uniform layers, and otherwise a limit from above.</summary>
    public static double MostOf(Layering layering, Shape shape)
    {
        (long first, long count, bool open) = shape.Reach;
        double states = 0;
        if (layering.IsUniform)
        {
            long slots = shape.Length / layering[0].Width;
            Int128 subsets = 1;
            for (long size = 0; size <= Math.Min(slots, count); size++)
            {
                states += open || size == slots ? (double)subsets : 0;
                subsets = subsets * (count - size) / (size + 1);
            }

            return states;
        }

        // The counts in the earlier layers decide the count in the last one.
        double earlier = 1;
        for (long index = first; index < first + count; index++)
        {
            states += earlier;
            earlier *= layering[index].Slots + 1.0;
        }

        return open ? states + earlier : states;
    }

    // The depth of this recursion is the number of layers, which a code limits to 62.
    private void Extend(int index, long code, long stride, long left, long room)
    {
        if (left > room && !shape.Reach.Open)
        {
            return;
        }

        if (index == layers.Length)
        {
            Add(code, (index == 0 ? 0 : layers[^1].End - layers[0].Start) + left);
            return;
        }

        Layer layer = layers[index];
        for (int taken = 0; taken <= layer.Slots; taken++)
        {
            if (taken * layer.Width >= left)
            {
                Add(code + (taken * stride), layer.StartOf(taken, shape.OddDepth) + left - layers[0].Start);
                return;
            }

            Extend(
                index + 1,
                code + (taken * stride),
                stride * (layer.Slots + 1),
                left - (taken * layer.Width),
                room - (layer.End - layer.Start)
            );
        }
    }

    private void Add(long code, long finish)
    {
        (codes[Count], finishes[Count]) = (code, finish);
        Count++;
    }

    /// <summary>All that a job's states depend on.</summary>
    internal readonly record struct Shape(Reach Reach, long Length, bool OddDepth);
}
