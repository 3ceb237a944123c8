namespace TreeSched.Reports;

/// <summary>A run as the charts show it, with what several sections work out from it.</summary>
internal sealed class Charted(string title, RunResult run, string colour)
{
    /// <summary>Its scheduler's name, or what tells it from another run of that.</summary>
    public string Title => title;

    public RunResult Run => run;

    /// <summary>Its class in the <see cref="Palette"/>.</summary>
    public string Colour => colour;

    public Chains Chains => field ??= new Chains(run);
}
