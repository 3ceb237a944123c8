namespace TreeSched.Reports;

/// <summary>Where the time goes: the chains that decided the finishes, split into work, delays and each kind of wait.</summary>
internal static class TimeSplit
{
    private const int FewestGroups = 200;

    // One for each value of Spent, and last for the time before a chain begins.
    private static readonly string[] Names =
    [
        "Work",
        "Delays",
        "Waiting for a core",
        "For a lock",
        "For a neighbour",
        "Switching, or by choice",
        "Not traced",
        "Not yet ready",
    ];

    /// <summary>The section with each run's mean over its groups, or over evenly spaced ones of a large workload.</summary>
    public static void Write(Markup page, Charted[] runs)
    {
        Workload workload = runs[0].Run.Workload;
        Grouping grouping = workload.Grouping;
        int[] groups = SampleOf(runs[0]);
        double[] MeansOf(Charted one)
        {
            Link[][] all = Array.ConvertAll(groups, group => one.Chains.ToEndOf(group, withinGroup: true));
            Link[] links = [.. all.SelectMany(chain => chain)];
            double before = all.Zip(groups, (chain, group) => (double)(chain[0].From - grouping.Releases[group])).Sum();
            return [.. new Waits(one.Run, links).Split(links).Append(before).Select(ticks => ticks / groups.Length)];
        }

        string unit = workload.HasAny(Features.Groups) ? "group" : "job";
        string what =
            !workload.HasAny(Features.Groups) ? "The mean flow of a job, in ticks"
            : Chains.IsOneGroup(workload)
                ? "The ticks of the chain of jobs that ended last, each after the one before. Each scheduler has its own: a good one ends on a short chain that could afford to wait, and a poor one lets a long chain wait"
            : "The mean flow of a group, in ticks, along the chain of its jobs that decided its finish";
        string sample = groups.Length < grouping.Count ? $", from {Wording.Count(groups.Length, unit)}" : "";
        string unready = workload.Machine.Causal ? " A job is not ready until its parent has forked it." : "";
        page.BeginSection("split", "Where the time goes");
        page.Add($"<p class=\"quiet\">{what}{sample}.{unready}</p>");
        page.Add($"<div class=\"card\">");
        WriteTable(page, [.. runs.Select(one => (one, MeansOf(one)))], Wording.Mean);
        page.Add($"</div></section>");
    }

    /// <summary>A stacked bar and the figures for each run. What no run spends a tick on is left out.</summary>
    public static void WriteTable(Markup page, (Charted Of, double[] Ticks)[] rows, Func<double, string> format)
    {
        int[] parts =
        [
            .. Enumerable.Range(0, rows[0].Ticks.Length).Where(part => rows.Any(row => row.Ticks[part] > 0)),
        ];
        double longest = Math.Max(double.Epsilon, rows.Max(row => row.Ticks.Sum()));
        page.Add(
            $"<div class=\"scroll\" tabindex=\"0\"><table><thead><tr><th>Scheduler</th><td class=\"stack wide\"></td>"
        );
        Array.ForEach(parts, part => page.Add($"<th><i class=\"part{part}\"></i>{Names[part]}</th>"));
        page.Add($"</tr></thead><tbody>");
        foreach ((Charted of, double[] ticks) in rows)
        {
            page.Add(
                $"<tr><th scope=\"row\"><i class=\"{of.Colour}\"></i>{of.Title}</th><td class=\"stack wide\"><svg aria-hidden=\"true\">"
            );
            foreach (int part in parts)
            {
                page.Add(
                    $"<rect class=\"part{part}\" x=\"{100 * ticks[..part].Sum() / longest}%\" width=\"{100 * ticks[part] / longest}%\" height=\"100%\"><title>{Names[part]}</title></rect>"
                );
            }

            page.Add($"</svg></td>");
            Array.ForEach(parts, part => page.Add($"<td>{format(ticks[part])}</td>"));
            page.Add($"</tr>");
        }

        page.Add($"</tbody></table></div>");
    }

    /// <summary>For a single group, such as a build, the section that draws each run's chain.</summary>
    public static void WriteChains(Markup page, TimeCharts charts, GanttRows names)
    {
        page.BeginSection("chain", "The last chain");
        page.Add(
            $"<p class=\"quiet\">The job that ended last, the one that it waited for, and so on back; of a long chain, the longest links. A thin line is a wait for a core or a lock.</p>"
        );
        foreach (Charted one in charts.Runs)
        {
            int[] jobs = Excerpts.RowsOf(one.Chains.ToEndOf(group: 0), []);
            new Excerpts(charts, one, names, jobs).Write(page, jobs, always: false);
        }

        page.Add($"</section>");
    }

    /// <summary>About as many groups as have chains whose waits can all be traced, but not so few that their mean says little.</summary>
    private static int[] SampleOf(Charted one)
    {
        static int[] Thinned(IEnumerable<int> groups, int stride) =>
            [.. groups.Where((_, place) => place % stride == 0)];
        int count = one.Run.Workload.Grouping.Count;
        int[] some = Thinned(Enumerable.Range(0, count), 1 + (count / Waits.MostJobs));
        int links = some.Sum(group => one.Chains.ToEndOf(group, withinGroup: true).Length);
        return Thinned(some, 1 + Math.Min(links / Waits.MostJobs, some.Length / FewestGroups / 2));
    }
}
