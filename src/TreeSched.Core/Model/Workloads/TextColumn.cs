namespace TreeSched.Core;

/// <summary>A growing list of texts packed into one array, so that a million ids are not a million objects.</summary>
internal sealed class TextColumn
{
    private char[] characters = new char[64];
    private int[] starts = new int[16];

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index] => characters.AsSpan(starts[index], starts[index + 1] - starts[index]);

    public void Add(ReadOnlySpan<char> text)
    {
        int start = starts[Count];
        long end = (long)start + text.Length;
        if (end > Array.MaxLength)
        {
            throw new WorkloadException(
                WorkloadPart.Job,
                Count,
                "id",
                "the ids or names pass 2 billion characters in all; shorten them"
            );
        }

        if (end > characters.Length)
        {
            Array.Resize(ref characters, (int)Math.Min(2 * end, Array.MaxLength));
        }

        if (Count + 2 > starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
        }

        text.CopyTo(characters.AsSpan(start));
        starts[++Count] = (int)end;
    }
}
