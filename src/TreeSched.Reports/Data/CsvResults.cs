namespace TreeSched.Reports;

/// <summary>Writes a comparison as CSV, a row for each scheduler. It has no timings, so equal runs give equal bytes.</summary>
internal static class CsvResults
{
    public static void Write(Stream output, Comparison comparison)
    {
        IReadOnlyList<ResultField> fields = ResultFields.Of(comparison.Ranked.Select(run => run.Summary));
        using CsvOutput csv = new(output);
        csv.Header(["scenario", "scheduler", .. fields.Select(field => field.Name), "reason"]);
        foreach (Outcome outcome in comparison.Outcomes)
        {
            csv.Text(comparison.Workload.Name).Text(outcome.Scheduler);
            WriteCells(csv, fields, outcome.Run?.Summary, outcome.Status);
            csv.Text(outcome.Reason).EndRow();
        }
    }

    /// <summary>Writes a cell for each field. Without a summary, all but the status are empty.</summary>
    public static void WriteCells(CsvOutput csv, IEnumerable<ResultField> fields, RunSummary? summary, string status)
    {
        foreach (ResultField field in fields)
        {
            object? value =
                summary is not null ? field.ValueOf(summary)
                : field.Name == "status" ? status
                : null;
            _ = value switch
            {
                long whole => csv.Number(whole),
                double fraction => csv.Number(fraction),
                bool truth => csv.Text(truth ? "true" : "false"),
                _ => csv.Text((string?)value),
            };
        }
    }
}
