using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>Reads GML: <c>graph [ node [ id 1 ] edge [ source 1 target 2 ] ]</c>, with any other keys between.</summary>
internal sealed partial class GmlReader(TextInput text, Import import)
{
    // GML repeats a key for each item of a list, and networkx puts this before an item that stands alone.
    private const string ListStart = "_networkx_list_start";

    private readonly GmlTokens tokens = new(text);
    private readonly LabelledGraph graph = new(text, import);

    public static bool Recognises(string head) => Start().IsMatch(head);

    public static Workload Read(TextInput text, Import import) => new GmlReader(text, import).Read();

    /// <summary>Comments and keys such as Creator "yFiles", then the graph.</summary>
    [GeneratedRegex(
        """\A(?>\s+|#[^\r\n]*|\w+\s+(?:"[^"]*"|[-+.0-9]+))*graph(?>\s+|#[^\r\n]*)*\[""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Start();

    private Workload Read()
    {
        bool found = false;
        while (NextKey(depth: 0, out bool isList) is { } key)
        {
            if (isList && key == "graph")
            {
                if (found)
                {
                    throw Error("a second graph begins here; keep one graph in a file");
                }

                found = true;
                ReadGraph();
            }
            else if (isList)
            {
                Skip(depth: 1);
            }
        }

        return found
            ? graph.Build()
            : throw text.Error("there is no graph; put the nodes and edges inside 'graph [ ... ]'");
    }

    private void ReadGraph()
    {
        while (NextKey(depth: 1, out bool isList) is { } key)
        {
            int line = tokens.Line;
            switch (key)
            {
                case "node" or "edge" when !isList:
                    throw Error($"the {key} is not a list; write '{key} [ ... ]'");
                case "node":
                    Dictionary<string, string> node = ReadValues(NodeFields.Counts);
                    graph.AddNode(line, node.GetValueOrDefault("id"), node);
                    break;
                case "edge":
                    Dictionary<string, string> edge = ReadValues(name => name is "source" or "target" or "length");
                    graph.AddEdge(line, edge.GetValueOrDefault("source"), edge.GetValueOrDefault("target"));
                    graph.EdgesHaveLengths |= edge.ContainsKey("length");
                    break;
                case "directed" when !isList:
                    graph.IsDirected = tokens.Value == "1";
                    break;
                case var _ when isList:
                    Skip(depth: 2);
                    break;
            }
        }
    }

    /// <summary>Reads a node or an edge to its end, and gives its plain values. Those that count, but for locks, may have only one.</summary>
    private Dictionary<string, string> ReadValues(Func<string, bool> counts)
    {
        Dictionary<string, string> values = [];
        List<string> locks = [];
        while (NextKey(depth: 2, out bool isList) is { } key)
        {
            if (!isList && key == JobFields.LockNames.Name)
            {
                locks.Add(tokens.Value);
            }
            else if ((isList || !values.TryAdd(key, tokens.Value)) && counts(key))
            {
                throw Error($"'{key}' is a list or is given twice; give it one value");
            }
            else if (isList && key is "node" or "edge")
            {
                throw Error($"this {key} begins inside another node or edge; close that one with ']'");
            }
            else if (isList)
            {
                Skip(depth: 3);
            }
        }

        if (locks.Count > 0)
        {
            values[JobFields.LockNames.Name] = string.Join(' ', locks.Where(name => name != ListStart));
        }

        return values;
    }

    private void Skip(int depth)
    {
        for (int level = depth; level >= depth;)
        {
            level +=
                NextKey(level, out bool isList) is null ? -1
                : isList ? 1
                : 0;
            if (level > LabelledGraph.MaxDepth)
            {
                throw Error($"the lists are nested more than {LabelledGraph.MaxDepth} deep; flatten them");
            }
        }
    }

    /// <summary>Reads a key, in lower case, and its value or opening bracket. Gives null at the end of the list.</summary>
    private string? NextKey(int depth, out bool isList)
    {
        isList = false;
        GmlToken token = tokens.Next();
        if (token == (depth == 0 ? GmlToken.End : GmlToken.Close))
        {
            return null;
        }

        if (token != GmlToken.Word || !(char.IsLetter(tokens.Value[0]) || tokens.Value[0] == '_'))
        {
            throw Error(
                token == GmlToken.End
                    ? "the file stops before its lists are closed; add the missing ']', or copy the file again"
                    : $"found {Excerpt.Quote(tokens.Value)} in place of a key; check the brackets and quotes before it"
            );
        }

        string key = tokens.Value.ToLowerInvariant();
        token = tokens.Next();
        isList = token == GmlToken.Open;
        return token is GmlToken.End or GmlToken.Close
            ? throw Error($"the key {Excerpt.Quote(key)} has no value; add one, or put text with spaces in quotes")
            : key;
    }

    private InputException Error(string causeAndFix) => text.Error(tokens.Line, causeAndFix);
}
