namespace TreeSched.Scenarios;

/// <summary>The reading of one file: what was asked for, and the notes that it leaves.</summary>
/// <param name="Path">The file, the folder, or "-" for standard input.</param>
/// <param name="Options">The caller's options, merged with those of the scenarios that led here.</param>
/// <param name="Notes">Shared with the scenarios that led here.</param>
/// <param name="Cancellation">Stops the reading.</param>
internal sealed record Import(string Path, ImportOptions Options, List<string> Notes, CancellationToken Cancellation)
{
    /// <summary>The full paths of the scenarios whose imports led here, outermost first.</summary>
    public IReadOnlyList<string> Importers { get; init; } = [];

    public Findings Findings { get; init; } = new();

    /// <summary>The bytes to read in place of the file.</summary>
    public Stream? Content { get; init; }

    /// <summary>Reads a file that a scenario names. It is null where <see cref="Path"/> is only a label, and no file may be opened.</summary>
    public Func<Import, Workload>? ReadNamedFile { get; init; }

    public Duration Tick => Options.Tick ?? Duration.Millisecond;

    /// <summary>The workload's name, unless the file gives one.</summary>
    public string Name =>
        Path == TextInput.StandardInput ? "stdin"
        : System.IO.Path.GetFileNameWithoutExtension(
            System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Gunzip.Unpacked(Path)))
        )
            is { Length: > 0 } name
            ? name
        : "workload";

    public void Note(string note) => Notes.Add($"{Excerpt.Line(TextInput.LabelOf(Path))}: {Excerpt.Line(note)}");

    /// <summary>Notes the sentence, with "3 spans" in place of {0}, unless the count is zero.</summary>
    public void NoteCount(long count, string noun, string sentence)
    {
        if (count > 0)
        {
            Note(string.Join(Excerpt.Count(count, noun), sentence.Split("{0}", count: 2)));
        }
    }

    /// <summary>For a file that has an order: whether to keep it. If nobody has said, a note tells what is read in its place.</summary>
    public bool KeepsOrder(string otherwise)
    {
        Findings.HasOrder = true;
        if (Options.Dependencies is null)
        {
            Note($"read in the paper's model, where {otherwise}; --dependencies keeps their real order");
        }

        return Options.Dependencies == true;
    }

    /// <summary>Settles the tick of a file that counts in ticks and may say how long they are.</summary>
    public Duration TickOver(Duration? own)
    {
        if (own is not null && Options.Tick is not null && own != Options.Tick)
        {
            Note($"a tick now stands for {Options.Tick} instead of {own}; the counts of ticks are unchanged");
        }

        return Options.Tick ?? own ?? Duration.Millisecond;
    }
}
