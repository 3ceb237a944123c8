namespace TreeSched.Scenarios;

/// <summary>A workload as read from a file, with what the user should know about the reading.</summary>
public sealed class Scenario
{
    internal Scenario(Workload workload, IReadOnlyList<string> notes, PacketNetwork? network = null) =>
        (Workload, Notes, Network) = (workload, notes, network);

    /// <summary>The jobs and conflicts, named as the scenario says or else after the file. For a network, its topology.</summary>
    public Workload Workload { get; }

    /// <summary>The nodes, links and traffic of a <c>network</c> scenario; null for any other input.</summary>
    public PacketNetwork? Network { get; }

    /// <summary>Warnings, and what the import rounded, raised, merged or skipped: one line each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What the recording took, if it was read with its order.</summary>
    internal Recorded? Recorded { get; init; }

    /// <summary>Whether any of it was drawn at random, so that another seed may change it.</summary>
    internal bool IsDrawn { get; init; }

    /// <summary>The share of the cores that the arrivals take, if that set their rate.</summary>
    internal double? Load { get; init; }

    /// <summary>What the arrivals ask of the machine, whatever set their rate.</summary>
    internal Demand? Demand { get; init; }

    /// <summary>Whether a generator made the jobs, so that their work changes with the seed.</summary>
    internal bool IsGenerated { get; init; }

    /// <summary>Those of <see cref="Notes"/> that advise on the load.</summary>
    internal IReadOnlyList<string> LoadNotes { get; init; } = [];

    /// <summary>The files and folders that it was read from, imported ones included.</summary>
    internal IReadOnlyList<string> Paths { get; init; } = [];
}
