using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class RunCommand : SimulationCommand
{
    private readonly Option<string> format = Flag.Choice("--format", "How to print the result", "table", "json");
    private readonly Option<string> scheduler = Flag.Text(
        "--scheduler",
        "NAME",
        "The scheduler; 'treesched schedulers' lists them [default: auto, or the one of --external]"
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

    private readonly Option<double?> failAbove = Flag.Percent(
        "--fail-above",
        "Exit with 4 unless the flow, or a network's latency, is proven within this of the optimum"
    );

    public RunCommand()
        : base(
            "run",
            "Schedule a workload, simulate it and report the result",
            "run build --scheduler sjf --schedule-out plan.csv",
            "run fork-tree --seed 2 --format json --fail-above 5%",
            "run build --schedule plan.csv --jobs-out times.csv"
        )
    {
        AddFlags(scheduler, schedule, format, scheduleOut, jobsOut, failAbove);
    }

    protected override async Task<int> SimulateAsync(
        ParseResult arguments,
        Session session,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        bool IsGiven(Option flag) => arguments.GetResult(flag) is { Implicit: false };
        string? saved = arguments.GetValue(schedule);
        if (saved is not null && Array.Find<Option>([scheduler, NamedValues.External], IsGiven) is { } maker)
        {
            throw new UsageException(
                $"--schedule replays a schedule and {maker.Name} makes one; give only one of them"
            );
        }

        string usual = session.Schedulers.AddPrograms(arguments) switch
        {
            [] => "auto",
            [{ } only] => only.Name,
            _ => arguments.GetValue(scheduler)
                ?? throw new UsageException(
                    "--external is given more than once; choose with --scheduler, or use compare"
                ),
        };
        IScheduler chosen = session.Schedulers.Named(arguments.GetValue(scheduler) ?? usual);
        session.Schedulers.WarnOfProgramsLeftOut(scheduler.Name, chosen);
        Outputs outputs = new(
            arguments.GetValue(scheduleOut),
            arguments.GetValue(jobsOut),
            arguments.GetValue(ReportFlag.Option),
            arguments.GetValue(TraceFlag.Option)
        );
        LoadedInput loaded = Input.Load(arguments, session, cancellation);
        outputs.Spare([.. loaded.Scenario.Paths, saved]);
        bool listsPackets = arguments.GetValue(jobsOut) is not null && (saved is not null || chosen.TakesPackets());
        if (listsPackets || arguments.GetValue(scheduleOut) is not null)
        {
            options = options with { HopsToKeep = long.MaxValue };
        }

        bool showsRuns =
            ShowsSchedules(arguments, session)
            || loaded.Workload.Count <= TextGantt.MostRows
            || (arguments.GetValue(scheduleOut) ?? arguments.GetValue(jobsOut)) is not null;
        options = options with { DropsRuns = !showsRuns };
        Entry entry = saved is null
            ? Entry.Of(chosen, session.Schedulers.Catalog, loaded, options)
            : Entry.OfFile("replay", saved, loaded, options, session, cancellation);
        RunResult run;
        using (var status = StatusLine.Show(entry.Name))
        {
            run = await session.SimulateAsync(loaded, entry, status, cancellation);
        }

        run = await session.ReportAsync(loaded, run, cancellation);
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

        bool isJson = arguments.GetValue(format) == "json";
        Comparison comparison = new(loaded.Workload, [Outcome.Of(run)]);
        if (saved is null && (!isJson || arguments.GetValue(ReportFlag.Option) is not null))
        {
            comparison.Notes.AddRange(RowOrder.Notes([(run, chosen)], options, cancellation));
        }

        TraceFlag.Write(arguments, comparison, cancellation);
        await ReportFlag.WriteAsync(arguments, session, loaded, comparison, options, cancellation);
        if (!outputs.TakeStandardOutput && isJson)
        {
            JsonResults.Write(Terminal.OutputStream(), run);
        }
        else if (!outputs.TakeStandardOutput)
        {
            RunTable.Write(Terminal.Output(), run, comparison.Notes);
        }

        if (arguments.GetValue(failAbove) is not { } limit || comparison.Measure.Excess(run.Summary) <= limit)
        {
            return ExitCode.Done;
        }

        Terminal.Say(
            $"error: {Verdict.Standing(run.Summary, comparison.Measure, comparison.Optima[0])}, which is not proven within --fail-above {arguments.GetResult(failAbove)!.Tokens[0].Value}"
        );
        return ExitCode.AboveLimit;
    }
}
