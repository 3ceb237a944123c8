using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>Reads a DIMACS colouring graph: "p edge NODES EDGES", then "e NODE NODE" and "n NODE LENGTH" lines.</summary>
internal sealed partial class DimacsReader(TextInput text, Import import)
{
    private const string Header = "p edge NODES EDGES";

    // A header alone makes jobs, so a few damaged bytes could otherwise ask for gigabytes.
    private const int MostUnmentionedNodes = 100_000;

    private readonly ImportedGraph graph = new(import);
    private readonly Dictionary<long, long> lengths = [];
    private long nodes;
    private long edges;
    private int headerLine;

    /// <summary>Whether the first line that is not a comment is a header, an edge or a length.</summary>
    public static bool Recognises(string head)
    {
        foreach (ReadOnlySpan<char> line in head.AsSpan().EnumerateLines())
        {
            if (!IsSkipped(line))
            {
                return FirstLine().IsMatch(line);
            }
        }

        return false;
    }

    public static Workload Read(TextInput text, Import import) => new DimacsReader(text, import).Read();

    private static bool IsSkipped(ReadOnlySpan<char> line) => line.TrimStart() is [] or ['c' or 'C', ..];

    [GeneratedRegex(@"^\s*(p\s+[a-z]+|[en])\s+-?[0-9]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FirstLine();

    private static string IdOf(long node) => node.ToString(CultureInfo.InvariantCulture);

    private Workload Read()
    {
        try
        {
            while (text.ReadLine() is { } line)
            {
                // DOS editors end a file with Ctrl+Z.
                if (!IsSkipped(line) && line != "\x1A")
                {
                    ReadLine(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
                }
            }

            return Build();
        }
        catch (WorkloadException broken)
        {
            throw Error(broken.Message);
        }
    }

    private void ReadLine(string[] words)
    {
        switch (words)
        {
            case ["p" or "P", ..]:
                ReadHeader(words);
                break;
            case ["e" or "E" or "n" or "N", ..] when headerLine == 0:
                throw Error($"no header comes before this line; put '{Header}' above it");
            case ["e" or "E", string first, string second]:
                graph.AddEdge(IdOf(Node(first)), IdOf(Node(second)));
                break;
            case ["n" or "N", string node, string length]:
                SetLength(Node(node), Number(length, "length", 1, Limits.MaxTime));
                break;
            case ["e" or "E", ..]:
                throw Error(
                    $"the edge has {Excerpt.Count(words.Length - 1, "value")}; write 'e NODE NODE', without a weight"
                );
            default:
                throw Error(
                    $"{Excerpt.Quote(string.Join(' ', words))} is not understood; write 'e NODE NODE' or 'n NODE LENGTH', or begin a comment with 'c'"
                );
        }
    }

    private void ReadHeader(string[] words)
    {
        if (headerLine > 0)
        {
            throw Error($"there is already a header on line {headerLine}; keep one graph in a file");
        }

        string kind = words.Length > 1 ? words[1].ToLowerInvariant() : "";
        if (kind == "band")
        {
            throw Error(
                "'p band' is bandwidth colouring, whose loops space a node's own colours apart, and this model has no such rule; give a 'p edge' graph, or a scenario with gaps"
            );
        }

        if (words.Length != 4 || kind is not ("edge" or "edges" or "col"))
        {
            throw Error(
                $"{Excerpt.Quote(string.Join(' ', words))} is not the header of a colouring graph; write '{Header}'"
            );
        }

        nodes = Number(words[2], "the node count", 1, Limits.MaxJobs);
        edges = Number(words[3], "the edge count", 0, Limits.MaxExtraConflicts);
        headerLine = text.LinesRead;
    }

    private void SetLength(long node, long length)
    {
        if (!lengths.TryAdd(node, length) && lengths[node] != length)
        {
            throw Error($"node {node} already has the length {lengths[node]}; keep one 'n' line for it");
        }
    }

    private Workload Build()
    {
        if (headerLine == 0)
        {
            throw text.Error($"there is no header; add '{Header}'");
        }

        if (nodes - (2 * graph.EdgesListed) - lengths.Count > MostUnmentionedNodes)
        {
            throw text.Error(
                headerLine,
                $"the header promises {nodes:N0} nodes, but over {MostUnmentionedNodes:N0} of them are on no line; correct the count, or give each an 'n' line"
            );
        }

        for (long node = 1; node <= nodes; node++)
        {
            import.Cancellation.ThrowIfCancellationRequested();
            graph.Nodes.AddJob(IdOf(node), lengths.GetValueOrDefault(node, 1));
        }

        Workload workload = graph.Build();

        // Some files count the lines and some the distinct edges.
        if (edges != graph.EdgesListed && edges != workload.Graph.Count)
        {
            import.Note(
                $"the header promises {Excerpt.Count(edges, "edge")}, but the file lists {graph.EdgesListed:N0}; check that it is complete"
            );
        }

        return workload;
    }

    private long Node(string word) => Number(word, "node", 1, nodes);

    private long Number(string word, string field, long least, long most)
    {
        if (WholeNumber.Parse(word, field, out long value) is { } fault)
        {
            throw Error(fault);
        }

        if (word.Length > 4 && word[^4] == '.')
        {
            throw Error($"{field} {Excerpt.Quote(word)} may group thousands or have a fraction; write plain digits");
        }

        return value >= least && value <= most
            ? value
            : throw Error($"{field} {value} is out of range; use a whole number from {least} to {most:N0}");
    }

    private InputException Error(string causeAndFix) => text.Error(text.LinesRead, causeAndFix);
}
