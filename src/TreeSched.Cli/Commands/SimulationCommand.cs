using System.CommandLine;

namespace TreeSched.Cli;

/// <summary>A command that simulates one workload, and so takes the flags that read, tune, pace, export and report it.</summary>
internal abstract class SimulationCommand(string name, string description, params string[] examples)
    : ToolCommand(name, description, examples)
{
    private readonly SchedulerFlags tuning = new();

    protected InputFlags Input { get; } = new();

    /// <summary>Adds the command's own flags, which help lists first, and then the shared ones.</summary>
    protected void AddFlags(params Option[] own)
    {
        this.AddAll([.. own, ReportFlag.Option, TraceFlag.Option]);
        Input.AddTo(this);
        tuning.AddTo(this);
        SettingFlags.AddTo(this);
        Add(PaceFlag.Option);
    }

    protected sealed override Task<int> ExecuteAsync(
        ParseResult arguments,
        Session session,
        CancellationToken cancellation
    )
    {
        // The host starts while the input is read.
        _ = session.EngineAsync();
        PaceFlag.Apply(arguments, session);
        SchedulerOptions options = tuning.Read(arguments, session.Settings);
        long[] hopsNeeded =
        [
            options.HopsToKeep,
            session.Playback is null && arguments.GetValue(TraceFlag.Option) is null ? 0 : long.MaxValue,
            arguments.GetValue(ReportFlag.Option) is null ? 0 : HtmlReport.MostHops,
            session.Settings.Export?.MaxSpans ?? 0,
        ];
        return SimulateAsync(arguments, session, options with { HopsToKeep = hopsNeeded.Max() }, cancellation);
    }

    /// <summary>Whether any of the shared flags needs the runs themselves, and not only their figures.</summary>
    protected static bool ShowsSchedules(ParseResult arguments, Session session) =>
        session.Playback is not null
        || session.Settings.Export is not null
        || (arguments.GetValue(ReportFlag.Option) ?? arguments.GetValue(TraceFlag.Option)) is not null;

    protected abstract Task<int> SimulateAsync(
        ParseResult arguments,
        Session session,
        SchedulerOptions options,
        CancellationToken cancellation
    );
}
