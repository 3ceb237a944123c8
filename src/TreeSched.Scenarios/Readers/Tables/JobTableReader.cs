using static TreeSched.Scenarios.JobFields;

namespace TreeSched.Scenarios;

/// <summary>Reads a job table: a row per job, in any order.</summary>
internal static class JobTableReader
{
    /// <summary>Whether a line near the top names every required column.</summary>
    public static bool Recognises(string head) =>
        TableHeader.Find(head, Columns) is { } header && header.FirstMissing(Columns) is null;

    /// <summary>Whether the text is some table, so that a message about its header helps most.</summary>
    public static bool Resembles(string head) =>
        NamesColumns(head) || TableHeader.HasSeparator(head.TrimStart().Split(['\r', '\n'], 2)[0]);

    /// <summary>Whether a line near the top names two columns or more, if only with spaces between them.</summary>
    public static bool NamesColumns(string head) =>
        TableHeader.Find(head, Columns) is { Known: > 1 }
        || TableHeader.Find(head.Replace(' ', '\t'), Columns) is { Known: > 1 };

    public static Workload Read(TextInput text, Import import)
    {
        using var table = new TableReader(text, import, Columns);
        var numbers = new NumberCells(table);
        var loose = new LooseParents(
            zeroIsNone: "ppid".Equals(table.HeadingOf(Parent)?.Text, StringComparison.OrdinalIgnoreCase)
        );
        var builder = new WorkloadBuilder { Name = import.Name };
        int expected = (int)
            Math.Min(Limits.MaxJobs, text.Bytes * (text.Head.AsSpan().Count('\n') + 1L) / text.Head.Length);
        builder.ExpectBulk(expected, Math.Min(text.Bytes / 2, 16L * expected));
        Arena<int> lines = new();
        lines.Reserve(expected);
        OptionalColumn<long> forks = new(0) { Expected = expected };
        ListCells lockCells = new(LockNames, "lock");
        ListCells afterCells = new(After, "dependency");
        List<(int Job, string Id)> looseAfter = [];
        string firstTick = "";
        int ungrouped = 0;
        void ReadRow()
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
            foreach (string other in afterCells.Read(builder.Count - 1, table[After]))
            {
                if (JobLookup.HasZeroFraction(other))
                {
                    looseAfter.Add((builder.Count - 1, other));
                }
                else
                {
                    builder.After(other);
                }
            }

            ReadOnlySpan<char> group = table[Group].Trim();
            if (NoValue.IsMark(group))
            {
                ungrouped++;
            }
            else if (!group.IsEmpty)
            {
                builder.InGroup(group);
            }

            if (numbers.Optional(ForkAt, Rounding.Up) is { } fork)
            {
                JobRules.CheckFork(builder.Count - 1, fork);
                forks.Set(builder.Count - 1, fork);
            }

            foreach (string name in lockCells.Read(builder.Count - 1, table[LockNames]))
            {
                builder.Holding(name);
            }
        }

        try
        {
            try
            {
                while (table.NextRow())
                {
                    ReadRow();
                }
            }
            catch (Exception fault) when (fault is InputException or WorkloadException)
            {
                // A repeated id on an earlier line comes first.
                builder.CheckIds();
                throw;
            }

            // As for a parent, "12.0" is job 12 unless some job has exactly that id.
            builder.CheckIds();
            looseAfter.ForEach(one =>
                builder.AddDependency(builder.IndexOf(one.Id) < 0 ? one.Id.AsSpan(..^2) : one.Id, one.Job)
            );
            Workload workload = loose.Resolve(builder.Build(), import);
            workload = forks.IsUnused ? workload : workload.ForkedAt(forks.ToArray(workload.Count));
            JobRules.CheckDelays(workload);
            afterCells.Note(import);
            import.NoteCount(ungrouped, "job", "read a group such as 'NA' or '-' as no group, for {0}");
            numbers.NoteRounding(import);
            lockCells.Note(import);
            NoteTotalRow(workload, import, lines.Items[^1]);
            return workload;
        }
        catch (WorkloadException broken)
        {
            throw text.Error(
                broken.Part == WorkloadPart.Job ? lines.Items[Math.Min(broken.Index, lines.Count - 1)] : text.LinesRead,
                broken.Message
            );
        }
    }

    private static void AddJob(TableReader table, NumberCells numbers, LooseParents loose, WorkloadBuilder builder)
    {
        ReadOnlySpan<char> parent = table[Parent].Trim();
        long gap = numbers.Optional(Gap, Rounding.Up) ?? 0;
        bool later = loose.TryKeep(builder.Count, parent, gap);
        builder.Add(
            table[Id].Trim(),
            numbers.Required(Length, Rounding.Up),
            later ? [] : parent,
            numbers.Optional(Release, Rounding.Down) ?? 0,
            numbers.Optional(Weight, Rounding.NoUnit) ?? 1,
            later ? 0 : gap,
            numbers.Optional(Actual, Rounding.Up),
            table[Name],
            IsDelay(table)
        );
    }

    private static bool IsDelay(TableReader table) =>
        table[Delay].Trim() is { IsEmpty: false } cell
        && cell.ToString().ToLowerInvariant() switch
        {
            "true" or "yes" or "1" or "1.0" => true,
            "false" or "no" or "0" or "0.0" => false,
            _ when NoValue.IsMark(cell) => false,
            _ => throw table.Error(
                $"delay {Excerpt.Quote(cell)} is neither true nor false; it says whether the job's length passes by itself, so rename a column that means something else"
            ),
        };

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
