using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>
/// A job's locks or dependencies as one text, in a table's cell or a node's attribute: names with marks between them, or a list as JSON or
/// Python writes it. A name in quotes is taken as it is, so that every name has a spelling.
/// </summary>
/// <param name="column">The field.</param>
/// <param name="noun">What one of its names is.</param>
internal sealed partial class ListCells(Column column, string noun)
{
    private static readonly SearchValues<char> Punctuation = SearchValues.Create("\0,;|'\"[](){}");

    private string? firstMark;
    private int marked;
    private int split;

    private string Names => column == JobFields.After ? "ids in 'after'" : column.Name;

    /// <summary>The text that <see cref="Read"/> turns into these names.</summary>
    public static string Write(IReadOnlyList<string> names) =>
        names.All(name =>
            !name.AsSpan().ContainsAny(Punctuation) && !name.Any(char.IsWhiteSpace) && !NoValue.IsMark(name)
        )
            ? string.Join(' ', names)
            : $"[{string.Join(',', names.Select(InQuotes))}]";

    /// <exception cref="WorkloadException">A quote or a bracket is out of place.</exception>
    public string[] Read(int job, ReadOnlySpan<char> cell) => cell.IsWhiteSpace() ? [] : Split(job, cell.Trim());

    public void Note(Import import)
    {
        import.NoteCount(marked, "job", $"read {Excerpt.Quote(firstMark ?? "")} as no {noun}, for {{0}}");
        import.NoteCount(
            split,
            "job",
            $"read ',' or ';' as a mark between the {Names} of {{0}}; a name with one needs quotes"
        );
    }

    private static string InQuotes(string name) =>
        $"\"{JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string? NameIn(ReadOnlySpan<char> item) =>
        item switch
        {
            ['"', .., '"'] => Unescape(item.ToString()),
            ['\'', .. var inside, '\''] => Unescape(
                $"\"{inside.ToString().Replace("\\'", "'").Replace("\"", "\\\"")}\""
            ),
            _ => !item.ContainsAny(Punctuation) || BareName().IsMatch(item) ? item.ToString() : null,
        };

    private static string? Unescape(string json)
    {
        try
        {
            using var text = JsonDocument.Parse(json);
            return text.RootElement.GetString();
        }
        catch (Exception broken) when (broken is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private string[] Split(int job, ReadOnlySpan<char> cell)
    {
        // Words without a list's marks are names, whatever else they hold.
        bool isPlain = !cell.ContainsAny(",;'\"") && cell[0] is not ('[' or '(' or '{');
        split += cell.ContainsAny(',', ';') && !cell.ContainsAny("'\"[({") ? 1 : 0;
        ReadOnlySpan<char> items = cell switch
        {
            ['[', .., ']'] or ['(', .., ')'] or ['{', .., '}'] => cell[1..^1],
            "set()" or "character(0)" => [],
            _ => cell,
        };
        List<string> names = [];
        bool hasMark = false;
        foreach (ValueMatch match in Item().EnumerateMatches(items))
        {
            ReadOnlySpan<char> item = items.Slice(match.Index, match.Length);
            if (NoValue.IsMark(item))
            {
                firstMark ??= item.ToString();
                hasMark = true;
            }
            else
            {
                names.Add(isPlain ? item.ToString() : NameIn(item) ?? throw Unreadable(job, cell));
            }
        }

        if (names.Count == 0 || hasMark)
        {
            firstMark ??= cell.ToString();
            marked++;
        }

        return [.. names];
    }

    private WorkloadException Unreadable(int job, ReadOnlySpan<char> cell) =>
        new(
            WorkloadPart.Job,
            job,
            column.Name,
            $"a quote, bracket or backslash is out of place in the {Names} {Excerpt.Quote(cell)}; write names with spaces between them, or a JSON list"
        );

    /// <summary>Text in quotes, or else all up to the next mark between names. Fixed-width exports pad with NUL.</summary>
    [GeneratedRegex("""(?:"(?>[^"\\]+|\\.)*"|'(?>[^'\\]+|\\.)*')(?![^\s\0,;])|[^\s\0,;]+""")]
    private static partial Regex Item();

    /// <summary>Its brackets close and its apostrophes are inside a word, as in row[7] and o'hare.</summary>
    [GeneratedRegex("""\A(?>[^'"\[\](){}]+|\b'\b|[\[({][^'"\[\](){}]*[\])}])+\z""")]
    private static partial Regex BareName();
}
