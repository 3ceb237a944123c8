namespace TreeSched.Scenarios;

/// <summary>How to read a file. Whatever is set here overrides a scenario's own keys.</summary>
public sealed record ImportOptions
{
    /// <summary>The file's format, or null to recognise it by content.</summary>
    public InputFormat? From { get; init; }

    /// <summary>The real time that one tick stands for, or null for the file's own tick, else 1ms.</summary>
    public Duration? Tick
    {
        get;
        init => field = value?.RequireSet(nameof(Tick));
    }

    /// <summary>Whether to release every job, or every flow of a network, at tick 0.</summary>
    public bool Together { get; init; }

    /// <summary>
    /// Whether an strace log or traces are read as the program ran, and a directed graph's edges as dependencies. Null is the
    /// scenario's own choice, else the paper's model with a note.
    /// </summary>
    public bool? Dependencies { get; init; }

    /// <summary>For traces with <see cref="Dependencies"/>: the one service that runs on the machine. All others' time is a delay.</summary>
    public string? Service { get; init; }

    /// <summary>
    /// Draws each job's true length as its length times a log-normal factor with mean 1 and this sigma, from 0 to 10.
    /// A network, and jobs that have true lengths already, are refused.
    /// </summary>
    public double? Noise { get; init; }

    /// <summary>The seed of generated jobs, traffic and noise, or null for the scenario's own, else 1.</summary>
    public long? Seed { get; init; }

    /// <summary>The rule of a packet network, or null for its own. Any other input is refused.</summary>
    public Interference? Interference { get; init; }

    /// <summary>The machine's <see cref="MachineSpec.Cores"/>, or null for the scenario's own. A network is refused.</summary>
    public int? Cores { get; init; }

    /// <summary>The machine's <see cref="MachineSpec.Causal"/>, or null for the scenario's own. A network is refused.</summary>
    public bool? Causal { get; init; }

    /// <summary>The machine's <see cref="MachineSpec.SwitchCost"/>, or null for the scenario's own. A network is refused.</summary>
    public long? SwitchCost { get; init; }

    /// <summary>The machine's <see cref="MachineSpec.HoldLocks"/>, or null for the scenario's own. A network is refused.</summary>
    public bool? HoldLocks { get; init; }

    /// <summary>
    /// How many trees arrive under steady load, or null for the scenario's own. Each is a fresh one of a generated workload,
    /// or else one of the input's parts, drawn at random. A network is refused.
    /// </summary>
    public int? Arrivals { get; init; }

    /// <summary>The work that arrives for each tick of each core, such as 0.85, or null for the scenario's own rate.</summary>
    public double? Load { get; init; }

    internal bool SetsMachine =>
        Cores is not null || Causal is not null || SwitchCost is not null || HoldLocks is not null;

    /// <summary>A machine with whatever is set here in place of its own.</summary>
    internal MachineSpec Over(MachineSpec machine) =>
        new()
        {
            Cores = Cores ?? machine.Cores,
            Causal = Causal ?? machine.Causal,
            SwitchCost = SwitchCost ?? machine.SwitchCost,
            HoldLocks = HoldLocks ?? machine.HoldLocks,
        };
}
