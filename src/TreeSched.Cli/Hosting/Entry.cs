namespace TreeSched.Cli;

/// <summary>One thing to simulate on a command's input: a scheduler, or a saved schedule.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Simulate">Hands it to the engine.</param>
/// <param name="Scheduler">An instance that tells its kind and is never run; null for a saved schedule.</param>
internal sealed record Entry(
    string Name,
    Func<SimulationEngine, IProgress<WorkProgress>?, CancellationToken, Task<RunResult>> Simulate,
    IScheduler? Scheduler = null
)
{
    /// <summary>A policy keeps the tables of its last run. So each run makes its own scheduler, and they go with it.</summary>
    public static Entry Of(IScheduler scheduler, SchedulerCatalog catalog, LoadedInput input, SchedulerOptions options)
    {
        string name = scheduler.Info.Name;
        return new(
            name,
            (engine, progress, cancellation) =>
                input.Network is { } network
                    ? engine.RunNetworkAsync(network, catalog.Create(name), options, progress, cancellation)
                    : engine.RunAsync(input.Workload, catalog.Create(name), options, progress, cancellation),
            scheduler
        );
    }

    /// <summary>The scheduler when it is told the true lengths.</summary>
    public static Entry Informed(string name, SchedulerCatalog catalog, LoadedInput input, SchedulerOptions options) =>
        new($"{name}, told the true lengths", (engine, progress, cancellation) =>
            engine.RunAsync(input.Workload.AsActual, catalog.Create(name), options, progress, cancellation)
        );

    /// <summary>Reads a saved schedule: runs of jobs, or a network's hops.</summary>
    public static Entry OfFile(
        string name,
        string path,
        LoadedInput input,
        SchedulerOptions options,
        Session session,
        CancellationToken cancellation
    )
    {
        async Task<RunResult> Named(Task<RunResult> replay)
        {
            RunResult run = await replay;
            return run.With(run.Summary with { Scheduler = name, IsPolicy = false, IsReplay = true });
        }

        if (input.Network is { } network)
        {
            Hop[] hops = session.LoadHops(path, network, cancellation);
            return new(name, (engine, _, token) => Named(engine.ReplayNetworkAsync(network, hops, options, token)));
        }

        Schedule schedule = session.LoadSchedule(path, input.Workload, cancellation);
        return new(name, (engine, _, token) => Named(engine.ReplayAsync(input.Workload, schedule, options, token)));
    }
}
