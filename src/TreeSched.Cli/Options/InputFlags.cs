using System.CommandLine;

namespace TreeSched.Cli;

/// <summary>The INPUT argument and the flags that say how to read it.</summary>
internal sealed class InputFlags
{
    private readonly Argument<string> path = new("INPUT")
    {
        Description =
            "A scenario, job table or recording, recognised by content, or a bundled scenario's name; - is standard input",
    };
    private readonly Option<string> from = Flag.Choice(
        "--from",
        "The input's format, where its content misleads",
        [.. Enum.GetNames<InputFormat>().Select(name => name.ToLowerInvariant())]
    );

    private readonly Option<Duration?> tick = Flag.Time(
        "--tick",
        "The real time that one tick stands for [default: 1ms]"
    );
    private readonly Option<bool> together = new("--together")
    {
        Description = "Release every job or flow at tick 0, or with its arrival under steady load",
    };
    private readonly Option<bool?> dependencies = new("--dependencies")
    {
        Description = "Read a recording as the program ran, and directed edges as dependencies",
    };
    private readonly Option<string> service = Flag.Text(
        "--service",
        "NAME",
        "With traces and --dependencies: the one service that uses the cores; all others' time is a delay"
    );
    private readonly Option<string> interference = Flag.Choice(
        "--interference",
        "What a hop holds in a packet network [default: neighbours]",
        InterferenceRules.Names
    );
    private readonly Option<int?> cores = Flag.Number(
        "--cores",
        "N",
        "The most jobs that run at once [default: no limit]",
        1,
        Limits.MaxJobs
    );
    private readonly Option<bool?> causal = new("--causal")
    {
        Description = "A job exists only once its parent has forked it",
    };
    private readonly Option<bool?> holdLocks = new("--hold-locks")
    {
        Description = "A job keeps its locks while it is interrupted",
    };
    private readonly Option<long?> switchCost = Flag.Number(
        "--switch-cost",
        "TICKS",
        "The ticks that a job loses whenever it resumes [default: 0]",
        0,
        Limits.MaxTime
    );
    private readonly Option<int?> arrivals = Flag.Number(
        "--arrivals",
        "N",
        "Let so many trees arrive at random: fresh ones if they are generated, else the input's groups or parts",
        1,
        Limits.MaxJobs
    );
    private readonly Option<double?> load = Flag.Number(
        "--load",
        "L",
        "The share of the cores that the arrivals' work takes, such as 0.85",
        Arrivals.LeastLoad,
        Arrivals.MostLoad
    );
    private string? resolved;

    public static Option<long?> Seed { get; } =
        Flag.Number(
            "--seed",
            "N",
            "The seed of every random choice, in place of a scenario's own [default: 1]",
            0,
            long.MaxValue
        );

    public static Option<double?> Noise { get; } =
        Flag.Number(
            "--noise",
            "SIGMA",
            "Make estimates wrong: true lengths are the lengths times a log-normal factor of mean 1",
            0,
            EstimateNoise.MaxSigma
        );

    public void AddTo(Command command)
    {
        command.Add(path);
        command.AddAll(
            from,
            tick,
            together,
            dependencies,
            service,
            cores,
            causal,
            switchCost,
            holdLocks,
            arrivals,
            load,
            interference,
            Noise,
            Seed
        );
    }

    public string PathIn(ParseResult arguments) =>
        resolved ??= BundledScenarios.Resolve(arguments.GetRequiredValue(path));

    public ImportOptions OptionsIn(ParseResult arguments) =>
        new()
        {
            From = arguments.GetValue(from) is { } name ? Enum.Parse<InputFormat>(name, ignoreCase: true) : null,
            Tick = arguments.GetValue(tick),
            Together = arguments.GetValue(together),
            Dependencies = arguments.GetValue(dependencies),
            Service = arguments.GetValue(service),
            Noise = arguments.GetValue(Noise),
            Seed = arguments.GetValue(Seed),
            Cores = arguments.GetValue(cores),
            Causal = arguments.GetValue(causal),
            SwitchCost = arguments.GetValue(switchCost),
            HoldLocks = arguments.GetValue(holdLocks),
            Arrivals = arguments.GetValue(arrivals),
            Load = arguments.GetValue(load),
            Interference = arguments.GetValue(interference) is { } rule
                ? (Interference)InterferenceRules.Names.IndexOf(rule)
                : null,
        };

    public LoadedInput Load(ParseResult arguments, Session session, CancellationToken cancellation) =>
        session.Load(PathIn(arguments), OptionsIn(arguments), cancellation);
}
