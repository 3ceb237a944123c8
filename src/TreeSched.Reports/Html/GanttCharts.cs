namespace TreeSched.Reports;

/// <summary>A Gantt chart for each run, with the same rows in all.</summary>
internal static class GanttCharts
{
    private const int MaxStretches = 90_000;
    private const int MaxFrames = 1_000;

    public static void Write(Markup page, TimeCharts charts, GanttRows rows)
    {
        (Charted One, Lane[] Lanes)[] drawn =
        [
            .. from one in charts.Runs
            where ChartRows.CanShow(one.Run)
            select (one, Lane.Of(ChartRows.Of(one.Run), rows.Count, rows.RowOf)),
        ];
        Track[] tracks = Lane.TracksOf(drawn.SelectMany(chart => chart.Lanes));
        Track.Fit(tracks, MaxStretches);
        charts.Shared.Add(rows.WriteData);

        RunResult first = charts.Runs[0].Run;
        string frames = Array.Exists(charts.Runs, one => one.Run.Frames is not null)
            ? " Upright lines begin frames; a node waits from there until it has sent."
            : "";
        string bar =
            first.Packets is not null ? "sending"
            : first.Workload.HasAny(Features.Delays) ? "running or a delay passing"
            : "running";
        page.BeginSection("schedules", "Schedules");
        page.Add(
            $"<p class=\"quiet\">A row for each {rows.Noun}, in tree order: a bar is {bar}, and a thin line waiting.{frames}"
        );
        page.Add(
            $"Click a row to show its conflicts in orange, and drag to reach other rows. In a chart, <kbd>↑</kbd> <kbd>↓</kbd> select, <kbd>←</kbd> <kbd>→</kbd> pan, <kbd>+</kbd> <kbd>−</kbd> zoom, <kbd>Enter</kbd> zooms to the selection, <kbd>0</kbd> resets and <kbd>Esc</kbd> clears.</p>"
        );
        foreach (string omission in rows.Omissions().Concat(Omissions(charts.Runs, tracks)))
        {
            page.Add($"<p class=\"notice\">{omission}</p>");
        }

        page.Add(
            $"<p><button type=\"button\" id=\"names\" aria-pressed=\"false\">Show names</button> <span id=\"selection\" role=\"status\"></span></p>"
        );
        foreach ((Charted one, Lane[] lanes) in drawn)
        {
            charts.Add(
                page,
                "rows",
                one.Title,
                json =>
                {
                    json.WriteString("frames", string.Join(' ', FrameStarts(one.Run)));
                    Lane.WriteAll(json, lanes);
                },
                one
            );
        }

        page.Add($"</section>");
    }

    private static int FrameStride(Frames frames) => (frames.Count + MaxFrames - 1) / MaxFrames;

    private static IEnumerable<long> FrameStarts(RunResult run) =>
        run.Frames is { } frames
            ? Enumerable
                .Range(0, frames.Count)
                .Where(frame => frame % FrameStride(frames) == 0)
                .Select(frame => run.Workload.Releases[frames.FirstJobs[frame]])
            : [];

    private static IEnumerable<string> Omissions(Charted[] runs, Track[] tracks)
    {
        if (Array.Exists(tracks, track => track.IsThinned))
        {
            yield return "Some rows have too many runs to draw. Their close runs are joined into paler bars, which include waiting; their totals are exact.";
        }

        foreach ((string title, RunResult run) in runs.Select(one => (one.Title, one.Run)))
        {
            if (!ChartRows.CanShow(run))
            {
                yield return $"{title} makes too many hops for a Gantt chart.";
            }
            else if (run.Frames is { Count: > MaxFrames } frames)
            {
                yield return $"The chart of {title} marks one frame in {Wording.Whole(FrameStride(frames))}.";
            }
        }
    }
}
