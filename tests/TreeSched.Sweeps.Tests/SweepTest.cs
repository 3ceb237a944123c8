using System.Text;

namespace TreeSched.Sweeps.Tests;

/// <summary>Gives each test a folder with a small generated scenario, and a way to sweep on this machine.</summary>
public abstract class SweepTest : IDisposable
{
    protected const string Generated = """{ "version": 1, /* small */ "generate": { "shape": "fork", "jobs": 20 } }""";

    internal ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static async Task<IReadOnlyList<CellResult>> Run(
        Sweep sweep,
        int parallel = 2,
        IProgress<WorkProgress> progress = null,
        CancellationToken cancellation = default
    )
    {
        using SimulationEngine engine = new();
        await engine.StartAsync(CancellationToken.None);
        return await sweep.RunAsync(
            new LocalExecutor(new CellRunner(engine, new SchedulerCatalog()), parallel),
            progress,
            cancellation
        );
    }

    internal static string Csv(SweepGrid grid, IReadOnlyList<CellResult> results)
    {
        using MemoryStream bytes = new();
        SweepCsv.Write(bytes, grid, results, timings: false, default);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    internal static async Task<string> Csv(SweepGrid grid, string journal = null, int parallel = 2)
    {
        using Sweep sweep = new(grid, journal);
        return Csv(grid, await Run(sweep, parallel));
    }

    /// <summary>The built-in ones of a list, and stand-ins for other names.</summary>
    internal static SchedulerInfo[] Schedulers(string list)
    {
        SchedulerCatalog catalog = new();
        return Array.ConvertAll(
            list.Split(','),
            name => catalog.Contains(name) ? catalog.Create(name).Info : new SchedulerInfo(name, "")
        );
    }

    internal SweepGrid Grid(
        string scenario = Generated,
        string schedulers = "optimal,fifo",
        int seeds = 2,
        params string[] vary
    ) =>
        new(
            new SweptInput(
                VariedScenario.Read(Folder.Write("study.json", scenario), new ImportOptions(), CancellationToken.None),
                [.. vary.Select(Axis.Parse)],
                new ImportOptions(),
                new SchedulerOptions(),
                default
            ),
            Schedulers(schedulers),
            seeds,
            []
        );
}
