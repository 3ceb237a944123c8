using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>Other tools' files that no reader takes, so that a refusal can name the format and say what to export.</summary>
internal static class ForeignFormats
{
    private const string Traces = "export the traces as OTLP or Jaeger JSON";
    private const string Graphs = "export the graph as GraphML, GML or a list of edges";

    private static readonly (string Pattern, string Name, string Advice)[] Known =
    [
        (
            """\x22SpanContext"\s*:|"context"\s*:\s*\{\s*"trace_id"|(?m:^Activity\.TraceId:)""",
            "the output of an OpenTelemetry console exporter",
            Traces
        ),
        ("""\x22traceEvents"\s*:|"ph"\s*:\s*"[A-Za-z]\x22""", "a Chrome trace", Traces),
        ("""\A[\s\[]*\{(?=[^\]]*"traceId")(?=[^\]]*"(?:localEndpoint|timestamp)")""", "a Zipkin trace", Traces),
        ("""\x22elements"\s*:\s*[\[{]""", "a Cytoscape graph", Graphs),
        ("""(?s)"nodes"\s*:\s*\[.*"(?:links|edges)"\s*:|"multigraph"\s*:""", "a node-link graph", Graphs),
        (
            """\A(?>\s+|//.*|(?s:/\*.*?\*/))*(?:strict\s+)?(?:di)?graph\b[^\n\[{]*\s*\{""",
            "a Graphviz DOT graph",
            Graphs
        ),
        (
            """\A\s*(?:\[&[RU]\]\s*)?\([^;]*\)[^;()]*;""",
            "a Newick tree",
            "write it as a table with the header id,parent,length"
        ),
    ];

    /// <summary>The cause and the fix for a file that could not be read, or null if it is none of these.</summary>
    public static string? Explain(string head) =>
        !Has(head, """\x22(?:jobs|generate|import|network|spans)"\s*:""")
        && Array.Find(Known, format => Has(head, format.Pattern)) is (not null, string name, string advice)
            ? $"this is {name}, which TreeSched does not read; {advice}"
            : null;

    private static bool Has(string head, string pattern) => Regex.IsMatch(head, pattern, RegexOptions.CultureInvariant);
}
