using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace TreeSched.Benchmarks;

/// <summary>What one process of the tool printed and used.</summary>
internal sealed record ColdRun(JsonNode Result, double Seconds, double Bytes)
{
    /// <summary>A result field or a timing.</summary>
    public double this[string field] => (double)(Result[field] ?? Result["timings"][field]);
}

/// <summary>What the suites share: an engine, a folder, the packed form of the tool, and ways to time things.</summary>
internal sealed class Bench : IDisposable
{
    public const int Million = 1_000_000;

    private readonly SchedulerCatalog catalog = new();
    private string tool;

    public SimulationEngine Engine { get; } = new();

    public ScratchFolder Folder { get; } = new();

    /// <summary>The tool, compiled ReadyToRun for this machine.</summary>
    public string Tool => tool ??= Publish(Repository.PathOf("src/TreeSched.Cli"), "treesched");

    /// <summary>The unit S: the seconds that Array.Sort takes on this many random 64-bit numbers.</summary>
    public static double SortSeconds(int count) =>
        Median(
            Enumerable
                .Range(0, 5)
                .Select(seed =>
                {
                    Random random = new(seed);
                    long[] numbers = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64())];
                    return Time(() => Array.Sort(numbers));
                })
        );

    public static double Time(Action action)
    {
        long begun = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(begun).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    public static void Header(params string[] cells)
    {
        Row(cells);
        Console.WriteLine(string.Concat(cells.Select(_ => "|---")) + "|");
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>Runs a program to its end and gives its output and its standard error.</summary>
    public static (string Output, string Error) Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (output, error.Result)
            : throw new InvalidOperationException($"{program} exited {process.ExitCode}: {output}{error.Result}");
    }

    /// <summary>Runs the tool once, as a user would. GNU time gives the wall time and the peak memory.</summary>
    public ColdRun Cold(params string[] arguments)
    {
        (string output, string error) = Run("/usr/bin/time", ["-f", "%e %M", Tool, .. arguments, "--format", "json"]);
        double[] used =
        [
            .. error.Trim().Split()[^2..].Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
        ];
        return new ColdRun(JsonNode.Parse(output), used[0], 1024 * used[1]);
    }

    /// <summary>A job table of the family, which replaces the last one.</summary>
    public string Saved(Family family, int jobs)
    {
        ScenarioFile.Save(family.Make(jobs), Folder.PathOf("jobs.csv"));
        GC.Collect();
        return Folder.PathOf("jobs.csv");
    }

    /// <summary>A scenario that generates a shape with the default lengths.</summary>
    public string Generated(string shape, int jobs) =>
        Folder.Write($"{shape}-{jobs}.json", $$"""{ "generate": { "shape": "{{shape}}", "jobs": {{jobs}} } }""");

    /// <summary>An input with the flags written into it.</summary>
    public string Converted(string input, string[] flags)
    {
        Run(Tool, ["convert", input, .. flags, "--out", Folder.PathOf("converted.json")]);
        return Folder.PathOf("converted.json");
    }

    public string Publish(string project, string name)
    {
        string folder = Folder.PathOf($"published-{name}");
        Run(
            "dotnet",
            "publish",
            project,
            "-c",
            "Release",
            "--use-current-runtime",
            "--no-self-contained",
            "-p:PublishReadyToRun=true",
            "-o",
            folder
        );
        return Path.Combine(folder, name);
    }

    /// <summary>Runs a scheduler several times, each on a new workload, so that no run uses what another has cached.</summary>
    public async Task<RunSummary[]> RepeatAsync(Func<Workload> make, string scheduler, int times = 3)
    {
        var runs = new RunSummary[times];
        for (int i = 0; i < times; i++)
        {
            Workload workload = make();
            GC.Collect();
            runs[i] = (await Engine.RunAsync(workload, catalog.Create(scheduler))).Summary;
        }

        return runs;
    }

    public void Dispose()
    {
        Engine.Dispose();
        Folder.Dispose();
    }
}
