namespace TreeSched.Scenarios;

/// <summary>A build statement. Paths are numbers in <see cref="NinjaGraph"/>.</summary>
/// <param name="Output">Its first output, which names it.</param>
/// <param name="Inputs">The explicit, implicit and order-only inputs.</param>
/// <param name="IsPhony">Whether it only stands for its inputs.</param>
/// <param name="IsGenerator">Whether it writes the build files, which Ninja does before any build.</param>
/// <param name="Pool">The name of its pool, or nothing.</param>
internal sealed record NinjaStep(int Output, int[] Inputs, bool IsPhony, bool IsGenerator, string Pool);

/// <summary>What a <c>build.ninja</c> and the files that it includes say of the order of steps.</summary>
internal sealed class NinjaGraph
{
    private readonly TextIndex paths = new();
    private readonly List<int> makers = [];

    public List<NinjaStep> Steps { get; } = [];

    /// <summary>The paths that a plain <c>ninja</c> builds; if there are none, it builds everything.</summary>
    public List<int> Defaults { get; } = [];

    public Dictionary<string, int> PoolDepths { get; } = new() { ["console"] = 1 };

    /// <summary>The folder of the log, from that of <c>build.ninja</c>.</summary>
    public string LogFolder { get; set; } = "";

    /// <summary>The steps that learn of further inputs only while the build runs.</summary>
    public int DynamicSteps { get; set; }

    public ReadOnlySpan<char> PathOf(int path) => paths.Texts[path];

    public int NumberOf(ReadOnlySpan<char> path)
    {
        path = NinjaText.Canonical(path);
        if (paths.IndexOf(path) is >= 0 and int known)
        {
            return known;
        }

        paths.TryAdd(path);
        makers.Add(-1);
        return makers.Count - 1;
    }

    /// <summary>The step that makes a path, or −1.</summary>
    public int MakerOf(int path) => makers[path];

    /// <summary>Of two steps with one output the first makes it, as in Ninja before 1.11.</summary>
    public void Add(NinjaStep step, List<int> outputs)
    {
        foreach (int output in outputs)
        {
            makers[output] = makers[output] < 0 ? Steps.Count : makers[output];
        }

        Steps.Add(step);
    }
}
