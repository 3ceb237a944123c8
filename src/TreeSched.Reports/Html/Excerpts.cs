namespace TreeSched.Reports;

/// <summary>Small Gantt charts of a few jobs of one run, each with its own rows, such as the links of a chain.</summary>
internal sealed class Excerpts
{
    private const int MostRows = 14;
    private const int MostBarsInRow = 24;
    private const int MostLabel = 40;

    private readonly TimeCharts charts;
    private readonly Charted of;
    private readonly GanttRows names;
    private readonly Dictionary<int, Lane> lanes;

    /// <summary>Reads the run once for all the jobs that will be shown.</summary>
    public Excerpts(TimeCharts charts, Charted of, GanttRows names, IEnumerable<int> jobs)
    {
        (this.charts, this.of, this.names) = (charts, of, names);
        var rows = jobs.Distinct().Index().ToDictionary(row => row.Item, row => row.Index);
        Lane[] all = Lane.Of(ChartRows.Of(of.Run), rows.Count, job => rows.GetValueOrDefault(job, -1));
        Array.ForEach(all, lane => Track.Fit([lane.Running], MostBarsInRow));
        lanes = rows.ToDictionary(row => row.Key, row => all[row.Value]);
    }

    /// <summary>The rows for a chain: its links in order, or of many the longest and the last, and then other jobs if there is room.</summary>
    public static int[] RowsOf(Link[] chain, IEnumerable<int> others) =>
        [
            .. chain
                .Index()
                .OrderBy(link => (link.Index < chain.Length - 1, link.Item.From - link.Item.To))
                .Take(MostRows)
                .OrderBy(link => link.Index)
                .Select(link => link.Item.Job)
                .Concat(others)
                .Distinct()
                .Take(MostRows),
        ];

    public void Write(Markup page, int[] jobs, bool always) =>
        charts.Add(
            page,
            "rows",
            of.Title,
            json =>
            {
                json.WriteStartArray("labels");
                Array.ForEach(
                    jobs,
                    job => json.WriteStringValue(TerminalText.Safe(GanttRows.Shorten(names.LabelOf(job), MostLabel)))
                );
                json.WriteEndArray();
                Lane.WriteAll(json, jobs.Select(job => lanes[job]));
            },
            of,
            always
        );
}
