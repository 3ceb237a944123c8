namespace TreeSched.Core;

/// <summary>A growing list of texts packed into one array, so that a million ids are not a million objects.</summary>
internal sealed class TextColumn
{
    private readonly Arena<char> characters = new();
    private readonly Arena<int> starts = new();

    public TextColumn() => starts.Add(0);

    public int Count => starts.Count - 1;

    public ReadOnlySpan<char> this[int index] => characters.Items[starts.Items[index]..starts.Items[index + 1]];

    /// <summary>Makes room for about this many texts and characters in all.</summary>
    public void Reserve(int texts, long length)
    {
        starts.Reserve(texts + 1L);
        characters.Reserve(length);
    }

    /// <summary>Says that a text will soon be read.</summary>
    public void Expect(int index) => MemoryHints.Fetch(ref starts.Items[index]);

    /// <summary>The same for its characters, some time later. It must have some.</summary>
    public void ExpectCharacters(int index) => MemoryHints.Fetch(ref characters.Items[starts.Items[index]]);

    /// <summary>The texts at the given places, in that order.</summary>
    public TextColumn Select(int[] places)
    {
        TextColumn picked = new();
        Array.ForEach(places, place => picked.Add(this[place]));
        return picked;
    }

    public void Add(ReadOnlySpan<char> text)
    {
        if (text.Length > Array.MaxLength - characters.Count)
        {
            throw new WorkloadException(
                WorkloadPart.Job,
                Count,
                "id",
                "the ids or names pass 2 billion characters in all; shorten them"
            );
        }

        characters.AddRange(text);
        starts.Add(characters.Count);
    }
}
