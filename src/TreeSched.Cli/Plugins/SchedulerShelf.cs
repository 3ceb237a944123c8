using System.CommandLine;

namespace TreeSched.Cli;

/// <summary>
/// The schedulers that a command can name. Plug-ins that only the working directory names stay unloaded until a name
/// is unknown or the command wants every scheduler.
/// </summary>
internal sealed class SchedulerShelf
{
    private readonly List<string> added = [];
    private readonly List<string> programNames = [];
    private PluginFile[] unloaded;

    public SchedulerShelf(IReadOnlyList<PluginFile> plugins)
    {
        unloaded = [.. plugins.Where(file => file.IsFromWorkingDirectory)];
        foreach (PluginFile file in plugins.Except(unloaded))
        {
            Load(file);
        }
    }

    /// <summary>Those that are loaded so far.</summary>
    public SchedulerCatalog Catalog { get; } = new();

    /// <summary>Adds the programs of <c>--external</c>, and gives their names and commands.</summary>
    public List<(string Name, string Value)> AddPrograms(ParseResult arguments)
    {
        List<(string Name, string Value)> programs = NamedValues.Read(
            arguments,
            NamedValues.External,
            Catalog.Contains
        );
        foreach ((string name, string command) in programs)
        {
            Catalog.Add(() => new ExternalPolicy(name, command));
            added.Add(name);
            programNames.Add(name);
        }

        return programs;
    }

    /// <summary>The catalog with every plug-in.</summary>
    public SchedulerCatalog Whole()
    {
        foreach (PluginFile missing in unloaded.Where(file => !File.Exists(file.Path)))
        {
            Terminal.Say($"warning: {missing.Error("there is no such file, so it is ignored").Message}");
        }

        PluginFile[] files = [.. unloaded.Where(file => File.Exists(file.Path))];
        unloaded = [];
        if (files.Length > 0 && FolderTrust.Allows(files))
        {
            Array.ForEach(files, LoadIfUsable);
        }

        return Catalog;
    }

    public IScheduler Named(string name) =>
        Catalog.Contains(name) || Whole().Contains(name)
            ? Catalog.Create(name)
            : throw new UsageException(
                $"unknown scheduler '{name}'; {(Spelling.Nearest(name, [.. Catalog.Names]) is { } nearest ? $"did you mean {nearest}?" : "'treesched schedulers' lists them")}"
            );

    /// <summary>Those of a list such as "optimal,fifo", where "all" is every one. Without a list, the usual ones and the user's own.</summary>
    public IReadOnlyList<IScheduler> Listed(string? list, string usual)
    {
        if (list is null)
        {
            Whole();
        }

        string[] names =
        [
            .. (list ?? string.Join(',', [usual, .. added]))
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(name => name == "all" && !Whole().Contains(name) ? Catalog.Names : [name]),
        ];
        IScheduler[] listed =
            names.Length > 0
                ? [.. names.Distinct(StringComparer.OrdinalIgnoreCase).Select(Named)]
                : throw new UsageException("--schedulers names no scheduler; list them as in optimal,fifo");
        WarnOfProgramsLeftOut("--schedulers", listed);
        return listed;
    }

    public void WarnOfProgramsLeftOut(string flag, params IScheduler[] chosen)
    {
        foreach (string name in programNames.Except(chosen.Select(scheduler => scheduler.Info.Name)))
        {
            Terminal.Say($"warning: the program {name} of --external is not run, since {flag} does not name it");
        }
    }

    private void Load(PluginFile file) => added.AddRange(new PluginLoader(file).AddTo(Catalog));

    /// <summary>The working directory's list may be another program's, with plug-ins for that.</summary>
    private void LoadIfUsable(PluginFile file)
    {
        try
        {
            Load(file);
        }
        catch (UsageException unusable)
        {
            // A message with a cause ends by saying how to see its stack, which only an error has.
            string condition = unusable.InnerException is null ? "" : ", if you name it with --plugin";
            Terminal.Say($"warning: ignoring {unusable.Message}{condition}");
        }
    }
}
