using Spectre.Console;
using Spectre.Console.Rendering;

namespace TreeSched.Reports;

/// <summary>A run's Gantt chart in characters: a row for each job in tree order, or for each node of a packet network.</summary>
internal sealed class TextGantt
{
    public const int MostRows = 80;

    private const int MostRuns = 100_000;
    private const int WidestChart = 120;
    private const int FewestCells = 10;
    private const int DeepestIndent = 8;

    private readonly ChartRows stretches;
    private readonly Workload shown;
    private readonly long makespan;
    private readonly string[] labels;
    private readonly int[] rowOfJob;

    private TextGantt(RunResult run, Workload shown)
    {
        (stretches, this.shown, makespan) = (ChartRows.Of(run), shown, run.Summary.Makespan);
        Forest forest = TreeOrder.ForestOf(shown, run.Packets?.Network);
        int[] order = TreeOrder.Of(forest);
        int[] depths = forest.ByJob<int>(forest.Depths());
        labels = Array.ConvertAll(order, job =>
            new string(' ', Math.Min(depths[job], DeepestIndent))
            + TerminalText.Safe(shown.NameOf(job) ?? shown.IdOf(job))
        );
        rowOfJob = [.. Enumerable.Range(0, shown.Count).Select(job => Array.IndexOf(order, job))];
    }

    /// <summary>The lines that the chart takes.</summary>
    public int Height => labels.Length + 2;

    /// <summary>The chart, or null if the run is too large to draw.</summary>
    public static TextGantt? Of(RunResult run)
    {
        Workload shown = ChartRows.SubjectOf(run);
        return shown.Count <= MostRows && run.Schedule.Runs.Length <= MostRuns && ChartRows.CanShow(run)
            ? new TextGantt(run, shown)
            : null;
    }

    /// <summary>Draws the chart up to a tick, within a width; nothing if that is too narrow.</summary>
    public IRenderable Draw(int width, long until = long.MaxValue)
    {
        width = Math.Min(width, WidestChart);
        int labelWidth = Math.Min(labels.Max(label => label.GetCellWidth()), width / 4);
        int room = width - labelWidth - 2;
        Paragraph chart = new();
        if (room < FewestCells)
        {
            return chart;
        }

        // A short run gets the same whole number of cells for every tick.
        int cells = makespan <= room ? (int)(makespan * Math.Min(4, room / makespan)) : room;
        char[][] rows = Paint(cells, until);
        for (int row = 0; row < rows.Length; row++)
        {
            chart
                .Append($"{Fit(labels[row], labelWidth)} ")
                .Append(new string(rows[row]).TrimEnd() + "\n", new Style(Color.Blue));
        }

        string end = Wording.Whole(makespan);
        string IfUsed(char mark, string meaning) => rows.Any(row => row.Contains(mark)) ? $"{mark} {meaning}  " : "";
        string legend = $"█ running  {IfUsed('▒', "partly")}{IfUsed('~', "a delay")}· waiting";
        Style dim = new(decoration: Decoration.Dim);
        return chart
            .Append($"{new string(' ', labelWidth)} 0 {end.PadLeft(Math.Max(0, cells - 2))}\n", dim)
            .Append(legend + "\n", dim);
    }

    private static string Fit(string label, int width)
    {
        if (label.GetCellWidth() > width)
        {
            label = label[..Math.Min(label.Length, width)];
            while (label.Length > 0 && (label.GetCellWidth() >= width || char.IsHighSurrogate(label[^1])))
            {
                label = label[..^1];
            }

            label += "…";
        }

        return label + new string(' ', Math.Max(0, width - label.GetCellWidth()));
    }

    private char[][] Paint(int cells, long until)
    {
        char[][] rows = Array.ConvertAll(labels, _ => new string(' ', cells).ToCharArray());
        var worked = new Int128[labels.Length, cells];

        // Positions are ticks × cells, so that a cell is exactly one makespan wide.
        void ForEachCell(long from, long to, Action<int, Int128> paint)
        {
            (Int128 start, Int128 end) = ((Int128)from * cells, (Int128)Math.Min(to, until) * cells);
            for (int cell = (int)(start / makespan); start < end && (Int128)cell * makespan < end; cell++)
            {
                paint(
                    cell,
                    Int128.Min(end, (Int128)(cell + 1) * makespan) - Int128.Max(start, (Int128)cell * makespan)
                );
            }
        }

        foreach ((int job, long start, long end) in stretches.Present.Runs)
        {
            char[] row = rows[rowOfJob[job]];
            ForEachCell(start, end, (cell, _) => row[cell] = '·');
        }

        foreach ((int job, long start, long end) in stretches.Running.Runs)
        {
            int row = rowOfJob[job];
            ForEachCell(start, end, (cell, part) =>
                rows[row][cell] = shown.IsDelay(job) ? '~' : 2 * (worked[row, cell] += part) > makespan ? '█' : '▒'
            );
        }

        return rows;
    }
}
