namespace TreeSched.Cli;

/// <summary>A scenario, where it came from, and how long it took to read.</summary>
internal sealed record LoadedInput(string Path, Scenario Scenario, double Seconds)
{
    public Workload Workload => Scenario.Workload;

    /// <summary>Refuses a packet network where a schedule file is involved.</summary>
    public void RefuseNetwork()
    {
        if (Scenario.Network is not null)
        {
            throw new UsageException(
                $"{Path}: a packet network has no schedule file, since each frame depends on the last; use run --jobs-out for its frames"
            );
        }
    }
}
