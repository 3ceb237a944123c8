using System.Globalization;
using System.Numerics;

namespace TreeSched.Sweeps;

/// <summary>One combination of the varied values, and what they make of the scenario and the options.</summary>
internal sealed record Point(
    IReadOnlyList<string> Values,
    VariedScenario Scenario,
    ImportOptions Import,
    SchedulerOptions Options
)
{
    /// <summary>The point with one more value set.</summary>
    public Point With(string key, string value) => (this with { Values = [.. Values, value] }).Apply(key, value);

    /// <summary>The point with as much work arriving as on the input's own machine, whatever its cores.</summary>
    public Point WithSameArrivals() => this with { Import = Import with { Load = Scenario.BusyCores / Import.Cores } };

    private static T Number<T>(string key, string value, T least, T most)
        where T : struct, INumber<T> =>
        T.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out T number)
        && number >= least
        && number <= most
            ? number
            : throw new InputException(
                $"--vary {key}",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"'{value}' is out of range; use numbers from {least:#,0.######} to {most:#,0}"
                )
            );

    private Point Apply(string key, string value) =>
        key switch
        {
            "noise" => this with { Import = Import with { Noise = Number(key, value, 0, EstimateNoise.MaxSigma) } },
            Axis.Cores when Import.Cores is null || Scenario.BusyCores is not null => this with
            {
                Import = Import with { Cores = Number(key, value, 1, Limits.MaxJobs) },
            },
            Axis.Load when Import.Load is null => this with
            {
                Import = Import with { Load = Number(key, value, Arrivals.LeastLoad, Arrivals.MostLoad) },
            },
            Axis.SwitchCost when Import.SwitchCost is null => this with
            {
                Import = Import with { SwitchCost = Number(key, value, 0, Limits.MaxTime) },
            },
            "epsilon" => this with
            {
                Options = Options with
                {
                    Epsilon = Number(key, value, SchedulerOptions.LeastEpsilon, SchedulerOptions.MostEpsilon),
                },
            },
            "quantum" => this with { Options = Options with { Quantum = Number(key, value, 1, Limits.MaxTime) } },
            "latency" => this with { Options = Options with { Latency = Number(key, value, 0, Limits.MaxTime) } },
            "tick" or "import.tick" when Import.Tick is not null => throw Overridden(key, "--tick"),
            "import.together" when Import.Together => throw Overridden(key, "--together"),
            "import.dependencies" when Import.Dependencies is not null => throw Overridden(key, "--dependencies"),
            "import.service" when Import.Service is not null => throw Overridden(key, "--service"),
            "network.interference" when Import.Interference is not null => throw Overridden(key, "--interference"),
            Axis.Cores or "machine.cores" when Import.Cores is not null => throw Overridden(key, "--cores"),
            "machine.causal" when Import.Causal is not null => throw Overridden(key, "--causal"),
            Axis.SwitchCost or "machine.switchCost" when Import.SwitchCost is not null => throw Overridden(
                key,
                "--switch-cost"
            ),
            "machine.holdLocks" when Import.HoldLocks is not null => throw Overridden(key, "--hold-locks"),
            "arrivals.count" when Import.Arrivals is not null => throw Overridden(key, "--arrivals"),
            Axis.Load or "arrivals.load" or "arrivals.every" when Import.Load is not null => throw Overridden(
                key,
                "--load"
            ),
            _ => this with { Scenario = Scenario.With(key, value) },
        };

    private static InputException Overridden(string key, string flag) =>
        new($"--vary {key}", $"{flag} would override every value; leave the flag out");
}
