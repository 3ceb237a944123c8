using System.Runtime.CompilerServices;

namespace TreeSched.Sweeps;

/// <summary>Runs cells in this process. Whatever goes wrong in a cell is its result; only cancellation is thrown.</summary>
internal sealed class CellRunner(
    SimulationEngine engine,
    SchedulerCatalog catalog,
    Action<string, Exception>? log = null
)
{
    private readonly ConditionalWeakTable<CellInput, Lazy<Scenario>> loaded = [];

    public async Task<CellResult> RunAsync(Cell cell, CancellationToken cancellation)
    {
        try
        {
            long begun = TimeProvider.System.GetTimestamp();
            Scenario scenario = loaded
                .GetOrAdd(cell.Input, input => new Lazy<Scenario>(() => input.Load(cancellation)))
                .Value;
            double loading = TimeProvider.System.GetElapsedTime(begun).TotalSeconds;
            IScheduler scheduler = catalog.Create(cell.Scheduler);
            Task<RunResult> running = scenario.Network is { } network
                ? engine.RunNetworkAsync(network, scheduler, cell.Options with { HopsToKeep = 0 }, null, cancellation)
                : engine.RunAsync(
                    scenario.Workload,
                    scheduler,
                    cell.Options with
                    {
                        DropsRuns = true,
                    },
                    null,
                    cancellation
                );
            RunSummary summary = (await running.ConfigureAwait(false)).Summary;
            Timings timings = summary.Timings with { LoadSeconds = loading };
            return new CellResult(Outcome.StatusOf(summary), summary with { Timings = timings });
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            log?.Invoke(cell.Scheduler, failure);
            (string status, string reason) = Outcome.Explain(failure);
            return new CellResult(status, Reason: reason);
        }
    }
}
