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

    /// <summary>Whether <see cref="Path"/> is only a label, and no file may be opened.</summary>
    public bool IsIsolated { get; init; }

    public Duration Tick => Options.Tick ?? Duration.Millisecond;

    /// <summary>The workload's name, unless the file gives one.</summary>
    public string Name =>
        Path == TextInput.StandardInput ? "stdin"
        : System.IO.Path.GetFileNameWithoutExtension(
            System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Path))
        )
            is { Length: > 0 } name
            ? name
        : "workload";

    public void Note(string note) => Notes.Add($"{Excerpt.Line(TextInput.LabelOf(Path))}: {Excerpt.Line(note)}");

    /// <summary>Settles the tick of a file that counts in ticks and may say how long they are.</summary>
    public Duration TickOver(Duration? own)
    {
        if (own is not null && Options.Tick is not null && own != Options.Tick)
        {
            Note($"a tick now stands for {Options.Tick} instead of {own}; the counts of ticks are unchanged");
        }

        return Options.Tick ?? own ?? Duration.Millisecond;
    }

    /// <summary>Reads the outermost file, and then draws the noise, so that a chain of imports gets it once.</summary>
    public Scenario Load()
    {
        Workload workload = Read();
        if ((Options.Noise is { } asked ? (asked, TextInput.LabelOf(Path)) : Findings.Noise) is var (sigma, place))
        {
            try
            {
                workload = Findings.Network is null
                    ? EstimateNoise.Apply(workload, sigma, Options.Seed ?? Findings.Seed ?? Draws.DefaultSeed, Note)
                    : throw new InputException(
                        place,
                        "a network has no estimates that noise could make wrong; remove the noise"
                    );
            }
            catch (WorkloadException refused)
            {
                throw new InputException(place, refused.Message);
            }
        }

        return new Scenario(workload, Notes, Findings.Network) { Paths = Findings.Paths };
    }

    public Workload Read()
    {
        Findings.Paths.Add(Path);
        Workload workload =
            Content is null
            && Path != TextInput.StandardInput
            && Directory.Exists(Path)
            && Format.FolderReader(Options.From) is { } readFolder
                ? readFolder(this)
                : ReadFile();
        if (Options.Together && Findings.Network is { } network)
        {
            Findings.Network = new PacketNetwork(
                network.Topology,
                network.Flows.ToArray().Select(flow => flow with { Release = 0 })
            );
        }

        return Options.Together ? workload.ReleasedTogether() : workload;
    }

    private Workload ReadFile()
    {
        using var text = Content is null
            ? TextInput.Open(Path, Cancellation)
            : new TextInput(Content, TextInput.LabelOf(Path), Cancellation);
        if (string.IsNullOrWhiteSpace(text.Head) && text.HeadIsAll)
        {
            throw text.Error("the file is empty; add at least one job");
        }

        Workload workload = Format.Of(text, Options.From).Read(text, this);
        if (text.EncodingNote is { } note)
        {
            Note(note);
        }

        return workload;
    }
}
