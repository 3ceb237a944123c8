using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>A scenario's <c>import</c>: the file that holds its jobs, and how to read it.</summary>
internal sealed record ImportForm(string Target, ImportOptions Options)
{
    /// <summary>The longest chain of scenarios that import each other.</summary>
    public const int MaxDepth = 16;

    public static readonly JsonKeys Keys = new(
        required: 1,
        "path",
        "from",
        "tick",
        "together",
        "dependencies",
        "service"
    );

    /// <summary>Where the scenario names the file, for messages.</summary>
    public (string Section, string Key) PathKey { get; init; } = ("import", "path");

    public static ImportForm Read(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartObject, "an object such as { \"path\": \"build.strace\" }");
        string target = "";
        var options = new ImportOptions();
        int seen = 0;
        while (json.NextKey(Keys, ref seen) is { } key)
        {
            switch (key)
            {
                case "path":
                    target = json.String();
                    break;
                case "from":
                    options = options with { From = ReadFormat(ref json) };
                    break;
                case "tick":
                    options = options with { Tick = json.Duration() };
                    break;
                case "together":
                    options = options with { Together = json.Boolean() };
                    break;
                case "dependencies":
                    options = options with { Dependencies = json.Boolean() };
                    break;
                case "service":
                    options = options with { Service = json.String() };
                    break;
            }
        }

        return new ImportForm(target, options);
    }

    /// <summary>Reads the imported file for the scenario that <paramref name="outer"/> is reading.</summary>
    public Workload Load(TextInput text, Import outer, Duration? scenarioTick)
    {
        if (scenarioTick is not null && Options.Tick is not null && scenarioTick != Options.Tick)
        {
            throw JsonCursor.Error(
                text,
                "import",
                -1,
                "tick",
                $"the import's tick {Options.Tick} differs from the scenario's {scenarioTick}; keep one of the two"
            );
        }

        if (outer.ReadNamedFile is not { } read)
        {
            throw Error(
                "this scenario may not open other files; use 'treesched convert' to make one that stands alone"
            );
        }

        // A scenario from a pipe has no folder, so its paths start at the working directory.
        string path = Path.Combine(
            Devices.Include(outer.Path) ? "" : Path.GetDirectoryName(outer.Path) ?? "",
            Target
        );
        path = path == TextInput.StandardInput ? Path.Combine(".", path) : path;
        if (Target.Length == 0 || !Path.Exists(path))
        {
            throw Error($"there is no file {Excerpt.Quote(Target)}; give its path from the scenario's folder");
        }

        string[] importers = [.. outer.Importers, Path.GetFullPath(outer.Path)];
        if (importers.Contains(Path.GetFullPath(path)) || importers.Length > MaxDepth)
        {
            throw Error(
                $"importing {Excerpt.Quote(Target)} makes a loop, or a chain of more than {MaxDepth} imports; import the file that holds the jobs"
            );
        }

        ImportOptions options = Options with
        {
            Tick = outer.Options.Tick ?? Options.Tick ?? scenarioTick,
            Seed = outer.Options.Seed,
            Dependencies = PathKey.Section == "import" ? outer.Options.Dependencies ?? Options.Dependencies : false,
            Service = outer.Options.Service ?? (outer.Options.Dependencies == false ? null : Options.Service),
        };
        return read(outer with { Path = path, Content = null, Options = options, Importers = importers });

        InputException Error(string causeAndFix) =>
            JsonCursor.Error(text, PathKey.Section, -1, PathKey.Key, causeAndFix);
    }

    private static InputFormat ReadFormat(ref JsonCursor json)
    {
        string given = json.String();
        string[] names = Array.ConvertAll(Enum.GetNames<InputFormat>(), name => name.ToLowerInvariant());
        return names.Contains(given)
            ? Enum.Parse<InputFormat>(given, ignoreCase: true)
            : throw json.Error($"unknown format {Excerpt.Quote(given)}; use one of {string.Join(", ", names)}");
    }
}
