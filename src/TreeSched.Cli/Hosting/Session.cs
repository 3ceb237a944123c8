using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog.Core;

namespace TreeSched.Cli;

/// <summary>What a command works with: the settings, the log, the schedulers, and a host that runs the engine once it is needed.</summary>
internal sealed class Session : IAsyncDisposable
{
    private readonly Publisher publisher;
    private readonly Lock gate = new();
    private Task<IHost>? host;

    public Session(Settings settings)
    {
        Settings = settings;
        Schedulers = new SchedulerShelf(settings.Plugins);
        Export? export = settings.Export is null ? null : new Export(settings.Export, settings.Command);
        Log = Logging.Create(settings, export?.Sink);
        publisher = new Publisher(export, Log);
    }

    public Settings Settings { get; }

    public Logger Log { get; }

    public SchedulerShelf Schedulers { get; }

    /// <summary>Plays each run against the wall clock before it is reported, if the user asked for that.</summary>
    public Func<RunResult, CancellationToken, Task>? Playback { get; set; }

    public LoadedInput Load(string path, ImportOptions options, CancellationToken cancellation)
    {
        using Activity? span = EngineTelemetry.StartPhase("load");
        long begun = Stopwatch.GetTimestamp();
        Scenario scenario;
        using (StatusLine.Show($"reading {path}"))
        {
            scenario = ScenarioFile.Load(path, options, cancellation);
        }

        Tell(scenario.Notes);
        return new LoadedInput(path, scenario, Stopwatch.GetElapsedTime(begun).TotalSeconds);
    }

    public Schedule LoadSchedule(string path, Workload workload, CancellationToken cancellation) =>
        Noting(notes => ScheduleFile.Load(path, workload, notes, cancellation));

    public Hop[] LoadHops(string path, PacketNetwork network, CancellationToken cancellation) =>
        Noting(notes => HopFile.Load(path, network, notes, cancellation));

    /// <summary>Runs an entry, which is then exported even if the command is cut short. Several may be under way at once.</summary>
    public async Task<RunResult> SimulateAsync(
        LoadedInput input,
        Entry entry,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    )
    {
        RunResult run = await RunAsync(input, entry, progress, cancellation);
        publisher.Hold(run);
        return run;
    }

    /// <summary>The scheduler's run when it is told the true lengths, if it can take them. This run is not exported.</summary>
    public async Task<RunResult?> InformedRunAsync(
        LoadedInput input,
        string scheduler,
        SchedulerOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    )
    {
        try
        {
            var entry = Entry.Informed(scheduler, Schedulers.Catalog, input, options);
            return await RunAsync(input, entry, progress, cancellation);
        }
        catch (UnsupportedWorkloadException)
        {
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (host is not null)
        {
            using IHost started = await host;
            await started.StopAsync();
        }

        await EndExportAsync();
        await Log.DisposeAsync();
    }

    /// <summary>Exports the finished runs that are left and says what arrived, without waiting for those under way.</summary>
    public Task EndExportAsync() => publisher.CloseAsync();

    /// <summary>The engine, whose host starts on first use.</summary>
    public async Task<SimulationEngine> EngineAsync()
    {
        lock (gate)
        {
            host ??= Task.Run(() => EngineHost.StartAsync(Log));
        }

        return (await host).Services.GetRequiredService<SimulationEngine>();
    }

    /// <summary>Runs a sweep's cells with the schedulers that are loaded.</summary>
    public async Task<Sweeps.CellRunner> CellRunnerAsync() =>
        new(await EngineAsync(), Schedulers.Catalog, LogFailure);

    /// <summary>Shows, at the debug level, the stack of a fault that becomes a row.</summary>
    public void LogFailure(string scheduler, Exception failure) =>
        Log.Debug(failure, "{Scheduler} has no result", scheduler);

    public void Tell(IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Log.Warning("{Note}", BundledScenarios.Shorten(note));
        }
    }

    private T Noting<T>(Func<List<string>, T> read)
    {
        List<string> notes = [];
        T result = read(notes);
        Tell(notes);
        return result;
    }

    /// <summary>Plays, logs and exports a run.</summary>
    public async Task<RunResult> ReportAsync(LoadedInput input, RunResult run, CancellationToken cancellation)
    {
        if (Playback is not null)
        {
            await Playback(run, cancellation);
        }

        publisher.Publish(run);
        cancellation.ThrowIfCancellationRequested();
        Timings timings = run.Summary.Timings with { LoadSeconds = input.Seconds };
        return run.With(
            run.Summary with
            {
                Timings = timings,
                Recorded = input.Scenario.Recorded,
                Overload = LoadAdvice.Overload(input.Scenario),
            }
        );
    }

    private async Task<RunResult> RunAsync(
        LoadedInput input,
        Entry entry,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation
    )
    {
        SimulationEngine engine = await EngineAsync();
        try
        {
            using Activity? span = EngineTelemetry.StartPhase(entry.Name);
            return await entry.Simulate(engine, progress, cancellation);
        }
        catch (WorkloadException tooLarge)
        {
            throw new InputException(input.Path, tooLarge.Message, tooLarge);
        }
    }
}
