namespace TreeSched.Sweeps;

/// <summary>A setting that a sweep varies, and its values as the user wrote them.</summary>
/// <param name="Key">A scenario's key, with dots between levels, or a setting of the input or the schedulers.</param>
/// <param name="Values">The values, each once.</param>
internal sealed record Axis(string Key, IReadOnlyList<string> Values)
{
    public const string Cores = "cores";
    public const string Load = "load";
    public const string SwitchCost = "switchCost";

    /// <summary>What the key sets. Three settings have a short name, which needs no scenario, beside their scenario's key.</summary>
    public string Setting =>
        Key switch
        {
            "machine.cores" => Cores,
            "arrivals.load" or "arrivals.every" => Load,
            "machine.switchCost" => SwitchCost,
            _ => Key,
        };

    /// <summary>Options under which an input loads by itself, where it leaves the load, and then perhaps the cores, to the axes.</summary>
    public static ImportOptions StandIns(IReadOnlyList<Axis> axes, ImportOptions options) =>
        axes.Any(axis => axis.Key == Load)
            ? options with
            {
                Load = options.Load ?? 0.5,
                Cores = options.Cores ?? (axes.Any(axis => axis.Key == Cores) ? 1 : null),
            }
            : options;

    /// <summary>Reads <c>key=value,value</c>.</summary>
    public static Axis Parse(string text)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        string[] values = parts.Length == 2 ? parts[1].Split(',', StringSplitOptions.TrimEntries) : [""];
        string? fault =
            parts[0].Split('.').Contains("") || values.Contains("")
                ? "a key or a value is missing; write it as generate.jobs=100,1000"
            : values.Distinct().Count() < values.Length ? "a value is given twice; give each once"
            : parts[0].Split('.')[^1] == "seed" ? "every point gets the same seeds; set them with --seeds and --seed"
            : null;
        return fault is null ? new Axis(parts[0], values) : throw new InputException($"--vary {text}", fault);
    }
}
