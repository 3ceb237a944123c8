namespace TreeSched.Scenarios;

/// <summary>Reads a job table: a row per job, in any order.</summary>
internal static class JobTableReader
{
    private static readonly Column Id = new(0, "id", Required: true, "pid", "jobid", "job");
    private static readonly Column Parent = new(1, "parent", Required: true, "ppid", "parentid");
    private static readonly Column Length = new(2, "length", Required: true, "duration");
    private static readonly Column Name = new(3, "name");
    private static readonly Column Weight = new(4, "weight");
    private static readonly Column Release = new(5, "release");
    private static readonly Column Gap = new(6, "gap");
    private static readonly Column Actual = new(7, "actual");
    private static readonly Column Tick = new(8, "tick");
    private static readonly Column ForkAt = new(9, "forkAt", Required: false, "forkat");
    private static readonly Column Locks = new(10, "locks");
    private static readonly Column[] Columns =
    [
        Id,
        Parent,
        Length,
        Name,
        Weight,
        Release,
        Gap,
        Actual,
        Tick,
        ForkAt,
        Locks,
    ];

    /// <summary>Whether a line near the top names every required column.</summary>
    public static bool Recognises(string head) =>
        TableHeader.Find(head, Columns) is { } header && header.FirstMissing(Columns) is null;

    /// <summary>Whether the text is some table, so that a message about its header helps most.</summary>
    public static bool Resembles(string head) =>
        TableHeader.Find(head, Columns) is { Known: > 1 }
        || TableHeader.HasSeparator(head.TrimStart().Split(['\r', '\n'], 2)[0]);

    public static Workload Read(TextInput text, Import import)
    {
        using var table = new TableReader(text, import, Columns);
        var numbers = new NumberCells(table);
        var loose = new LooseParents(
            zeroIsNone: table.HeadingOf(Parent)!.Text.Equals("ppid", StringComparison.OrdinalIgnoreCase)
        );
        var builder = new WorkloadBuilder { Name = import.Name };
        List<int> lines = [];
        OptionalColumn<long> forks = new(0);
        Locks locks = new();
        string firstTick = "";
        try
        {
            while (table.NextRow())
            {
                if (lines.Count == 0)
                {
                    firstTick = table[Tick].ToString();
                    builder.Tick = numbers.Tick = import.TickOver(TickOf(table));
                }
                else if (table[Tick] is { IsEmpty: false } tick && !tick.SequenceEqual(firstTick))
                {
                    throw table.Error(
                        $"tick {Excerpt.Quote(tick)} differs from the first row's; give the same tick in every row, or in the first only"
                    );
                }

                lines.Add(table.Line);
                AddJob(table, numbers, loose, builder);
                if (numbers.Optional(ForkAt, Rounding.Up) is { } fork)
                {
                    JobRules.CheckFork(builder.Count - 1, fork);
                    forks.Set(builder.Count - 1, fork);
                }

                foreach (
                    string name in table[Locks].IsEmpty
                        ? []
                        : table[Locks].ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                )
                {
                    locks.Add(builder.Count - 1, name);
                }
            }

            Workload workload = loose.Resolve(builder.Build(), import).Holding(locks);
            workload = forks.IsUnused ? workload : workload.ForkedAt(forks.ToArray(workload.Count));
            if (numbers.Rounded > 0)
            {
                import.Note(
                    $"rounded {Excerpt.Count(numbers.Rounded, "time")} to ticks of {builder.Tick}, releases down and the others up; a finer --tick keeps more"
                );
            }

            NoteTotalRow(workload, import, lines[^1]);
            return workload;
        }
        catch (WorkloadException broken)
        {
            throw text.Error(
                broken.Part == WorkloadPart.Job ? lines[Math.Min(broken.Index, lines.Count - 1)] : text.LinesRead,
                broken.Message
            );
        }
    }

    private static void AddJob(TableReader table, NumberCells numbers, LooseParents loose, WorkloadBuilder builder)
    {
        ReadOnlySpan<char> parent = table[Parent].Trim();
        long gap = numbers.Optional(Gap, Rounding.Up) ?? 0;
        bool later = loose.TryKeep(builder.Count, parent, gap);
        builder.AddJob(
            table[Id].Trim(),
            numbers.Required(Length, Rounding.Up),
            later ? [] : parent,
            numbers.Optional(Release, Rounding.Down) ?? 0,
            numbers.Optional(Weight, Rounding.NoUnit) ?? 1,
            later ? 0 : gap,
            numbers.Optional(Actual, Rounding.Up),
            table[Name]
        );
    }

    /// <summary>A spreadsheet's closing sum is a valid job too, so it is kept and pointed out.</summary>
    private static void NoteTotalRow(Workload workload, Import import, int line)
    {
        string id = workload.IdOf(workload.Count - 1);
        if (id.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "sum" or "grand total")
        {
            import.Note($"line {line}, {Excerpt.Quote(id)}, counts as a job; remove it if it only adds up the others");
        }
    }

    private static Duration? TickOf(TableReader table) =>
        table[Tick].IsEmpty ? null
        : Duration.TryParse(table[Tick], out Duration tick) ? tick
        : throw table.Error(
            $"tick {Excerpt.Quote(table[Tick])} is not a duration; write a number and a unit, such as 1ms"
        );
}
