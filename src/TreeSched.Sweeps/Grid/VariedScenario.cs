using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TreeSched.Sweeps;

/// <summary>A sweep's input file with some values replaced, from which the workloads of one point are drawn.</summary>
/// <param name="path">The file or folder.</param>
/// <param name="content">The bytes, or null for a folder.</param>
/// <param name="json">The decoded text, if the file is a scenario.</param>
/// <param name="standsAlone">Whether it is a scenario that names no file.</param>
internal sealed class VariedScenario(string path, byte[]? content, string? json, bool standsAlone)
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public byte[]? Content => content;

    /// <summary>The work that arrives in a tick, where the input as it was read sets that by a load.</summary>
    public double? BusyCores { get; private set; }

    /// <summary>The advice on the load of the input as it was read.</summary>
    public IReadOnlyList<string> LoadNotes { get; private set; } = [];

    /// <summary>Reads any input, once, so that a pipe will do.</summary>
    public static VariedScenario Read(string path, ImportOptions options, CancellationToken cancellation)
    {
        byte[]? content = Directory.Exists(path) ? null : TextInput.ReadAllBytes(path);
        VariedScenario file = new(path, content, null, standsAlone: false);

        // The reader names the place of a fault better than the parser below would.
        Scenario plain = file.Load(options, cancellation);
        (file.BusyCores, file.LoadNotes) = (plain.Load * plain.Workload.Machine.Cores, plain.LoadNotes);
        using TextInput? text = content is null ? null : new TextInput(new MemoryStream(content), path, cancellation);
        if (text is null || Format.Of(text, options.From).Kind != InputFormat.Scenario)
        {
            return file;
        }

        string json = text.ReadToEnd();
        return new VariedScenario(path, content, json, NamesNoFile(JsonNode.Parse(json, documentOptions: Lenient)!))
        {
            BusyCores = file.BusyCores,
            LoadNotes = file.LoadNotes,
        };
    }

    /// <summary>The scenario with the value at a dotted key replaced or added.</summary>
    public VariedScenario With(string key, string value)
    {
        JsonNode root = json is not null
            ? JsonNode.Parse(json, documentOptions: Lenient)!
            : throw new InputException(
                $"--vary {key}",
                $"{path} is not a scenario, so it has no such key; vary cores, load or switchCost, or write a scenario that imports it"
            );
        string[] levels = key.Split('.');
        JsonObject holder = root.AsObject();
        foreach (string level in levels[..^1])
        {
            holder =
                (holder[level] ??= new JsonObject()) as JsonObject
                ?? throw new InputException($"--vary {key}", $"'{level}' has no keys in {path}; correct the key");
        }

        holder[levels[^1]] = ValueOf(value);
        string varied = root.ToJsonString();
        return new VariedScenario(path, Encoding.UTF8.GetBytes(varied), varied, NamesNoFile(root))
        {
            BusyCores = BusyCores,
        };
    }

    public Scenario Load(ImportOptions options, CancellationToken cancellation) =>
        Loader.Load(
            new Import(path, options, [], cancellation) { Content = Content is null ? null : new MemoryStream(Content) }
        );

    /// <summary>A scenario that names no file travels as it is. Any other input is loaded here, and travels as a list of its jobs.</summary>
    public CellInput ToInput(ImportOptions options, CancellationToken cancellation)
    {
        if (standsAlone)
        {
            return new CellInput(Path.GetFileName(path), Content!, options);
        }

        using MemoryStream listed = new();
        ScenarioWriter.Write(Load(options, cancellation), listed, cancellation);
        return new CellInput(Path.GetFileName(path), listed.ToArray(), new ImportOptions());
    }

    private static bool NamesNoFile(JsonNode root) =>
        root["import"] is null && (root["network"] as JsonObject)?["topology"] is null or JsonObject;

    /// <summary>A number or a truth value if it reads as one, else text.</summary>
    private static JsonValue ValueOf(string text) =>
        bool.TryParse(text, out bool truth) ? JsonValue.Create(truth)
        : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? JsonValue.Create(number)
        : JsonValue.Create(text);
}
