using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class ScenariosCommand : ToolCommand
{
    private readonly Option<string> format = Flag.Choice(
        "--format",
        "How to print the list; json adds each file's path",
        "table",
        "json"
    );

    public ScenariosCommand()
        : base(
            "scenarios",
            "List the bundled scenarios, whose names can stand for an INPUT",
            "scenarios",
            "scenarios --format json"
        ) => Add(format);

    protected override Task<int> ExecuteAsync(ParseResult arguments, Session session, CancellationToken cancellation)
    {
        string[] names = BundledScenarios.Names();
        if (arguments.GetValue(format) == "json")
        {
            WriteJson(names);
        }
        else
        {
            new TextTable<string>(names)
                .Text("Name", name => name)
                .Prose("What it shows", BundledScenarios.SummaryOf)
                .WriteTo(Terminal.Output());
        }

        return Task.FromResult(ExitCode.Done);
    }

    private static void WriteJson(string[] names) => JsonResults.Document(Terminal.OutputStream(), json =>
        {
            json.WriteStartArray();
            foreach (string name in names)
            {
                json.WriteStartObject();
                json.WriteString("name", name);
                json.WriteString("summary", BundledScenarios.SummaryOf(name));
                json.WriteString("path", BundledScenarios.PathOf(name));
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });
}
