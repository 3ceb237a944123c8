namespace TreeSched.Core;

/// <summary>
/// Time cut into layers. A job's state is the number of slots that it takes in each layer of its reach, written as one
/// mixed-radix <em>code</em> whose lowest digit is the first layer. With one slot a layer, a code is a set of bits.
/// </summary>
internal sealed class Layering
{
    private readonly Layer[]? listed;
    private readonly long unit;

    /// <summary>Layers without end, each one slot of <paramref name="unit"/> ticks.</summary>
    public Layering(long unit) => this.unit = unit;

    public Layering(Layer[] layers) => listed = layers;

    public bool IsUniform => listed is null;

    public Layer this[long index] => listed is null ? new Layer(index * unit, 1, unit) : listed[index];

    /// <summary>The number of codes over the layers, or <see cref="long.MaxValue"/> if there are as many or more.</summary>
    public long CodesOver(long first, long count)
    {
        if (listed is null)
        {
            return count < 63 ? 1L << (int)count : long.MaxValue;
        }

        long codes = 1;
        for (long index = first; index < first + count && codes < long.MaxValue; index++)
        {
            codes = long.CreateSaturating((Int128)codes * (listed[index].Slots + 1L));
        }

        return codes;
    }
}
