using System.Globalization;

namespace TreeSched.Reports;

/// <summary>Figures as people read them.</summary>
internal static class Wording
{
    public static string Whole(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A mean too large for a double to hold all its digits is written with an exponent.</summary>
    public static string Mean(double value) =>
        value.ToString(
            value < 100_000 ? "N2"
                : value < 1e15 ? "N0"
                : "0.#########e0",
            CultureInfo.InvariantCulture
        );

    public static string Count(long count, string noun) => Excerpt.Count(count, noun);

    public static string Name(Knowledge knowledge) => $"{knowledge}".ToLowerInvariant();

    public static string Capital(string words) => $"{char.ToUpperInvariant(words[0])}{words[1..]}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(string[] items) =>
        items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}";

    /// <summary>One line on a workload: its name, size and tick.</summary>
    public static string Headline(Workload workload) =>
        $"{workload.Name}: {Count(workload.Count, "job")}{Program(workload)}, {Count(workload.Graph.LongCount, "conflict")}{Machine(workload.Machine)}, times in ticks of {workload.Tick}";

    private static string Program(Workload workload) =>
        (workload.Columns.Groups is null ? "" : $" in {Count(workload.Grouping.Count, "group")}")
        + (workload.Columns.After?.Items.Length is not { } count ? ""
            : count == 1 ? ", 1 dependency"
            : $", {Whole(count)} dependencies");

    private static string Machine(MachineSpec machine) =>
        (machine.Cores is { } cores ? $", {Count(cores, "core")}" : "")
        + (machine.Causal ? ", causal forks" : "")
        + (machine.SwitchCost > 0 ? $", switch cost {Whole(machine.SwitchCost)}" : "")
        + (machine.HoldLocks ? ", held locks" : "");

    /// <summary>The same for the input of a run, which may be a packet network.</summary>
    public static string Headline(RunResult run) =>
        run.Packets?.Network is not { Topology: var nodes } network
            ? Headline(run.Workload)
            : $"{nodes.Name}: {Count(nodes.Count, "node")}, {Count(nodes.Graph.Count, "link")}"
                + (network.BlockedLinks.Count > 0 ? $" ({Whole(network.BlockedLinks.Count)} blocked)" : "")
                + $", {Count(network.Packets, "packet")}, {network.Interference.Name()} rule, times in ticks of {nodes.Tick}";

    /// <summary>What a recording took, as the start of a sentence.</summary>
    public static string Recording(Recorded recorded) =>
        recorded.Makespan is { } makespan
            ? $"The recorded makespan is {Count(makespan, "tick")}, on the cores that it had"
            : $"The recorded mean flow is {Mean(recorded.MeanFlow)} ticks, at the recording's own load";

    /// <summary>A ratio as a percentage, with a second decimal under 1%.</summary>
    public static string Percent(double ratio) =>
        (100 * ratio).ToString(Math.Abs(ratio) < 0.01 ? "N2" : "N1", CultureInfo.InvariantCulture) + "%";

    /// <summary>"2.7 times".</summary>
    public static string Times(double factor) => $"{factor.ToString("N1", CultureInfo.InvariantCulture)} times";

    /// <summary>The optimum of a run's model, or what is known of it.</summary>
    public static string Optimum(RunSummary run) =>
        run.BoundIsOptimum ? Whole(run.LowerBound) : $"at least {Whole(run.LowerBound)}";
}
