using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace TreeSched.Sweeps;

/// <summary>
/// Tells one sweep from another: its file, its grid, its options, and each point's first workload, which stands for any
/// files that the scenario imports. Saved journals hold this hash, so what goes into it must stay as it is.
/// </summary>
internal sealed class Fingerprint : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    private Fingerprint(SweepGrid grid)
    {
        (_, VariedScenario file, ImportOptions import, SchedulerOptions options) = grid.Input.Origin;
        Add<byte>(file.Content);
        Add(grid.Input.Axes.Select(axis => $"{axis.Key}={string.Join(',', axis.Values)}"));
        Add(grid.Schedulers.Concat(grid.Programs));
        Add([grid.Seeds, grid.FirstSeed, import.Tick?.Nanoseconds, import.Together ? 1 : 0, import.Noise]);
        Add([options.Epsilon, options.Quantum, options.Latency, options.MemoryBudget, options.TimeLimit?.Ticks]);
    }

    public static string Of(SweepGrid grid)
    {
        using Fingerprint fingerprint = new(grid);
        foreach (Scenario first in grid.Input.FirstWorkloads())
        {
            fingerprint.Add(first);
        }

        return Convert.ToHexStringLower(fingerprint.hash.GetCurrentHash());
    }

    public void Dispose() => hash.Dispose();

    private void Add(Scenario scenario)
    {
        Workload workload = scenario.Workload;
        Add(workload.Lengths);
        Add(workload.Actuals);
        Add(workload.Releases);
        Add(workload.Weights);
        Add(workload.Graph.Parents);
        Add(workload.Graph.ParentGaps);
        Add((workload.Graph.HasCrowdedLocks ? workload.Graph.Stated : workload.Graph).Extras);
        Add(workload.Cost.Steps);
        Add<long>([
            .. (scenario.Network?.Flows.ToArray() ?? []).SelectMany(flow =>
                new[] { flow.From, flow.To, flow.Packets, flow.Release }
            ),
        ]);

        // What later releases added counts only where it is used, so that earlier journals keep their hash.
        if (scenario.Network is { Interference: not Interference.Neighbours } network)
        {
            Add([network.Interference.Name()]);
        }

        if (workload.Graph.HasCrowdedLocks)
        {
            Add(Enumerable.Range(0, workload.Count).Select(job => string.Join(' ', workload.LocksOf(job))));
        }

        if (scenario.Network is { Root: not 0 and int root })
        {
            Add(["root", root]);
        }

        if (workload.HasAny(Features.Programs))
        {
            Add<int>(workload.Columns.After?.Starts);
            Add<int>(workload.Columns.After?.Items);
            Add<bool>(workload.Columns.Delays);
            Add<long>(workload.ByJob(job => workload.Grouping.Of(job)));
        }

        if (workload.Machine != MachineSpec.Ideal)
        {
            Add([workload.Machine.Cores, workload.Machine.Causal, workload.Machine.SwitchCost]);
            Add(workload.Machine.Causal ? workload.ForkPoints : []);
        }

        if (workload.Machine.HoldLocks)
        {
            Add([nameof(MachineSpec.HoldLocks)]);
        }
    }

    private void Add(IEnumerable<object?> values) =>
        Add<byte>(
            Encoding.UTF8.GetBytes(
                string.Join('\n', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)))
            )
        );

    private void Add<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        hash.AppendData(BitConverter.GetBytes(values.Length));
        hash.AppendData(MemoryMarshal.AsBytes(values));
    }
}
