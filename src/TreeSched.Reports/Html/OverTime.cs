namespace TreeSched.Reports;

/// <summary>How much is under way and how many jobs run as time passes, with a line for each run.</summary>
internal static class OverTime
{
    // In the window that the page opens with, and in the whole run.
    private const int UsualSlices = 1_000;
    private const int MostSlices = 3_000;

    public static void Write(Markup page, TimeCharts charts)
    {
        long width = Math.Max((charts.Opening - 1) / UsualSlices, (charts.Horizon - 1) / MostSlices) + 1;
        int slices = (int)((charts.Horizon - 1) / width) + 1;
        void Add(string title, Func<RunResult, Run[]> stretches) =>
            charts.Add(page, "lines", title, json =>
            {
                json.WriteString("width", $"{width}");
                json.WriteStartArray("lines");
                foreach (Charted one in charts.Runs)
                {
                    json.WriteStartArray();
                    Array.ForEach(
                        Means(stretches(one.Run), width, slices),
                        mean => json.WriteNumberValue(Math.Round(mean, 2))
                    );
                    json.WriteEndArray();
                }

                json.WriteEndArray();
            });

        RunResult first = charts.Runs[0].Run;
        page.BeginSection("time", "Over time");
        page.Add(
            $"<p class=\"quiet\">The buttons above choose the schedulers. All charts below share one window of time: drag to pan, and zoom with the buttons or Ctrl + wheel.</p>"
        );
        if (first.Packets is not null || first.Workload.Grouping.Count > 1)
        {
            (string units, string time) =
                first.Packets is not null ? ("Packets", "latency")
                : first.Workload.HasAny(Features.Groups) ? ("Groups", "flow")
                : ("Jobs", "flow");
            Add($"{units} under way", LivesOf);
            page.Add($"<p class=\"quiet\">The area under a line is the total {time}, so lower is better.</p>");
        }

        if (first.Packets is null)
        {
            Add("Jobs running", run => run.Schedule.Runs.ToArray());
        }

        page.Add($"</section>");
    }

    /// <summary>The mean number of stretches under way in each slice of time.</summary>
    public static double[] Means(ReadOnlySpan<Run> stretches, long width, int slices)
    {
        (double[] means, int[] whole) = (new double[slices + 1], new int[slices + 1]);
        void From(long tick, int sign)
        {
            (long slice, long into) = Math.DivRem(Math.Min(tick, width * slices), width);
            whole[slice] += sign;
            means[slice] -= sign * (double)into / width;
        }

        foreach ((_, long start, long end) in stretches)
        {
            From(start, 1);
            From(end, -1);
        }

        for (int slice = 0, count = 0; slice < slices; slice++)
        {
            means[slice] += count += whole[slice];
        }

        return means[..slices];
    }

    /// <summary>Each group from its release to its finish, or each packet to its delivery.</summary>
    private static Run[] LivesOf(RunResult run)
    {
        long[] releases = run.Packets?.Network is { } network
            ? network.ByPacket(flow => network.Flows[flow].Release)
            : run.Workload.Grouping.Releases;
        return [.. Advantage.TimesOf(run).Select((time, unit) => new Run(unit, releases[unit], releases[unit] + time))];
    }
}
