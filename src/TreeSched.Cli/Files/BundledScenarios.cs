namespace TreeSched.Cli;

/// <summary>The scenarios that ship beside the tool, which an INPUT can name from any folder.</summary>
internal static class BundledScenarios
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "scenarios");

    public static string[] Names() =>
        Directory.Exists(Folder)
            ?
            [
                .. Directory
                    .EnumerateFiles(Folder, "*.json")
                    .Select(file => Path.GetFileNameWithoutExtension(file))
                    .Order(StringComparer.Ordinal),
            ]
            : [];

    public static string PathOf(string name) => Path.Combine(Folder, $"{name}.json");

    /// <summary>The message without the folder of the bundled files, which for an installed tool is longer than a line.</summary>
    public static string Shorten(string message) =>
        message.Replace(Folder + Path.DirectorySeparatorChar, "bundled ", StringComparison.Ordinal);

    /// <summary>The first line of the scenario's comment, less a sentence that runs on into the second.</summary>
    public static string SummaryOf(string name)
    {
        string first = File.ReadLines(PathOf(name)).FirstOrDefault("");
        string line = first.StartsWith("//", StringComparison.Ordinal) ? $"{first[2..].Trim()} " : "";
        int stop = line.LastIndexOf(". ", StringComparison.Ordinal);
        return stop < 0 ? line.TrimEnd() : line[..(stop + 1)];
    }

    /// <summary>The path to read for an INPUT. A file wins over a bundled name, but a folder does not, since so many are called build.</summary>
    /// <exception cref="InputException">The input is missing, and looks like an attempt at a bundled name.</exception>
    public static string Resolve(string input)
    {
        if (input is "" or TextInput.StandardInput || File.Exists(input))
        {
            return input;
        }

        string[] names = Names();
        if (names.Contains(input))
        {
            if (Directory.Exists(input))
            {
                Terminal.Say($"note: reading the bundled scenario '{input}'; write ./{input} for the folder");
            }

            return PathOf(input);
        }

        if (Directory.Exists(input))
        {
            return input;
        }

        string stem = Path.GetFileNameWithoutExtension(input);
        if (Spelling.Nearest(stem, names) is { } meant)
        {
            throw new InputException(
                input,
                $"no such file; check the path, or write '{meant}' for the bundled scenario"
            );
        }

        return stem == input
            ? throw new InputException(
                input,
                "no such file; check the path, or choose a name from 'treesched scenarios'"
            )
            : input;
    }
}
