using System.CommandLine;
using System.Net;
using TreeSched.Sweeps;

namespace TreeSched.Cli;

internal sealed class WorkerCommand : ToolCommand
{
    private readonly ClusterFlags cluster = new();
    private readonly Option<string> address = Flag.Text(
        "--address",
        "IP",
        "The address to listen on, by which others reach this machine [default: 127.0.0.1]"
    );
    private readonly Option<int?> port = Flag.Number(
        "--port",
        "N",
        "Listen on this port and the next [default: any free ones]",
        1,
        IPEndPoint.MaxPort - 1
    );

    public WorkerCommand()
        : base(
            "worker",
            "Run the cells of sweeps as a member of a cluster, until Ctrl+C",
            "worker --cluster 127.0.0.1:6379"
        )
    {
        cluster.Redis.Required = true;
        cluster.AddTo(this);
        this.AddAll(address, port, cluster.Parallel, SettingFlags.Memory, PluginFile.Option);
    }

    /// <summary>The time that a worker gets after Ctrl+C to leave the cluster.</summary>
    public static InvocationConfiguration Invocation => new() { ProcessTerminationTimeout = TimeSpan.FromSeconds(15) };

    protected override async Task<int> ExecuteAsync(
        ParseResult arguments,
        Session session,
        CancellationToken cancellation
    )
    {
        ClusterWorker worker = new(cluster.Read(arguments, session), AddressIn(arguments), arguments.GetValue(port));
        WorkerOffer offer = new(
            cluster.CellsAtATime(arguments),
            session.Settings.MemoryBudget,
            session.Schedulers.Whole().Names
        );
        using Workbench bench = new(
            (await session.CellRunnerAsync()).RunAsync,
            offer,
            Messages.Silence
        );
        await worker.RunAsync(
            bench,
            at =>
                Terminal.Say(
                    $"ready at {at} for {Wording.Count(offer.Parallel, "cell")} at a time; Ctrl+C leaves the cluster"
                ),
            cancellation
        );
        return ExitCode.Done;
    }

    private IPAddress AddressIn(ParseResult arguments) =>
        arguments.GetValue(address) is not { } text ? IPAddress.Loopback
        : IPAddress.TryParse(text, out IPAddress? given)
        && !given.Equals(IPAddress.Any)
        && !given.Equals(IPAddress.IPv6Any)
            ? given
        : throw new UsageException(
            $"--address takes the one IP address by which others reach this machine, not '{text}'"
        );
}
