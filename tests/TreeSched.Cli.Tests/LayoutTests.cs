using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TreeSched.Cli.Tests;

/// <summary>Holds the source to the map in docs/contributing.md, by asking the compiler what each name refers to.</summary>
public class LayoutTests
{
    private const string LooseFiles = ".";

    /// <summary>A folder's parts by rank. Each may use those before a "&lt;", but none beside it or after it.</summary>
    private static readonly Dictionary<string, string> Ranks = new()
    {
        ["Core"] = "Collections < Model < Contracts < Solvers < Planners Policies < .",
        ["Core/Model"] = "Workloads < Schedules < Networks < Results",
        ["Core/Solvers"] = "Curves Queues BusyTimes Programs Tiny < Cliques < Cores < Idling < Bounds < Layers Packets",
        ["Core/Planners"] = "Exact Cycles Packets < Cores < Preemptive < .",
        ["Scenarios"] = "Text Model < Generators < Imports < Writers < Readers < .",
        ["Scenarios/Readers"] = "Scenario Tables Processes Traces Graphs Builds < .",
        ["Scenarios/Readers/Processes"] = "Strace Ps",
        ["Scenarios/Readers/Graphs"] = ". < GraphMl Gml Dimacs",
        ["Cli"] = "Shell < Configuration Files < Plugins Telemetry Dashboard < Hosting < Options < Commands < .",
    };

    [Theory]
    [InlineData("Core")]
    [InlineData("Scenarios")]
    [InlineData("Cli")]
    public void Dependencies_between_folders_run_one_way(string project)
    {
        var uses = UsesIn(project);
        foreach ((string folder, string order) in Ranks.Where(entry => entry.Key.Split('/')[0] == project))
        {
            var ranks = order
                .Split(" < ")
                .SelectMany((parts, rank) => parts.Split(' ').Select(part => (part, rank)))
                .ToDictionary();
            string PartOf(string file) =>
                !file.StartsWith($"{folder}/", StringComparison.Ordinal) ? null
                : file[(folder.Length + 1)..].Split('/') is [string part, _, ..] ? part
                : LooseFiles;

            Assert.Equal(ranks.Keys.Order(), uses.Select(use => PartOf(use.User)).OfType<string>().Distinct().Order());
            string[] backwards =
            [
                .. from use in uses
                let user = PartOf(use.User)
                let used = PartOf(use.Used)
                where user is not null && used is not null && user != used && ranks[user] <= ranks[used]
                select $"{use.User} uses {use.Used}",
            ];
            Assert.True(backwards.Length == 0, string.Join('\n', backwards));
        }
    }

    /// <summary>Each pair of files of which the first names something that the second declares, and each file with itself.</summary>
    private static HashSet<(string User, string Used)> UsesIn(string project)
    {
        string root = Repository.PathOf($"src/TreeSched.{project}");
        SyntaxTree[] files =
        [
            .. from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            select CSharpSyntaxTree.ParseText(
                File.ReadAllText(path),
                path: $"{project}/{Path.GetRelativePath(root, path).Replace('\\', '/')}"
            ),
        ];
        string usings = "System System.Collections.Generic System.IO System.Linq System.Threading TreeSched.Core";
        string own = project == "Cli" ? "treesched" : $"TreeSched.{project}";
        var compilation = CSharpCompilation.Create(
            own,
            [.. files, CSharpSyntaxTree.ParseText(string.Concat(usings.Split().Select(name => $"global using {name};")))],
            from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            where Path.GetFileNameWithoutExtension(path) != own
            select MetadataReference.CreateFromFile(path)
        );
        return
        [
            .. files.Select(file => (file.FilePath, file.FilePath)),
            .. from file in files.AsParallel()
            let model = compilation.GetSemanticModel(file)
            from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            from place in symbol.Locations
            where place.IsInSource
            select (file.FilePath, place.SourceTree.FilePath),
        ];
    }
}
