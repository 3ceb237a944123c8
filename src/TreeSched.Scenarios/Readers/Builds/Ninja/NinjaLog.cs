using System.Globalization;

namespace TreeSched.Scenarios;

/// <summary>A step's line in the log: milliseconds from the start of its build, and its output's time on the file system.</summary>
internal readonly record struct NinjaRun(int Start, int End, long Modified);

/// <summary>
/// Reads a <c>.ninja_log</c>, which has a line for each output. Builds are appended and lines are sometimes reordered, so
/// only each step's last line counts.
/// </summary>
internal sealed class NinjaLog
{
    private const string Header = "# ninja log v";

    public NinjaLog(TextInput text, NinjaGraph graph, Import import)
    {
        Runs = new NinjaRun?[graph.Steps.Count];
        ReadHeader(text, import);
        (int unknown, int generators, string firstUnknown) = (0, 0, "");
        Span<Range> cells = stackalloc Range[6];
        while (text.ReadLine() is { } line)
        {
            ReadOnlySpan<char> row = line.AsSpan().Trim();
            if (row is [] or ['#', ..] or "\x1A")
            {
                continue;
            }

            if (row.Split(cells, '\t') != 5 || RunOf(row, cells) is not { } run)
            {
                import.NoteCount(text.LineWasCut ? 1 : 0, "line", "skipped {0} that is cut off at the end of the log");
                _ = text.LineWasCut
                    ? 0
                    : throw text.Error(
                        text.LinesRead,
                        $"{Excerpt.Quote(row)} is not a start, a later end, a time, an output and a hash between tabs; remove the line"
                    );
            }
            else if (
                row[cells[3]].IsEmpty
                || graph.MakerOf(graph.NumberOf(row[cells[3]])) is not (>= 0 and int step)
                || graph.Steps[step].IsPhony
            )
            {
                firstUnknown = unknown++ == 0 ? Excerpt.Quote(row[cells[3]]) : firstUnknown;
            }
            else if (graph.Steps[step].IsGenerator)
            {
                generators++;
            }
            else
            {
                HasRepeats |= Runs[step] is { } earlier && (earlier.Start, earlier.End) != (run.Start, run.End);
                Runs[step] = run;
            }
        }

        import.NoteCount(
            unknown,
            "line",
            $"skipped {{0}} whose output no step of build.ninja makes; the first is {firstUnknown}"
        );
        import.NoteCount(generators, "line", "skipped {0} of steps that generate the build files");
    }

    /// <summary>Each step's last run, or null.</summary>
    public NinjaRun?[] Runs { get; }

    /// <summary>Whether some step ran more than once.</summary>
    public bool HasRepeats { get; }

    public static bool Recognises(string head) => head.AsSpan().TrimStart().StartsWith(Header);

    private static void ReadHeader(TextInput text, Import import)
    {
        string? line;
        while ((line = text.ReadLine()?.Trim()) is "") { }

        if (
            line is null
            || !Recognises(line)
            || !int.TryParse(line.AsSpan(Header.Length), CultureInfo.InvariantCulture, out int version)
            || version < 5
        )
        {
            throw text.Error(
                Math.Max(1, text.LinesRead),
                $"the log does not begin with '{Header}5' or a later version; build again with a newer Ninja"
            );
        }

        if (version > 7)
        {
            import.Note($"read version {version} of the log as version 7");
        }
    }

    private static NinjaRun? RunOf(ReadOnlySpan<char> row, ReadOnlySpan<Range> cells) =>
        int.TryParse(row[cells[0]], NumberStyles.None, CultureInfo.InvariantCulture, out int start)
        && int.TryParse(row[cells[1]], NumberStyles.None, CultureInfo.InvariantCulture, out int end)
        && long.TryParse(row[cells[2]], CultureInfo.InvariantCulture, out long modified)
        && end >= start
            ? new NinjaRun(start, end, modified)
            : null;
}
