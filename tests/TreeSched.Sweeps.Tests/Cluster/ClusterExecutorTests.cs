using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace TreeSched.Sweeps.Tests;

public class ClusterExecutorTests : SweepTest
{
    private readonly ConcurrentQueue<string> news = [];

    [Fact]
    public Task A_worker_of_another_version_or_without_the_scheduler_gets_no_cell() =>
        WithWorker(async access =>
        {
            ClusterException version = await Assert.ThrowsAsync<ClusterException>(() =>
                Run(access with { Version = "99.0" }, "fifo", Cell(Generated))
            );
            Assert.Contains($"runs version {access.Version}, not 99.0", version.Message);
            ClusterException scheduler = await Assert.ThrowsAsync<ClusterException>(() =>
                Run(access, "mine", Cell(Generated))
            );
            Assert.Contains("has no scheduler 'mine'", scheduler.Message);
        });

    [Fact]
    public Task A_worker_opens_no_file_that_a_cell_names() =>
        WithWorker(async access =>
        {
            string jobs = Folder.Write("jobs.csv", "id,parent,length\na,,1\n").Replace('\\', '/');
            string scenario = $$"""{ "version": 1, "import": { "path": "{{jobs}}" } }""";
            Assert.Equal(1, ScenarioFile.Load(Folder.Write("imports.json", scenario)).Workload.Count);
            Assert.Equal("failed", (await Run(access, "fifo", Cell(scenario))).Status);
        });

    [Fact]
    public Task Options_and_networks_travel_whole_and_a_smaller_budget_is_told() =>
        WithWorker(async access =>
        {
            const string Network =
                """{ "version": 1, "network": { "links": [["a", "b"]], "flows": [ { "from": "a", "to": "b", "packets": 3 } ] } }""";
            const string Ticked = """{ "version": 1, "tick": "1ms", "generate": { "shape": "fork", "jobs": 20 } }""";
            foreach (
                (string scenario, ImportOptions import) in new[]
                {
                    (Network, new ImportOptions()),
                    (Ticked, new ImportOptions { Tick = new Duration(10_000), Noise = 0.5 }),
                }
            )
            {
                SweptInput input = new(
                    VariedScenario.Read(Folder.Write("study.json", scenario), import, default),
                    [Axis.Parse("latency=0,7")],
                    import,
                    new SchedulerOptions(),
                    default
                );
                SweepGrid grid = new(input, Schedulers("auto,chandy-misra,path"), 2, []);
                using Sweep sweep = new(grid, null);
                Assert.Equal(await Csv(grid), Csv(grid, await sweep.RunAsync(Executor(access, "auto"), null, default)));
            }

            Assert.Contains(news, line => line.Contains("allows a cell only 1024 MB"));
        });

    private static Cell Cell(string scenario) =>
        new(
            0,
            new CellInput("x.json", Encoding.UTF8.GetBytes(scenario), new ImportOptions()),
            "fifo",
            new SchedulerOptions()
        );

    private static async Task WithWorker(Func<ClusterAccess, Task> test)
    {
        using RedisServer redis = new(Prerequisite.Program("redis-server"));
        using SimulationEngine engine = new();
        await engine.StartAsync(CancellationToken.None);
        SchedulerCatalog catalog = new();
        using Workbench bench = new(
            new CellRunner(engine, catalog).RunAsync,
            new WorkerOffer(2, 1 << 30, catalog.Names),
            Messages.Silence
        );
        ClusterAccess access = new(new RedisAddress(redis.Address));
        using CancellationTokenSource stop = new();
        TaskCompletionSource ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Task worker = new ClusterWorker(access, IPAddress.Loopback, null).RunAsync(
            bench,
            _ => ready.SetResult(),
            stop.Token
        );
        try
        {
            await await Task.WhenAny(ready.Task, worker);
            await test(access).WaitAsync(TimeSpan.FromMinutes(3));
        }
        finally
        {
            await stop.CancelAsync();
            await worker;
        }
    }

    private ClusterExecutor Executor(ClusterAccess access, string scheduler) =>
        new(access, [scheduler], new SchedulerOptions().MemoryBudget, (_, line) => news.Enqueue(line));

    private async Task<CellResult> Run(ClusterAccess access, string scheduler, Cell cell)
    {
        CellResult result = null;
        await Executor(access, scheduler).RunAsync([cell], (_, finished) => result = finished, default);
        return result;
    }
}
