using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>Finds both halves of a Ninja build from its folder, its log or its <c>build.ninja</c>.</summary>
internal static partial class NinjaReader
{
    private const string Manifest = "build.ninja";
    private const string Log = ".ninja_log";

    public static bool ResemblesManifest(string head) => Statement().IsMatch(head);

    public static bool RecognisesFolder(string folder) =>
        (Existing(Path.Combine(folder, Manifest)) ?? Existing(Path.Combine(folder, Log))) is not null;

    /// <summary>The file, or its packed form; null if there is neither.</summary>
    public static string? Existing(string path) =>
        Devices.Include(path) ? null : Array.Find([path, $"{path}.gz"], File.Exists);

    public static Workload Read(TextInput text, Import import)
    {
        if (import.ReadNamedFile is null || Devices.Include(import.Path))
        {
            throw text.Error($"a Ninja build is a log and a {Manifest}, and this is one of them; give their folder");
        }

        string folder = Path.GetDirectoryName(import.Path) ?? "";
        return ResemblesManifest(text.Head) && !NinjaLog.Recognises(text.Head)
            ? Read(folder, text, null, import)
            : Read(AboveIfNeeded(folder), null, text, import);
    }

    public static Workload ReadFolder(Import import) => Read(import.Path, null, null, import);

    /// <summary>The variable builddir puts the log in a folder below.</summary>
    private static string AboveIfNeeded(string folder) =>
        Array.Find([folder, Path.Combine(folder, "..")], one => Existing(Path.Combine(one, Manifest)) is not null)
        ?? folder;

    [GeneratedRegex(
        @"^(?:rule +[\w.-]+ *\r?\n[ \t]+\w|ninja_required_version *=|build +\S[^\n]*: *[\w.-]|(?:include|subninja) +\S+\.ninja\b)",
        RegexOptions.Multiline
    )]
    private static partial Regex Statement();

    private static Workload Read(string folder, TextInput? manifest, TextInput? log, Import import)
    {
        TextInput Open(string? path, string otherwise)
        {
            import.Findings.Paths.Add(path ?? throw new InputException(import.Path, otherwise));
            return TextInput.Open(path, import.Cancellation);
        }

        using TextInput? foundManifest = manifest is not null
            ? null
            : Open(
                Existing(Path.Combine(folder, Manifest)),
                $"there is no {Manifest} in this folder, and only that says what each step waits for; put it there with the files that it includes, or give the folder that has it"
            );
        NinjaGraph graph = new NinjaManifest(folder, import).Read(manifest ?? foundManifest!);
        using TextInput? foundLog = log is not null
            ? null
            : Open(
                Existing(Path.Combine(folder, graph.LogFolder, Log)),
                $"there is no {Path.Combine(graph.LogFolder, Log)} in this folder, and only that says how long each step takes; run ninja first"
            );
        Workload workload = new NinjaBuild(graph, new NinjaLog(log ?? foundLog!, graph, import), import).ToWorkload();
        string name = Path.GetFileName(
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder is "" ? "." : folder))
        );
        return name.Length > 0 ? workload.With(name: name) : workload;
    }
}
