using Spectre.Console;

namespace TreeSched.Reports;

/// <summary>A table whose cells are text and never markup. On a narrow terminal it drops columns rather than fold numbers, and says which.</summary>
internal sealed class TextTable<TRow>(IReadOnlyList<TRow> rows)
{
    private const int Gutter = 2;
    private const int LeastProse = 24;

    private readonly List<Column> columns = [];

    /// <summary>Picks the rows that stand out.</summary>
    public Func<TRow, bool> IsBest { get; init; } = _ => false;

    /// <summary>The line over each row's group, or null.</summary>
    public Func<TRow, string?> GroupOf { get; init; } = _ => null;

    public IReadOnlyList<TRow> Rows => rows;

    /// <summary>Every column, for a page that shows the same table.</summary>
    public (string Header, string[] Cells, int DropOrder)[] Contents =>
        [.. columns.Select(column => (column.Header, column.Cells, column.DropOrder))];

    public TextTable<TRow> Text(string header, Func<TRow, string> cell, int dropOrder = 0) =>
        Add(header, cell, dropOrder, Justify.Left);

    /// <summary>Adds a right-aligned column. The highest drop order goes first where room is short; 0 always stays.</summary>
    public TextTable<TRow> Number(string header, Func<TRow, string> cell, int dropOrder = 0) =>
        Add(header, cell, dropOrder, Justify.Right);

    /// <summary>Adds a last column of sentences, which fold to the room that the others leave.</summary>
    public TextTable<TRow> Prose(string header, Func<TRow, string> cell)
    {
        Text(header, cell);
        columns[^1] = columns[^1] with { Width = LeastProse, Folds = true };
        return this;
    }

    public void WriteTo(IAnsiConsole console)
    {
        List<Column> shown = [.. columns];
        int Room() => console.Profile.Width - (shown.Sum(column => column.Width + Gutter) - Gutter);
        while (Room() < 0 && shown.MaxBy(column => column.DropOrder) is { DropOrder: > 0 } least)
        {
            shown.Remove(least);
        }

        string Line(Func<Column, string> cell) =>
            string.Join(new string(' ', Gutter), shown.Select(column => column.Pad(cell(column)))).TrimEnd();
        for (
            int line = 0;
            shown.Exists(column => column.Header.Length > 0) && line < shown.Max(column => column.Heads.Length);
            line++
        )
        {
            console.Line(Line(column => column.Heads.ElementAtOrDefault(line) ?? ""), Decoration.Bold);
        }

        foreach (IGrouping<string?, (int Index, TRow Item)> group in rows.Index().GroupBy(row => GroupOf(row.Item)))
        {
            if (group.Key is not null)
            {
                console.Line(group.Key, Decoration.Dim);
            }

            foreach ((int index, TRow row) in group)
            {
                string last = shown[^1].Cells[index];
                List<string> folded = shown[^1].Folds ? Fold(last, LeastProse + Room()) : [last];
                foreach ((int line, string words) in folded.Index())
                {
                    string text = Line(column =>
                        column == shown[^1] ? words
                        : line == 0 ? column.Cells[index]
                        : ""
                    );
                    console.Write(new Text(text, IsBest(row) ? new Style(Color.Green) : Style.Plain));
                    console.WriteLine();
                }
            }
        }

        if (shown.Count < columns.Count)
        {
            IEnumerable<string> dropped = columns.Except(shown).Select(column => string.Join(' ', column.Heads).Trim());
            console.Line($"Too narrow for: {string.Join(", ", dropped)}.", Decoration.Dim);
        }
    }

    private static List<string> Fold(string text, int width)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines is [.., { } last] && last.GetCellWidth() + 1 + word.GetCellWidth() <= width)
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    private TextTable<TRow> Add(string header, Func<TRow, string> cell, int dropOrder, Justify alignment)
    {
        columns.Add(new Column(header, [.. rows.Select(row => TerminalText.Safe(cell(row)))], dropOrder, alignment));
        return this;
    }

    private sealed record Column(string Header, string[] Cells, int DropOrder, Justify Alignment)
    {
        public string[] Heads { get; } = [.. Header.Split('\n').Select(TerminalText.Safe)];

        public bool Folds { get; init; }

        public int Width { get; init; } = Cells.Concat(Header.Split('\n')).Max(text => text.GetCellWidth());

        public string Pad(string text)
        {
            string room = new(' ', Math.Max(0, Width - text.GetCellWidth()));
            return Alignment == Justify.Right ? room + text : text + room;
        }
    }
}
