using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class CompareCommand : SimulationCommand
{
    private const string ForPackets = "least-latency,oldest-first,nearest-first,backpressure";

    private static readonly UsualSchedulers Usual = new(
        OfJobs: "auto,preemptive,fifo,sjf,srpt,round-robin",
        OfPrograms: "auto,preemptive,fifo,srpt,fair,work-stealing,critical-path,least-work"
    );

    private readonly Option<string> format = Flag.Choice(
        "--format",
        "How to print the results",
        "table",
        "json",
        "csv"
    );
    private readonly Option<string> schedulers = Flag.Text(
        "--schedulers",
        "a,b,c",
        $"The schedulers, or all [default: {Usual.Help}; on a network also {ForPackets}, and your own]"
    );
    private readonly Option<string[]> schedules = new("--schedule")
    {
        HelpName = "NAME=FILE.csv",
        Description = "Rank a saved schedule beside the others; may be repeated",
    };

    public CompareCommand()
        : base(
            "compare",
            "Run several schedulers on one workload and rank them",
            "compare build --report build.html",
            "compare build-as-recorded --tick 100us",
            "compare weights --schedulers optimal,fifo --format csv"
        )
    {
        AddFlags(schedulers, schedules, format);
    }

    protected override async Task<int> SimulateAsync(
        ParseResult arguments,
        Session session,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        options = options with { SharedPlans = new(), DropsRuns = !ShowsSchedules(arguments, session) };
        session.Schedulers.AddPrograms(arguments);
        string? named = arguments.GetValue(schedulers);
        IReadOnlyList<IScheduler> chosen = session.Schedulers.Listed(
            named,
            $"{Usual.OfJobs},{Usual.OfPrograms},{ForPackets}"
        );
        List<(string Name, string Value)> saved = NamedValues.Read(
            arguments,
            schedules,
            session.Schedulers.Catalog.Contains
        );
        Outputs outputs = new(arguments.GetValue(ReportFlag.Option), arguments.GetValue(TraceFlag.Option));
        LoadedInput loaded = Input.Load(arguments, session, cancellation);
        outputs.Spare([.. loaded.Scenario.Paths, .. saved.Select(file => file.Value)]);
        Entry[] entries =
        [
            .. chosen
                .Where(one => Suits(one, named, loaded))
                .Select(one => Entry.Of(one, session.Schedulers.Catalog, loaded, options)),
            .. saved.Select(file => Entry.OfFile(file.Name, file.Value, loaded, options, session, cancellation)),
        ];
        List<Outcome> outcomes = await new Contest(session, loaded, options).RunAsync(entries, cancellation);
        Comparison comparison = new(loaded.Workload, outcomes);
        if (arguments.GetValue(format) is null or "table" || arguments.GetValue(ReportFlag.Option) is not null)
        {
            comparison.Notes.AddRange(
                RowOrder.Notes(outcomes.Zip(entries, (row, entry) => (row.Run, entry.Scheduler)), options, cancellation)
            );
        }

        TraceFlag.Write(arguments, comparison, cancellation);
        await ReportFlag.WriteAsync(arguments, session, loaded, comparison, options, cancellation);
        switch (arguments.GetValue(format))
        {
            case var _ when outputs.TakeStandardOutput:
                break;
            case "json":
                JsonResults.Write(Terminal.OutputStream(), comparison);
                break;
            case "csv":
                CsvResults.Write(Terminal.OutputStream(), comparison);
                break;
            default:
                ComparisonTable.Write(Terminal.Output(), comparison);
                break;
        }

        return ExitCode.Of(outcomes.ConvertAll(outcome => outcome.Status));
    }

    /// <summary>Whether a listed scheduler runs. The input is read only once the list is known to be right.</summary>
    private static bool Suits(IScheduler scheduler, string? named, LoadedInput input)
    {
        if (scheduler.TakesPackets())
        {
            return named is not (null or "all") || input.Network is not null;
        }

        if (named is not null || scheduler is not IBuiltIn)
        {
            return true;
        }

        // In a network, a scheduler of jobs gets frames and not the topology.
        string[] usual = Usual.For(input.Workload.HasAny(Features.Programs)).Split(',');
        return usual.Contains(scheduler.Info.Name) && (input.Network is not null || scheduler.Takes(input.Workload));
    }
}
