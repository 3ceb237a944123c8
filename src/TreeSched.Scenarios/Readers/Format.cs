namespace TreeSched.Scenarios;

/// <summary>How to recognise one <see cref="InputFormat"/> from the start of its text, and how to read it.</summary>
internal sealed record Format(
    InputFormat Kind,
    string Description,
    Func<string, bool> Recognises,
    Func<TextInput, Import, Workload> Read
)
{
    /// <summary>The first that recognises a file reads it, so stricter tests come first.</summary>
    private static readonly Format[] All =
    [
        new(InputFormat.Otlp, "OTLP JSON", TraceReader.RecognisesOtlp, TraceReader.Read),
        new(InputFormat.Jaeger, "Jaeger JSON", TraceReader.RecognisesJaeger, TraceReader.Read),
        new(InputFormat.WfFormat, "a WfFormat workflow", WfFormatReader.Recognises, WfFormatReader.Read),
        new(InputFormat.Ninja, "a Ninja log", NinjaLog.Recognises, NinjaReader.Read)
        {
            Resembles = NinjaReader.ResemblesManifest,
        },
        new(InputFormat.Scenario, "a JSON scenario", ScenarioReader.Recognises, ScenarioReader.Read),
        new(InputFormat.GraphMl, "GraphML", GraphMlReader.Recognises, GraphMlReader.Read),
        new(InputFormat.Gml, "GML", GmlReader.Recognises, GmlReader.Read),
        new(InputFormat.Ps, "a ps listing", IsPsListing, PsReader.Read),
        new(InputFormat.Csv, "a table with the header id,parent,length", JobTableReader.Recognises, JobTableReader.Read)
        {
            Resembles = JobTableReader.Resembles,
        },
        new(InputFormat.Strace, "a log of strace -f -ttt", StraceReader.Recognises, StraceReader.Read),
        new(InputFormat.Dimacs, "a DIMACS graph", DimacsReader.Recognises, DimacsReader.Read),
        new(InputFormat.Edges, "a list of edges", IsEdgeList, ReadEdges),
    ];

    /// <summary>A looser test for a file that no format recognises, whose reader can then say what is wrong with it.</summary>
    public Func<string, bool>? Resembles { get; init; }

    public static Format Of(TextInput text, InputFormat? asked) =>
        Array.Find(All, format => asked is null ? format.Recognises(text.Head) : format.Kind == asked)
        ?? Array.Find(All, format => format.Resembles?.Invoke(text.Head) == true)
        ?? throw text.Error(WhyUnknown(text.Head));

    /// <summary>The reader for a folder, or null if the format asked for has none.</summary>
    public static Func<Import, Workload>? FolderReader(string folder, InputFormat? asked) =>
        asked switch
        {
            InputFormat.Ninja => NinjaReader.ReadFolder,
            null when NinjaReader.RecognisesFolder(folder) && !StraceReader.RecognisesFolder(folder) =>
                NinjaReader.ReadFolder,
            null or InputFormat.Strace => StraceReader.ReadFolder,
            _ => null,
        };

    /// <summary>A header of ps may also be that of a job table, or a program's output in an strace log.</summary>
    private static bool IsPsListing(string head) =>
        PsReader.LinesToHeader(head) is { } lines
        && !JobTableReader.Recognises(string.Join('\n', lines))
        && !StraceReader.Recognises(string.Join('\n', lines[..^1]));

    private static bool IsEdgeList(string head) =>
        EdgeTableReader.Recognises(head) || (EdgeListReader.Recognises(head) && !JobTableReader.NamesColumns(head));

    private static Workload ReadEdges(TextInput text, Import import) =>
        EdgeTableReader.Recognises(text.Head) ? EdgeTableReader.Read(text, import) : EdgeListReader.Read(text, import);

    private static string WhyUnknown(string head) =>
        head.AsSpan().TrimStart().StartsWith("```") ? "the text is inside a Markdown code fence; remove the ``` lines"
        : head.Contains("\e[", StringComparison.Ordinal) ? "the text has terminal colour codes; save it without colours"
        : $"the format is not recognised; give one of: {string.Join("; ", All.OrderBy(format => format.Kind).Select(format => format.Description))}";
}
