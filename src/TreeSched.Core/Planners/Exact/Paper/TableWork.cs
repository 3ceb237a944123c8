namespace TreeSched.Core;

/// <summary>
/// Admits a table method's work before anything is allocated, and then follows it: progress, cancellation and the time
/// limit. A table that is partly filled holds no schedule, so running out of time is a refusal.
/// </summary>
internal sealed class TableWork
{
    /// <summary>The most cells that a method may fill, which is about a minute's work.</summary>
    public const int MostCells = 2_000_000_000;

    private const int CellsPerReport = 1 << 20;
    private const string Alternative = "optimal";

    private readonly string scheduler;
    private readonly PlanContext context;
    private readonly double cells;
    private long done;
    private long nextReport;

    /// <exception cref="UnsupportedWorkloadException">The tables would take too much memory or time.</exception>
    public TableWork(string scheduler, PlanContext context, double cells, double bytes)
    {
        (this.scheduler, this.context, this.cells) = (scheduler, context, cells);
        if (cells > MostCells)
        {
            throw Refusal($"would fill {cells:N0} table cells, but its limit is {MostCells:N0}");
        }

        if (bytes > context.Options.UsableMemory)
        {
            throw Refusal(
                $"needs {Size(bytes)} for its tables, but the memory budget is {Size(context.Options.UsableMemory)}"
            );
        }
    }

    /// <summary>Counts cells as filled.</summary>
    public void Advance(long filled)
    {
        done += filled;
        if (done >= nextReport)
        {
            nextReport = done + CellsPerReport;
            if (!context.Continue("filling tables", Math.Min(1, done / cells)))
            {
                throw Refusal("had no schedule yet when the time limit passed");
            }
        }
    }

    private static string Size(double bytes) => bytes < 10 << 20 ? $"{bytes:N0} bytes" : $"{bytes / (1 << 20):N0} MiB";

    private UnsupportedWorkloadException Refusal(string reason) => new(scheduler, reason, Alternative);
}
