namespace TreeSched.Cli;

/// <summary>A scenario, where it came from, and how long it took to read.</summary>
internal sealed record LoadedInput(string Path, Scenario Scenario, double Seconds)
{
    public Workload Workload => Scenario.Workload;

    public PacketNetwork? Network => Scenario.Network;
}
