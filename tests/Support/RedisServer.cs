using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace TreeSched.Testing;

/// <summary>A real redis-server on a loopback port of its own, which keeps nothing on disk.</summary>
internal sealed class RedisServer : IDisposable
{
    private readonly ProcessStartInfo start;
    private Process process;

    public RedisServer(string program, params string[] options)
    {
        int port;
        using (TcpListener free = new(IPAddress.Loopback, 0))
        {
            free.Start();
            port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        Address = $"127.0.0.1:{port}";
        start = new(
            program,
            ["--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--appendonly", "no", .. options]
        )
        {
            RedirectStandardOutput = true,
        };
        Start();
    }

    public string Address { get; }

    public void Restart()
    {
        Dispose();
        Start();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private void Start()
    {
        process = Process.Start(start);
        string Next() =>
            process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("redis-server did not start.");
        while (!Next().Contains("Ready to accept", StringComparison.Ordinal)) { }
    }
}
