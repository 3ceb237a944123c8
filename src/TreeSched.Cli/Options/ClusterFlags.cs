using System.CommandLine;
using Serilog.Events;
using Serilog.Extensions.Logging;
using TreeSched.Sweeps;

namespace TreeSched.Cli;

/// <summary>The flags that say how to reach a cluster. Orleans and Redis load only once they are read.</summary>
internal sealed class ClusterFlags
{
    private readonly Option<string> certificate = Flag.Text(
        "--tls-cert",
        "FILE.pem",
        "This side's certificate, for mutual TLS in the cluster"
    );
    private readonly Option<string> key = Flag.Text("--tls-key", "FILE.pem", "The certificate's private key");
    private readonly Option<string> authority = Flag.Text(
        "--tls-ca",
        "FILE.pem",
        "The CA that must have signed the other side's certificate"
    );
    private readonly Option<bool> insecure = new("--insecure")
    {
        Description = "Allow cluster connections beyond loopback without TLS",
    };

    public Option<string> Redis { get; } =
        Flag.Text("--cluster", "REDIS", "The Redis that lists the cluster's workers, as HOST:PORT");

    public Option<int?> Parallel { get; } =
        Flag.Number("--parallel", "N", "The cells to run at a time [default: one for each core]", 1, 4096);

    public int CellsAtATime(ParseResult arguments) => arguments.GetValue(Parallel) ?? Environment.ProcessorCount;

    public void AddTo(Command command) => command.AddAll(Redis, certificate, key, authority, insecure);

    /// <summary>Whether the command is to use a cluster. If it is, the flag for local runs is refused; if not, the cluster's are.</summary>
    public bool AreGiven(ParseResult arguments)
    {
        bool given = arguments.GetValue(Redis) is not null;
        Option[] idle = given ? [Parallel] : [certificate, key, authority, insecure];
        return Array.Find(idle, flag => arguments.GetResult(flag) is { Implicit: false }) is { } stray
            ? throw new UsageException(
                given
                    ? $"{stray.Name} has no effect with --cluster; give it to the workers"
                    : $"{stray.Name} has no effect without --cluster; add that or leave it out"
            )
            : given;
    }

    public ClusterAccess Read(ParseResult arguments, Session session) =>
        new(
            new RedisAddress(arguments.GetRequiredValue(Redis), Environment.GetEnvironmentVariable("REDISCLI_AUTH")),
            (arguments.GetValue(certificate), arguments.GetValue(key), arguments.GetValue(authority)) switch
            {
                (null, null, null) => null,
                ({ } own, { } secret, { } signer) => MutualTls.Load(own, secret, signer),
                _ => throw new UsageException("mutual TLS needs --tls-cert, --tls-key and --tls-ca; give all three"),
            },
            arguments.GetValue(insecure),
            session.Settings.LogLevel <= LogEventLevel.Debug ? new SerilogLoggerProvider(session.Log) : null
        );

    public ICellExecutor ExecutorFor(SweepGrid grid, ParseResult arguments, Session session) =>
        new ClusterExecutor(Read(arguments, session), grid.Schedulers, session.Settings.MemoryBudget, (level, news) =>
            session.Log.Write(LevelConvert.ToSerilogLevel(level), "{News}", news)
        );
}
