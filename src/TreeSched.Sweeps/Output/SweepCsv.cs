namespace TreeSched.Sweeps;

/// <summary>Writes a row for each cell, in the grid's order.</summary>
internal static class SweepCsv
{
    public static void Write(
        Stream output,
        SweepGrid grid,
        IReadOnlyList<CellResult> results,
        bool timings,
        CancellationToken cancellation
    )
    {
        ResultField[] fields =
        [
            .. ResultFields.Of(results.Select(result => result.Summary).OfType<RunSummary>())
                .Where(field => !grid.Input.Axes.Any(axis => axis.Key == field.Name)),
            .. timings ? ResultFields.Timings : [],
        ];
        using CsvOutput csv = new(output, cancellation);
        csv.Header([
            "scheduler",
            "seed",
            .. grid.Input.Axes.Select(axis => axis.Key),
            "scenario",
            .. fields.Select(field => field.Name),
            "reason",
        ]);
        for (int index = 0; index < results.Count; index++)
        {
            (Point point, long seed, string scheduler) = grid[index];
            csv.Text(scheduler).Number(seed);
            foreach (string value in point.Values)
            {
                csv.Text(value);
            }

            csv.Text(results[index].Summary?.Scenario ?? grid.Input.Name);
            CsvResults.WriteCells(csv, fields, results[index].Summary, results[index].Status);
            csv.Text(results[index].Reason).EndRow();
        }
    }
}
