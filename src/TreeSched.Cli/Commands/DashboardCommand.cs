using System.CommandLine;
using System.Net;
using System.Net.Sockets;

namespace TreeSched.Cli;

internal sealed class DashboardCommand : ToolCommand
{
    private const int PagePort = 18888;

    private readonly Option<int?> page = Port("--port", "the pages", PagePort);
    private readonly Option<int?> grpc = Port("--grpc-port", "OTLP over gRPC", ExportSettings.GrpcPort);
    private readonly Option<int?> http = Port("--http-port", "OTLP over HTTP", ExportSettings.HttpPort);
    private readonly Option<bool> anonymous = new("--allow-anonymous")
    {
        Description = "Let anyone on this machine read the dashboard without its login token",
    };

    public DashboardCommand()
        : base(
            "dashboard",
            "Start a viewer for the traces, metrics and logs that --otlp sends",
            "dashboard",
            "dashboard --port 8080 --grpc-port 5317 --http-port 5318"
        ) => this.AddAll(page, grpc, http, anonymous);

    protected override async Task<int> ExecuteAsync(
        ParseResult arguments,
        Session session,
        CancellationToken cancellation
    )
    {
        int[] ports =
        [
            Free(arguments, page, PagePort),
            Free(arguments, grpc, ExportSettings.GrpcPort),
            Free(arguments, http, ExportSettings.HttpPort),
        ];
        if (ports.Distinct().Count() < ports.Length)
        {
            throw new UsageException(
                $"--port, --grpc-port and --http-port are {string.Join(", ", ports)}; give each a port of its own"
            );
        }

        Terminal.Say(
            $"Starting the Aspire dashboard. The first start needs a download of about 160 MB from NuGet ({AspireDashboard.Package})."
        );
        using AspireDashboard dashboard = new(ports[0], ports[1], ports[2], arguments.GetValue(anonymous));
        Task exit = dashboard.WaitForExitAsync(cancellation);
        if (await Task.WhenAny(dashboard.Address, exit) != exit)
        {
            Console.WriteLine($"Open {await dashboard.Address}");
            Terminal.Say(
                $"In another terminal: treesched compare INPUT --otlp{(ports[1] == ExportSettings.GrpcPort ? "" : $" {AspireDashboard.AddressOf(ports[1])}")}"
            );
            Terminal.Say("Ctrl+C stops the dashboard.");
        }

        await exit.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // A terminal's Ctrl+C reaches the dashboard too, and may end it before this process hears.
        await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (cancellation.IsCancellationRequested)
        {
            return ExitCode.Done;
        }
        Terminal.Say(
            $"error: the dashboard stopped, saying \"{dashboard.LastWords}\"; it needs the .NET 10 SDK and, the first time, access to NuGet"
        );
        return ExitCode.Failed;
    }

    private static Option<int?> Port(string name, string use, int usual) =>
        Flag.Number(name, "PORT", $"The loopback port for {use} [default: {usual}]", 1, IPEndPoint.MaxPort);

    private static int Free(ParseResult arguments, Option<int?> flag, int usual)
    {
        int port = arguments.GetValue(flag) ?? usual;
        try
        {
            using TcpListener trial = new(IPAddress.Loopback, port);
            trial.Start();
            return port;
        }
        catch (SocketException refusal)
        {
            string cause =
                refusal.SocketErrorCode == SocketError.AddressAlreadyInUse
                    ? "is taken, perhaps by another dashboard"
                    : $"cannot be used ({refusal.Message})";
            throw new UsageException($"port {port} {cause}; choose another with {flag.Name}");
        }
    }
}
