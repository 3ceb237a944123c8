namespace TreeSched.Scenarios;

/// <summary>What scenarios state besides their jobs. A chain of imports shares one, and the outermost writes last.</summary>
internal sealed class Findings
{
    public PacketNetwork? Network { get; set; }

    /// <summary>A scenario's noise, and the place of its key.</summary>
    public (double Sigma, string Place)? Noise { get; set; }

    /// <summary>The seed that generated the jobs, which then seeds their noise too.</summary>
    public long? Seed { get; set; }

    /// <summary>A scenario's arrivals, and the place of their key.</summary>
    public (Arrivals Stated, string Place)? Arrivals { get; set; }

    /// <summary>Whether traffic, arrivals or noise were drawn at random.</summary>
    public bool IsDrawn { get; set; }

    /// <summary>The share of the cores that the arrivals were made to take, if that set their rate.</summary>
    public double? Load { get; set; }

    /// <summary>What the arrivals ask of the machine, whatever set their rate.</summary>
    public Demand? Demand { get; set; }

    /// <summary>Those of the notes that advise on the load.</summary>
    public List<string> LoadNotes { get; } = [];

    /// <summary>What generated the jobs.</summary>
    public GenerateOptions? Generator { get; set; }

    /// <summary>Whether any file of the chain has a list of conflicts.</summary>
    public bool AddsConflicts { get; set; }

    /// <summary>Whether any file of the chain has had its jobs released together.</summary>
    public bool Together { get; set; }

    /// <summary>Whether the file that holds the jobs says in which order they run.</summary>
    public bool HasOrder { get; set; }

    /// <summary>Whether that order is only the one in which a command happened to run its processes.</summary>
    public bool OrderIsObserved { get; set; }

    /// <summary>Whether the file says which service each job belongs to.</summary>
    public bool HasServices { get; set; }

    /// <summary>What the recording took, if it is read with its order.</summary>
    public Recorded? Recorded { get; set; }

    /// <summary>The files and folders that were read.</summary>
    public List<string> Paths { get; init; } = [];
}
