namespace TreeSched.Cli;

/// <summary>The files that a command will write. It finds a bad path before the work is done, not after.</summary>
internal sealed class Outputs
{
    private const int MostLinks = 40;

    private readonly Dictionary<string, string> pathsByIdentity = [];

    /// <summary>Checks that each file can be written, and is not another of them.</summary>
    public Outputs(params string?[] paths)
    {
        foreach (string path in paths.OfType<string>())
        {
            OutputFile.CheckWritable(path);
            TakeStandardOutput |= path is "-" or "/dev/stdout";
            if (!Devices.Include(path) && !pathsByIdentity.TryAdd(Identity(path), path))
            {
                throw Taken(path);
            }
        }
    }

    /// <summary>Whether one of them is standard output, which then has no room for the usual result.</summary>
    public bool TakeStandardOutput { get; }

    /// <summary>Checks that no output would replace one of these files, or a file in one of these folders.</summary>
    public void Spare(IEnumerable<string?> inputs)
    {
        foreach (string input in pathsByIdentity.Count == 0 ? [] : inputs.OfType<string>().Where(Path.Exists))
        {
            foreach (string file in Directory.Exists(input) ? Directory.GetFiles(input) : [input])
            {
                if (!Devices.Include(file) && pathsByIdentity.TryGetValue(Identity(file), out string? output))
                {
                    throw Taken(output);
                }
            }
        }
    }

    private static UsageException Taken(string path) =>
        new($"{path}: this command already reads or writes that file; choose another name for the output");

    /// <summary>The path with the links at every level followed.</summary>
    private static string Identity(string path, int links = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Identity(parent, links);
        string here = Path.Combine(folder, Path.GetFileName(full));
        return links < MostLinks && new FileInfo(here).LinkTarget is { } target
            ? Identity(Path.Combine(folder, target), links + 1)
            : here;
    }
}
