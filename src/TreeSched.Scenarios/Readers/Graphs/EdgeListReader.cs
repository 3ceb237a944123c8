using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>Reads a plain edge list: two nodes on a line, perhaps with a number or networkx's attributes after them.</summary>
internal static partial class EdgeListReader
{
    /// <summary>Whether there are edges and nothing else. A single line of two words is more likely a mistake.</summary>
    public static bool Recognises(string head) =>
        head.Split('\n', '\r')[..^(head.Length < TextDecoder.BlockSize / 4 ? 0 : 1)].Where(IsContent).ToArray()
            is { Length: > 1 } lines
        && Array.TrueForAll(lines, Edge().IsMatch);

    public static Workload Read(TextInput text, Import import) =>
        ImportedGraph.OfEdges(Edges(text, import), text, import);

    private static IEnumerable<(string, string, int)> Edges(TextInput text, Import import)
    {
        int withData = 0;
        while (text.ReadLine() is { } line)
        {
            if (IsContent(line))
            {
                GroupCollection parts = Edge().Match(line) is { Success: true } edge
                    ? edge.Groups
                    : throw text.Error(
                        text.LinesRead,
                        $"{Excerpt.Quote(line)} is no edge; write two nodes with a space between them"
                    );
                withData += parts[3].Value is "" or "{}" ? 0 : 1;
                yield return (parts[1].Value, parts[2].Value, text.LinesRead);
            }
        }

        import.NoteCount(withData, "edge", "skipped the weight or attributes of {0}");
    }

    private static bool IsContent(string line) => line.Trim() is not ("" or "\x1A" or ['#' or '%', ..]);

    [GeneratedRegex(@"\A\s*([^\s,;|{}]+)\s+([^\s,;|{}]+)(?:\s+(\{.*\}|[-+0-9.eE]+))?\s*(?:\s#.*)?\z")]
    private static partial Regex Edge();
}
