using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class SchedulersCommand : ToolCommand
{
    private readonly Option<string> format = Flag.Choice("--format", "How to print the list", "table", "json");

    public SchedulersCommand()
        : base("schedulers", "List the schedulers and what each can take", "schedulers", "schedulers --format json") =>
        this.AddAll(format, PluginFile.Option);

    protected override Task<int> ExecuteAsync(ParseResult arguments, Session session, CancellationToken cancellation)
    {
        IScheduler[] all = [.. session.Schedulers.Whole().Names.Select(session.Schedulers.Named)];
        if (arguments.GetValue(format) == "json")
        {
            SchedulerList.WriteJson(Terminal.OutputStream(), all);
        }
        else
        {
            SchedulerList.WriteTable(Terminal.Output(), all);
        }

        return Task.FromResult(ExitCode.Done);
    }
}
