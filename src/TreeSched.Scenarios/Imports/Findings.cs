namespace TreeSched.Scenarios;

/// <summary>What scenarios state besides their jobs. A chain of imports shares one, and the outermost writes last.</summary>
internal sealed class Findings
{
    public PacketNetwork? Network { get; set; }

    /// <summary>A scenario's noise, and the place of its key.</summary>
    public (double Sigma, string Place)? Noise { get; set; }

    /// <summary>The seed that generated the jobs, which then seeds their noise too.</summary>
    public long? Seed { get; set; }

    /// <summary>The files and folders that were read.</summary>
    public List<string> Paths { get; init; } = [];
}
