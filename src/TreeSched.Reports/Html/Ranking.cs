namespace TreeSched.Reports;

/// <summary>The head of a report: the verdict, then the columns and notes of <see cref="ComparisonTable"/>.</summary>
internal static class Ranking
{
    public static void Write(Markup page, Comparison comparison, Verdict verdict, Palette palette)
    {
        page.Add(
            $"<header><p class=\"quiet\" id=\"headline\">{ComparisonTable.Headline(comparison)}</p><h1>{verdict.Headline}</h1>"
        );
        verdict.Reasons.ToList().ForEach(reason => page.Add($"<p class=\"reason\">{reason}</p>"));
        page.Add($"</header>");
        page.BeginSection("ranking", "Ranking", shown: false);
        if (comparison.Ranked.LastOrDefault() is { } worst)
        {
            static double Score(RunSummary run) => (double)Measure.ScoreOf(run);
            HtmlTable.Write(
                page,
                ComparisonTable.Of(comparison, verdict),
                "",
                run => palette.ColourOf(run.Scheduler),
                comparison.Ranked.Count() > 1 ? run => Score(run) / Math.Max(1, Score(worst.Summary)) : null
            );
        }

        Array.ForEach(comparison.Optima, optimum => page.Add($"<div>{optimum.ToString()}</div>"));
        comparison.Remarks.ToList().ForEach(line => page.Add($"<p class=\"notice\">{line}</p>"));
        if (comparison.Ranked.FirstOrDefault()?.Summary.Overload is { } where)
        {
            page.Add($"<p class=\"notice\">{Wording.Capital(where)}, {LoadAdvice.OnlyLength}.</p>");
        }

        string measure =
            comparison.Measure == Measure.Latency ? "Latency is the time from a packet's release to its delivery"
            : comparison.Measure == Measure.Makespan ? "The makespan is the time until the last job has finished"
            : comparison.Workload.HasAny(Features.Groups) ? "Flow is the time from a group's release to its last finish"
            : "Flow is the time from a job's release to its finish";
        page.Add(
            $"<p class=\"quiet\">{measure}. A policy does not know the future, so a real system could use it. {string.Join(' ', ComparisonTable.Footnotes(comparison))}</p>"
        );
        if (comparison.Ranked.Any(run => run.Summary.Makespan > 1L << 53))
        {
            page.Add($"<p class=\"quiet\">Means are good to about 15 digits; all other times are exact.</p>");
        }

        page.Add($"</section>");
    }
}
