namespace TreeSched.Reports;

/// <summary>Lists the causes of each scheduler's <see cref="Losses"/>, each with its chain beside that in the reference.</summary>
internal sealed class LossTables(Markup page, TimeCharts charts, GanttRows rows)
{
    private const int MostNeighbours = 6;

    public void Write(RunResult[] runs, (Losses Losses, Holdup[] Holdups)[] all, Func<RunResult, int> rankOf)
    {
        if (all.Length == 0 && !Array.Exists(runs, Losses.AppliesTo))
        {
            return;
        }

        page.BeginSection("losses", "Who loses, and why");
        page.Add(
            $"<p class=\"quiet\">Each run is held against the best of its kind. A loss is what a {UnitOf(runs[0])} adds to the objective beyond what it adds there; others may gain. Losers with the same cause share a row. Choose one to see its chain.</p>"
        );
        if (runs.Where(Losses.AppliesTo).Except(all.Select(one => one.Losses.Run)).ToArray() is [_, ..] unbeaten)
        {
            page.Add(
                $"<p class=\"quiet\">Not proven optimal, but with no better schedule to be held against: {Wording.List([.. unbeaten.Select(run => run.Summary.Scheduler)])}.</p>"
            );
        }

        // The first is open.
        foreach ((int place, (Losses losses, Holdup[] holdups)) in all.OrderBy(one => rankOf(one.Losses.Run)).Index())
        {
            Charted of = charts.Of(losses.Run);
            page.Add($"<details class=\"card\"{(place == 0 ? " open" : "")}>");
            page.Add(
                $"<summary><h3><i class=\"{of.Colour}\"></i>{of.Title}</h3> <span class=\"quiet\">Against {Describe(losses)}. {Wording.Capital(UnitOf(losses.Run))}s that lose: {Wording.Whole(losses.Losers.Count())} of {Wording.Whole(losses.Ends.Length)}.</span></summary>"
            );
            WriteCauses(losses, holdups);
            WritePanels(losses, holdups);
            LossTree.Write(page, losses, rows);
            page.Add($"</details>");
        }

        page.Add($"</section>");
    }

    private static string UnitOf(RunResult run) => run.Workload.HasAny(Features.Groups) ? "group" : "job";

    private static string Describe(Losses losses)
    {
        RunSummary reference = losses.Reference.Summary;
        string model = reference.Preemptive ? "with interruptions" : "without interruptions";
        string told =
            losses.Run.Workload.HasActuals && !losses.Reference.Workload.HasActuals ? " told the true lengths" : "";
        return reference.IsOptimal
            ? $"{reference.Scheduler}{told}, the optimum {model}"
            : $"{reference.Scheduler}{told}, the best schedule found {model}, which is not proven optimal";
    }

    private string NameOf(Workload workload, Holdup holdup) =>
        workload.GroupOf(holdup.Chain[^1].Job) is { } group
            ? GanttRows.Shorten(group)
            : rows.LabelOf(holdup.Chain[^1].Job);

    private string CauseOf(Workload workload, Holdup holdup)
    {
        if (holdup.Stay is not (Spent on, int blocker, long ticks))
        {
            return "no wait, but a longer chain";
        }

        string what = on switch
        {
            Spent.Core => "for a core",
            Spent.Lock =>
                $"for the lock {GanttRows.Shorten(workload.Graph.Locks!.NameBetween(holdup.Waiter, blocker)!)}, held by {rows.LabelOf(blocker)}",
            Spent.Neighbour => $"for {rows.LabelOf(blocker)}",
            Spent.Untraced => "in too many pieces to trace",
            _ => workload.Machine.SwitchCost > 0
                ? "in switches or by the scheduler's choice"
                : "by the scheduler's choice",
        };
        long all = holdup.Longest.Wait;
        string part = ticks < all ? $", {Wording.Whole(ticks)} of them" : "";
        return $"{rows.LabelOf(holdup.Waiter)} waited {Wording.Count(all, "tick")}{part} {what}";
    }

    private void WriteCauses(Losses losses, Holdup[] holdups)
    {
        Workload workload = losses.Run.Workload;
        page.Add(
            $"<div class=\"scroll\"><table><thead><tr><th>Loser</th><th class=\"wide\">Finish</th><th class=\"wide\">In reference</th><th>Loss</th><th class=\"cause\">The longest wait on its chain</th></tr></thead><tbody>"
        );
        foreach ((int place, Holdup holdup) in holdups.Index())
        {
            int group = holdup.Groups[0];
            string others = holdup.Groups.Length > 1 ? $" and {Wording.Whole(holdup.Groups.Length - 1)} more" : "";
            page.Add(
                $"<tr><th scope=\"row\"><button type=\"button\" data-cause=\"{place}\" data-row=\"{rows.RowOf(holdup.Waiter)}\">{NameOf(workload, holdup)}{others}</button></th>"
            );
            page.Add(
                $"<td class=\"wide\">{Wording.Whole(losses.Ends[group])}</td><td class=\"wide\">{Wording.Whole(losses.ReferenceEnds[group])}</td>"
            );
            page.Add(
                $"<td>+{Wording.Whole(long.CreateSaturating(holdup.Loss))}</td><td class=\"cause\">{CauseOf(workload, holdup)}</td></tr>"
            );
        }

        page.Add($"</tbody></table></div>");
    }

    /// <summary>A panel for each cause, of which the first shows: the chain, then the job in the waiter's way and its longest neighbours.</summary>
    private void WritePanels(Losses losses, Holdup[] holdups)
    {
        Workload workload = losses.Run.Workload;
        IEnumerable<int> Around(Holdup holdup) =>
            workload
                .Graph.RivalsOf(holdup.Waiter)
                .OrderByDescending(other => (other == holdup.Stay?.Blocker, workload.Actuals[other]))
                .Take(MostNeighbours);
        int[][] shown = Array.ConvertAll(holdups, holdup => Excerpts.RowsOf(holdup.Chain, Around(holdup)));
        (Charted loser, Charted reference) = (charts.Of(losses.Run), charts.Of(losses.Reference));
        Excerpts[] sides = Array.ConvertAll([loser, reference], one =>
            new Excerpts(charts, one, rows, shown.SelectMany(jobs => jobs))
        );
        Link[][] there = Array.ConvertAll(holdups, holdup => reference.Chains.ToEndOf(holdup.Groups[0]));
        Waits waits = new(losses.Reference, there.SelectMany(chain => chain));
        foreach ((int place, Holdup holdup) in holdups.Index())
        {
            page.Add(
                $"<div class=\"near {(place == 0 ? "chosen" : "")}\"><h4>The chain that decided the finish of {NameOf(workload, holdup)}</h4>"
            );
            TimeSplit.WriteTable(page, [(loser, holdup.Split), (reference, waits.Split(there[place]))], Plot.Label);
            page.Add($"<div class=\"grid\">");
            Array.ForEach(sides, side => side.Write(page, shown[place], always: true));
            page.Add($"</div></div>");
        }
    }
}
