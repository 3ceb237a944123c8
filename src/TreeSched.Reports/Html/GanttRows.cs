using System.Text.Json;

namespace TreeSched.Reports;

/// <summary>The jobs, or a network's nodes, that the charts show: the first in tree order, and any that the page names.</summary>
internal sealed class GanttRows
{
    private const int MaxRows = 2_000;
    private const int MaxRowsInAllCharts = 12_000;
    private const int MaxConflicts = 40_000;
    private const int MaxLabel = 60;

    private readonly Workload workload;
    private readonly Forest forest;
    private readonly Dictionary<int, int> rowOf;
    private readonly int[] jobs;
    private readonly PacketNetwork? network;
    private readonly Conflict[] conflicts;
    private readonly long conflictsLeftOut;

    public GanttRows(Workload workload, PacketNetwork? network, int charts, IEnumerable<int> named)
    {
        (this.workload, this.network, Noun) = (workload, network, network is null ? "job" : "node");
        forest = TreeOrder.ForestOf(workload, network);
        int[] order = TreeOrder.Of(forest);
        HashSet<int> shown = [.. named];
        for (int next = 0; next < order.Length && shown.Count < Math.Min(MaxRows, MaxRowsInAllCharts / charts); next++)
        {
            shown.Add(order[next]);
        }

        jobs = Array.FindAll(order, shown.Contains);
        rowOf = jobs.Index().ToDictionary(row => row.Item, row => row.Index);
        ConflictGraph among = workload.Graph.Among(jobs);
        conflicts =
        [
            .. among
                .Each()
                .Where(link => network?.Routes.AreLinked(jobs[link.First], jobs[link.Second]) ?? true)
                .Take(MaxConflicts),
        ];
        conflictsLeftOut = network is null ? among.LongCount - conflicts.Length : 0;
    }

    public int Count => jobs.Length;

    /// <summary>What a row stands for.</summary>
    public string Noun { get; }

    /// <summary>The job's row, or −1 if it has none.</summary>
    public int RowOf(int job) => rowOf.GetValueOrDefault(job, -1);

    public string LabelOf(int job) =>
        workload.NameOf(job) is { } name && name != workload.IdOf(job)
            ? $"{Shorten(name)} ({Shorten(workload.IdOf(job))})"
            : Shorten(workload.IdOf(job));

    public IEnumerable<string> Omissions()
    {
        if (Count < workload.Count)
        {
            yield return $"The charts show {Wording.Whole(Count)} of {Wording.Count(workload.Count, Noun)}: the first in tree order, and any named as a cause. All other figures cover every {Noun}.";
        }

        if (conflictsLeftOut > 0)
        {
            yield return $"Selection leaves out {Wording.Count(conflictsLeftOut, "conflict")} between the rows shown.";
        }

        if (Array.Exists(jobs, job => workload.IdOf(job).Length > MaxLabel || workload.NameOf(job)?.Length > MaxLabel))
        {
            yield return $"Names and ids are cut after {MaxLabel} characters.";
        }
    }

    public void WriteData(Utf8JsonWriter json)
    {
        int[] depths = forest.ByJob<int>(forest.Depths());
        json.WriteStartArray("rows");
        foreach (int job in jobs)
        {
            json.WriteStartObject();
            json.WriteString("label", TerminalText.Safe(LabelOf(job)));
            json.WriteNumber("depth", depths[job]);
            json.WriteNumber("degree", DegreeOf(job));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("conflicts");
        foreach ((int first, int second, _) in conflicts)
        {
            json.WriteNumberValue(first);
            json.WriteNumberValue(second);
        }

        json.WriteEndArray();
    }

    private int DegreeOf(int job) =>
        network is null
            ? workload.Graph.DegreeOf(job)
            : workload.Graph.RivalsOf(job).Count(other => network.Routes.AreLinked(job, other));

    public static string Shorten(string text, int most = MaxLabel) =>
        text.Length <= most ? text : $"{text.AsSpan(0, char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)}…";
}
