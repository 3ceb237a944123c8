using System.Diagnostics;
using System.Text.Json.Nodes;

namespace TreeSched.Cli.Tests;

internal sealed record Reply(int Code, string Output, string Error)
{
    public JsonNode Json =>
        Code == 0 ? JsonNode.Parse(Output) : throw new InvalidOperationException($"exit {Code}: {Error}");
}

/// <summary>Runs the built tool as a user would: its own process, in a folder of its own.</summary>
internal sealed class Tool : IDisposable
{
    public const string Three = "id,parent,length\na,,1\nb,a,2\nc,b,4\n";

    /// <summary>The tool's own build output. The copy beside the tests lacks the assemblies that ASP.NET Core gives them.</summary>
    public static string Home { get; } =
        Path.GetFullPath(
            $"../../TreeSched.Cli/{new DirectoryInfo(AppContext.BaseDirectory).Name}",
            AppContext.BaseDirectory
        );

    public ScratchFolder Folder { get; } = new();

    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>Whether the tool gets a terminal, whose two outputs come as one.</summary>
    public bool IsAtTerminal { get; set; }

    public static string Bundled(string name) => Repository.PathOf($"scenarios/{name}");

    /// <summary>The path of a sample in Field, by the start of its name.</summary>
    public static string FieldFile(string start) =>
        Directory.GetFiles(Repository.PathOf("tests/TreeSched.Cli.Tests/Field"), $"{start}*").Single();

    public Process Start(params string[] arguments)
    {
        // A test run in the background inherits ignored signals, which env puts right.
        string[] command = ["dotnet", Path.Combine(Home, "treesched.dll"), .. arguments];
        command = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT,HUP", .. command] : command;
        command = IsAtTerminal ? ["script", "-qec", string.Join(' ', command.Select(word => $"'{word}'")), "/dev/null"] : command;
        ProcessStartInfo start = new(command[0], command[1..])
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        ClearSettings(start);
        foreach ((string name, string value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    /// <summary>Keeps the settings of whoever runs the tests away from the tool.</summary>
    public static void ClearSettings(ProcessStartInfo start)
    {
        foreach (
            string name in start
                .Environment.Keys.Where(name =>
                    name == "COLUMNS"
                    || name.StartsWith("OTEL_", StringComparison.Ordinal)
                    || name.StartsWith("TREESCHED_", StringComparison.Ordinal)
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }
    }

    public Task<Reply> Run(params string[] arguments) => Pipe("", arguments);

    public async Task<Reply> Pipe(string input, params string[] arguments)
    {
        using Process process = Start(arguments);
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        return await Finish(process);
    }

    public static Task PressCtrlC(Process process) => Signal(process, "INT");

    public static async Task Signal(Process process, string signal)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    public static async Task<Reply> Finish(Process process)
    {
        try
        {
            (Task<string> output, Task<string> error) = (
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            );
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));
            return new Reply(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    public void Dispose() => Folder.Dispose();
}

/// <summary>Gives each test the tool, with the design's three-job example in three.csv.</summary>
public abstract class ToolTest : IDisposable
{
    protected ToolTest() => Tool.Folder.Write("three.csv", Tool.Three);

    internal Tool Tool { get; } = new();

    public virtual void Dispose()
    {
        Tool.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string Read(string name) => File.ReadAllText(Tool.Folder.PathOf(name));
}
