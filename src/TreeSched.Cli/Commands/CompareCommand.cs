using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class CompareCommand : SimulationCommand
{
    private const string Usual = "auto,preemptive,fifo,sjf,srpt,round-robin";
    private const string ForPackets = "least-latency,oldest-first,nearest-first,backpressure";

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
        $"The schedulers [default: {Usual}, on a network also {ForPackets}, and those of plug-ins]"
    );

    public CompareCommand()
        : base(
            "compare",
            "Run several schedulers on one workload and rank them",
            "compare build --report build.html",
            "compare build-as-recorded --tick 100us",
            "compare weights --schedulers optimal,fifo --format csv"
        )
    {
        AddFlags(schedulers, format);
    }

    protected override async Task<int> SimulateAsync(
        ParseResult arguments,
        Session session,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        string? named = arguments.GetValue(schedulers);
        IReadOnlyList<IScheduler> chosen = session.Schedulers.Listed(named, $"{Usual},{ForPackets}");
        Outputs outputs = new(arguments.GetValue(ReportFlag.Option));
        LoadedInput loaded = Input.Load(arguments, session, cancellation);
        outputs.Spare(loaded.Scenario.Paths);
        List<Outcome> outcomes = [];
        bool keepsAll = named is not null || loaded.Network is not null;
        foreach (IScheduler scheduler in chosen.Where(one => keepsAll || !one.TakesPackets()))
        {
            outcomes.Add(
                await TryAsync(
                    scheduler.Info.Name,
                    session,
                    RunAsync(loaded, scheduler, options, session, cancellation)
                )
            );
        }

        Comparison comparison = new(loaded.Workload, outcomes);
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

    /// <summary>Where estimates are wrong, a second run on the true lengths shows what they cost.</summary>
    private static async Task<RunResult> RunAsync(
        LoadedInput input,
        IScheduler scheduler,
        SchedulerOptions options,
        Session session,
        CancellationToken cancellation
    )
    {
        RunResult run = await session.RunAsync(input, scheduler, options, cancellation);
        return input.Workload.HasActuals
            ? run.With(
                run.Summary with
                {
                    InformedObjective = (await session.InformedRunAsync(input, scheduler, options, cancellation))
                        ?.Summary
                        .Objective,
                }
            )
            : run;
    }

    /// <summary>One scheduler's refusal or fault becomes its row, and the others still run.</summary>
    private static async Task<Outcome> TryAsync(string scheduler, Session session, Task<RunResult> run)
    {
        try
        {
            return Outcome.Of(await run);
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or InputException))
        {
            session.LogFailure(scheduler, failure);
            (string status, string reason) = Outcome.Explain(failure);
            return new Outcome(scheduler, null, status, status == Outcome.Failed ? $"{scheduler}: {reason}" : reason);
        }
    }
}
