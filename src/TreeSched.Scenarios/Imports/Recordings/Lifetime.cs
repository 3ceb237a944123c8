namespace TreeSched.Scenarios;

/// <summary>Something that a recording saw start and end, such as a process or a span.</summary>
/// <param name="Id">Unique in the recording.</param>
/// <param name="Name">A label for people.</param>
/// <param name="Parent">The parent's position in the recording, or −1.</param>
/// <param name="Start">Nanoseconds on the recording's clock.</param>
/// <param name="End">Nanoseconds on the same clock, no earlier than the start.</param>
internal readonly record struct Lifetime(string Id, string? Name, int Parent, long Start, long End)
{
    /// <summary>The name of its trace or log; null if a root is a trace of its own.</summary>
    public string? Trace { get; init; }

    /// <summary>The service that it ran in, if the recording names one.</summary>
    public string? Service { get; init; }

    /// <summary>Whether its parent is known not to wait for it.</summary>
    public bool OnlyFollows { get; init; }

    /// <summary>Whether its own time passes on another machine.</summary>
    public bool IsRemote { get; init; }

    /// <summary>The nanoseconds for which it used a core, where the recording says so.</summary>
    public long? ProcessorTime { get; init; }

    /// <summary>The threads that it made besides its first.</summary>
    public int FurtherThreads { get; init; }
}
