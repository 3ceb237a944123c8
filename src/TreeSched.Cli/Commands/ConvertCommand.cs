using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly InputFlags input = new();
    private readonly Option<string> output = Flag.Text(
        "--out",
        "FILE.json|FILE.csv",
        "Where to write the scenario or job table"
    );

    public ConvertCommand()
        : base(
            "convert",
            "Write any input as a scenario or a job table",
            "convert build --out build.csv",
            "convert campus --out campus.json"
        )
    {
        output.Required = true;
        Add(output);
        input.AddTo(this);
    }

    protected override Task<int> ExecuteAsync(ParseResult arguments, Session session, CancellationToken cancellation)
    {
        string path = arguments.GetRequiredValue(output);
        Outputs outputs = new(path);
        Scenario scenario = input.Load(arguments, session, cancellation).Scenario;
        outputs.Spare(scenario.Paths);
        ScenarioFile.Save(scenario, path, cancellation);
        string written = scenario.Network is { } network
            ? $"{Wording.Count(network.Topology.Count, "node")} and {Wording.Count(network.Flows.Length, "flow")}"
            : Wording.Count(scenario.Workload.Count, "job");
        Terminal.Say($"wrote {written} to {path}");
        return Task.FromResult(ExitCode.Done);
    }
}
