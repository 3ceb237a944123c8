using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class RunCommand : SimulationCommand
{
    private readonly Option<string> format = Flag.Choice("--format", "How to print the result", "table", "json");
    private readonly Option<string> scheduler = Flag.Text(
        "--scheduler",
        "NAME",
        "The scheduler; 'treesched schedulers' lists them [default: auto]"
    );
    private readonly Option<string> schedule = Flag.Text(
        "--schedule",
        "FILE.csv",
        "Replay this saved schedule instead of planning"
    );
    private readonly Option<string> scheduleOut = Flag.Text(
        "--schedule-out",
        "FILE.csv",
        "Save the schedule, a row for each run, or for each hop of a network"
    );
    private readonly Option<string> jobsOut = Flag.Text(
        "--jobs-out",
        "FILE.csv",
        "Save each job's times, a row for each job"
    );

    public RunCommand()
        : base(
            "run",
            "Schedule a workload, simulate it and report the result",
            "run build --scheduler sjf --schedule-out plan.csv",
            "run fork-tree --seed 2 --format json",
            "run build --schedule plan.csv --jobs-out times.csv"
        )
    {
        AddFlags(scheduler, schedule, format, scheduleOut, jobsOut);
    }

    protected override async Task<int> SimulateAsync(
        ParseResult arguments,
        Session session,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        string? saved = arguments.GetValue(schedule);
        if (saved is not null && arguments.GetValue(scheduler) is not null)
        {
            throw new UsageException("--schedule replays a schedule and --scheduler makes one; give only one of them");
        }

        IScheduler chosen = session.Schedulers.Named(arguments.GetValue(scheduler) ?? "auto");
        Outputs outputs = new(
            arguments.GetValue(scheduleOut),
            arguments.GetValue(jobsOut),
            arguments.GetValue(ReportFlag.Option)
        );
        LoadedInput loaded = Input.Load(arguments, session, cancellation);
        outputs.Spare([.. loaded.Scenario.Paths, saved]);
        bool listsPackets = arguments.GetValue(jobsOut) is not null && (saved is not null || chosen.TakesPackets());
        if (listsPackets || arguments.GetValue(scheduleOut) is not null)
        {
            options = options with { HopsToKeep = long.MaxValue };
        }

        RunResult run = saved is null
            ? await session.RunAsync(loaded, chosen, options, cancellation)
            : await session.ReplayAsync(loaded, saved, options, cancellation);
        switch (arguments.GetValue(scheduleOut))
        {
            case { } path when loaded.Network is { } network:
                HopFile.Save(run.Hops, network, path, cancellation);
                break;
            case { } path:
                ScheduleFile.Save(run.Schedule, run.Workload, path, cancellation);
                break;
        }

        if (arguments.GetValue(jobsOut) is { } jobsPath)
        {
            OutputFile.Write(jobsPath, stream => JobsCsv.Write(stream, run, cancellation), cancellation);
        }

        await ReportFlag.WriteAsync(
            arguments,
            session,
            loaded,
            new Comparison(loaded.Workload, [Outcome.Of(run)]),
            options,
            cancellation
        );
        if (outputs.TakeStandardOutput)
        {
            return ExitCode.Done;
        }

        if (arguments.GetValue(format) == "json")
        {
            JsonResults.Write(Terminal.OutputStream(), run);
        }
        else
        {
            RunTable.Write(Terminal.Output(), run);
        }

        return ExitCode.Done;
    }
}
