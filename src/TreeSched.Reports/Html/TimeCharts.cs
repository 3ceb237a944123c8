using System.Text.Json;

namespace TreeSched.Reports;

/// <summary>
/// The charts over time, which the page's scripts draw on one shared window of ticks. Times travel as text, since JavaScript's numbers
/// round past 2^53.
/// </summary>
/// <param name="runs">The runs, best first.</param>
internal sealed class TimeCharts(Charted[] runs)
{
    private readonly List<Action<Utf8JsonWriter>> charts = [];
    private readonly long nearlyAll = Math.Max(1, runs.Max(one => Percentile.Of([.. one.Run.Finishes], 99)));

    public Charted[] Runs => runs;

    /// <summary>The last finish.</summary>
    public long Horizon { get; } = Math.Max(1, runs.Max(one => one.Run.Summary.Makespan));

    /// <summary>Where the window ends at first: at the last finish, unless a few stragglers would squeeze all the rest.</summary>
    public long Opening => Horizon - nearlyAll > nearlyAll / 4 ? nearlyAll : Horizon;

    /// <summary>Properties of the data that several charts use.</summary>
    public List<Action<Utf8JsonWriter>> Shared { get; } = [];

    public Charted Of(RunResult run) => Array.Find(runs, one => one.Run == run)!;

    /// <summary>Opens the part of the page that the controls stay above, with the given runs chosen.</summary>
    public void BeginControls(Markup page, Func<RunResult, bool> isChosen)
    {
        page.Add($"<div><noscript><p class=\"notice\">The charts over time need JavaScript.</p></noscript>");
        page.Add($"<div class=\"toolbar\"><div role=\"group\" aria-label=\"Schedulers in the charts\">");
        foreach ((int index, Charted one) in runs.Index())
        {
            page.Add(
                $"<button type=\"button\" data-choose=\"{index}\" aria-pressed=\"{(isChosen(one.Run) ? "true" : "false")}\"><i class=\"{one.Colour}\"></i>{one.Title}</button>"
            );
        }

        page.Add(
            $"""
            </div><div><button type="button" id="zoom-in">Zoom in</button><button type="button" id="zoom-out">Zoom out</button>
            <button type="button" id="reset">Reset</button><span class="quiet" id="range"></span></div></div>
            """
        );
    }

    /// <summary>Adds a chart.</summary>
    /// <param name="page">The page.</param>
    /// <param name="kind">The name of the script's painter.</param>
    /// <param name="title">Its heading.</param>
    /// <param name="write">Writes the properties that the painter needs.</param>
    /// <param name="of">The run whose colour it has, if it shows only one.</param>
    /// <param name="always">Whether it shows even while that run is not chosen.</param>
    public void Add(
        Markup page,
        string kind,
        string title,
        Action<Utf8JsonWriter> write,
        Charted? of = null,
        bool always = false
    )
    {
        page.Add(
            $"<figure class=\"card\"><figcaption><h3><i class=\"{of?.Colour}\"></i>{title}</h3><span class=\"quiet\"></span></figcaption>"
        );
        page.Add(
            $"<canvas tabindex=\"0\" role=\"application\" aria-label=\"{title}. Arrow keys select and pan; plus and minus zoom.\"></canvas></figure>"
        );
        charts.Add(json =>
        {
            json.WriteString("kind", kind);
            json.WriteNumber("run", of is null ? -1 : Array.IndexOf(runs, of));
            json.WriteBoolean("always", always || of is null);
            write(json);
        });
    }

    public void WriteData(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteBoolean("network", runs[0].Run.Packets is not null);
        json.WriteString("window", $"{Opening} {Horizon}");
        Shared.ForEach(write => write(json));
        json.WriteStartArray("charts");
        foreach (Action<Utf8JsonWriter> write in charts)
        {
            json.WriteStartObject();
            write(json);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
