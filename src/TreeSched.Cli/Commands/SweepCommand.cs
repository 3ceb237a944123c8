using System.CommandLine;
using TreeSched.Sweeps;

namespace TreeSched.Cli;

internal sealed class SweepCommand : ToolCommand
{
    private static readonly UsualSchedulers Usual = new(
        OfJobs: "auto,fifo,sjf,srpt",
        OfPrograms: "auto,fifo,srpt,work-stealing,least-work"
    );

    private readonly InputFlags input = new();
    private readonly SchedulerFlags tuning = new();
    private readonly ClusterFlags cluster = new();
    private readonly Option<string> schedulers = Flag.Text(
        "--schedulers",
        "a,b,c",
        $"The schedulers [default: {Usual.Help}; and those of plug-ins]"
    );
    private readonly Option<int?> seeds = Flag.Number(
        "--seeds",
        "N",
        $"The workloads at each point, with seeds from --seed up [default: {SweepGrid.UsualSeeds}, or 1 where no seed changes anything]",
        1,
        SweepGrid.MaxCells
    );
    private readonly Option<string> baseline = Flag.Text(
        "--baseline",
        "NAME",
        "The scheduler that differences are taken from [default: the best at each point]"
    );
    private readonly Option<string> output = Flag.Text(
        "--out",
        "FILE.csv",
        "Save a row for each cell, and a journal from which a stopped sweep carries on"
    );
    private readonly Option<bool> timings = new("--timings")
    {
        Description = "Add timings to the rows, which then differ from run to run",
    };
    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "KEY=a,b",
        Description =
            "cores, load, switchCost, noise, epsilon, quantum, latency or a scenario's key, and its values; may be repeated",
    };

    public SweepCommand()
        : base(
            "sweep",
            "Compare schedulers over many workloads, with confidence intervals",
            "sweep ninja --vary cores=1,2,4,8,16,32 --schedulers fifo,critical-path",
            "sweep fork-tree --schedulers auto,sjf --seeds 50 --vary generate.jobs=100,1000 --out cells.csv",
            "sweep fork-tree --vary noise=0,0.5,1 --out cells.csv --report sweep.html"
        )
    {
        this.AddAll(schedulers, seeds, vary, baseline, output, ReportFlag.Option, timings, cluster.Parallel);
        input.AddTo(this);
        tuning.AddTo(this);
        cluster.AddTo(this);
        this.AddAll(SettingFlags.TimeLimit, SettingFlags.Memory, PluginFile.Option, NamedValues.External);
    }

    protected override async Task<int> ExecuteAsync(
        ParseResult arguments,
        Session session,
        CancellationToken cancellation
    )
    {
        (string? path, string? report) = (arguments.GetValue(output), arguments.GetValue(ReportFlag.Option));
        string? journal = path is null || Devices.Include(path) ? null : $"{path}.journal";
        Outputs outputs = new(path, journal, report);
        SweepGrid grid = ReadGrid(arguments, session, journal, cancellation);
        outputs.Spare(grid.Input.Paths);
        string? reference = arguments.GetValue(baseline) is { } name ? session.Schedulers.Named(name).Info.Name : null;
        if (reference is not null && !grid.Schedulers.Contains(reference))
        {
            throw new UsageException($"the baseline {reference} is not part of the sweep; add it to --schedulers");
        }

        using Sweep sweep = new(grid, journal);
        if (sweep.Resumed > 0)
        {
            Terminal.Say(
                $"carrying on: {journal} holds {Wording.Whole(sweep.Resumed)} of {Wording.Count(grid.Count, "cell")}"
            );
        }

        IReadOnlyList<CellResult> results = await RunCellsAsync(arguments, session, sweep, cancellation);
        SweepSummary summary = new(grid, results, reference);
        if (path is not null)
        {
            OutputFile.Write(
                path,
                stream => SweepCsv.Write(stream, grid, results, arguments.GetValue(timings), cancellation),
                cancellation
            );
        }

        if (report is not null)
        {
            OutputFile.Write(report, stream => SweepReport.Write(stream, summary), cancellation);
        }

        sweep.Complete();
        if (!outputs.TakeStandardOutput)
        {
            SweepTables.Write(Terminal.Output(), summary);
        }

        return ExitCode.Of([.. results.Select(result => result.Status)]);
    }

    private SweepGrid ReadGrid(ParseResult arguments, Session session, string? journal, CancellationToken cancellation)
    {
        List<(string Name, string Value)> programs = session.Schedulers.AddPrograms(arguments);
        if (programs.Count > 0 && cluster.AreGiven(arguments))
        {
            throw new UsageException(
                "workers start no programs, so --external needs a local sweep; leave out --cluster"
            );
        }

        // What is wrong with the command is said before the input is read, though that may yet change the usual list and seeds.
        (string? named, int? count) = (arguments.GetValue(schedulers), arguments.GetValue(seeds));
        IReadOnlyList<IScheduler> listed = session.Schedulers.Listed(named, Usual.OfJobs);
        Axis[] axes = [.. (arguments.GetValue(vary) ?? []).Select(Axis.Parse)];
        SchedulerOptions options = tuning.Read(arguments, session.Settings);
        SweepGrid.CheckSize(axes, listed.Count, count ?? 1, options.Seed);

        SweptInput swept = ReadInput(arguments, axes, options, cancellation);
        session.Tell(swept.Notes);
        IReadOnlyList<IScheduler> chosen =
            named is null ? session.Schedulers.Listed(null, Usual.For(swept.HasPrograms)) : listed;
        string[] commands = [.. programs.Select(program => $"{program.Name}={program.Value}")];
        SweepGrid Grid(IEnumerable<IScheduler> list, int? seedCount) =>
            new(swept, [.. list.Select(one => one.Info)], seedCount, commands);
        SweepGrid grid = Grid(chosen, count);
        if (!File.Exists(journal) || SweepJournal.IsOf(journal, grid.Identity))
        {
            return grid;
        }

        // Earlier versions ran every seed of any input. A journal of 0.1.0 also lacks the plug-ins that its command had.
        int every = count ?? SweepGrid.UsualSeeds;
        SweepGrid[] earlier =
            named is null && programs.Count == 0
                ? [Grid(listed, every), Grid(listed.OfType<IBuiltIn>(), every)]
                : [Grid(listed, every)];
        return Array.Find(earlier, one => SweepJournal.IsOf(journal, one.Identity)) ?? grid;
    }

    private SweptInput ReadInput(
        ParseResult arguments,
        Axis[] axes,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        ImportOptions import = input.OptionsIn(arguments) with { Seed = options.Seed };
        using var status = StatusLine.Show($"reading {input.PathIn(arguments)}");
        var file = VariedScenario.Read(input.PathIn(arguments), Axis.StandIns(axes, import), cancellation);
        return new SweptInput(file, axes, import, options, cancellation);
    }

    private async Task<IReadOnlyList<CellResult>> RunCellsAsync(
        ParseResult arguments,
        Session session,
        Sweep sweep,
        CancellationToken cancellation
    )
    {
        ICellExecutor executor = cluster.AreGiven(arguments)
            ? cluster.ExecutorFor(sweep.Grid, arguments, session)
            : new LocalExecutor(
                await session.CellRunnerAsync(),
                cluster.CellsAtATime(arguments)
            );
        using var status = StatusLine.Show("sweep");
        return await sweep.RunAsync(executor, status, cancellation);
    }
}
