namespace TreeSched.Reports;

/// <summary>The head of a report: the verdict, then the columns and notes of <see cref="ComparisonTable"/>.</summary>
internal static class Ranking
{
    public static void Write(Markup page, Comparison comparison)
    {
        RunResult? best = comparison.Ranked.FirstOrDefault();
        RunSummary[] runs = [.. comparison.Ranked.Select(run => run.Summary)];
        page.Add(
            $"<header><p class=\"quiet\" id=\"headline\">{(best is null ? Wording.Headline(comparison.Workload) : Wording.Headline(best))}</p>"
        );
        page.Add($"<h1>{Verdict(runs)}</h1>");
        if (runs.Length > 1)
        {
            page.Add(
                $"<p class=\"lead\">{Standing(runs[0], runs)}. {(ComparisonTable.IsBest(runs[^1], runs[0]) ? "" : $"In last place, {Standing(runs[^1], runs)}.")}</p>"
            );
        }

        page.Add($"</header><section aria-label=\"Ranking\">");
        if (best is not null)
        {
            WriteTable(
                page,
                [
                    .. ComparisonTable
                        .Of(runs, comparison.Workload)
                        .Contents.Where(column => column.Cells.Any(cell => cell.Length > 0)),
                ],
                runs
            );
        }

        foreach (
            string line in PlanLead
                .Sentences(runs)
                .Concat(comparison.Outcomes.Where(row => row.Run is null).Select(row => $"{row.Status}: {row.Reason}"))
        )
        {
            page.Add($"<p class=\"notice\">{line}</p>");
        }

        foreach (string line in ComparisonTable.Footnotes(runs).Concat(Caveats(runs)))
        {
            page.Add($"<div class=\"quiet\">{line}</div>");
        }

        page.Add($"</section>");
    }

    private static IEnumerable<string> Caveats(RunSummary[] runs)
    {
        if (Array.Exists(runs, run => !(run.Network?.LatencyBoundIsLeast ?? run.BoundIsOptimum)))
        {
            yield return "≤ is measured from a lower bound: the true distance may be smaller.";
        }

        if (Array.Exists(runs, run => run.Makespan > 1L << 53))
        {
            yield return "Means are good to about 15 digits; all other times are exact.";
        }
    }

    private static string Verdict(RunSummary[] runs)
    {
        string[] winners = [.. runs.Where(run => ComparisonTable.IsBest(run, runs[0])).Select(run => run.Scheduler)];
        return runs.Length == 0 ? "No scheduler gave a result"
            : runs.Length == 1 ? Standing(runs[0], runs)
            : winners.Length == 1 ? $"{winners[0]} wins"
            : $"{string.Join(", ", winners[..^1])} and {winners[^1]} tie";
    }

    private static string Standing(RunSummary run, RunSummary[] runs)
    {
        string optimum =
            run.Preemptive ? "the optimum with interruptions"
            : Array.Exists(runs, other => other.Preemptive) ? "the optimum without interruptions"
            : "the optimum";
        return run.Network is { } network
                ? $"{run.Scheduler} has a mean latency of {Wording.Mean(network.MeanLatency)} ticks, "
                    + (
                        network.LatencyExcess == 0
                            ? "the least there is"
                            : $"{Wording.Distance(network).TrimStart('+')} above the least"
                    )
            : run.IsOptimal ? $"{run.Scheduler} reaches {optimum}"
            : run.Excess is null ? $"{run.Scheduler} has an objective of {Wording.Whole(run.Objective)}"
            : $"{run.Scheduler} is {Wording.Distance(run, run.Excess).TrimStart('+')} above {optimum}";
    }

    private static void WriteTable(Markup page, (string Header, string[] Cells)[] columns, RunSummary[] runs)
    {
        static double Score(RunSummary run) => run.Network?.MeanLatency ?? run.Objective;
        double worst = Math.Max(1, runs.Max(Score));
        page.Add(
            $"<div class=\"card scroll\" tabindex=\"0\" role=\"group\" aria-label=\"Schedulers, best first\"><table id=\"ranking\"><thead><tr>"
        );
        page.Add($"<th>Scheduler</th><td class=\"bar\"></td>");
        Array.ForEach(columns[1..], column => page.Add($"<th>{column.Header.Replace('\n', ' ').Trim()}</th>"));
        page.Add($"</tr></thead><tbody>");
        foreach ((int row, RunSummary run) in runs.Index())
        {
            page.Add(
                $"<tr class=\"{(ComparisonTable.IsBest(run, runs[0]) ? "best" : "")}\"><th scope=\"row\">{columns[0].Cells[row]}</th>"
            );
            page.Add(
                $"<td class=\"bar\"><svg aria-hidden=\"true\"><rect width=\"{100 * Score(run) / worst}%\" height=\"100%\" rx=\"2\"/></svg></td>"
            );
            Array.ForEach(columns[1..], column => page.Add($"<td>{column.Cells[row]}</td>"));
            page.Add($"</tr>");
        }

        page.Add($"</tbody></table></div>");
    }
}
