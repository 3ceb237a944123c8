using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace TreeSched.Cli;

/// <summary>The Aspire dashboard as a child process on loopback. Disposing it ends the process and all that it started.</summary>
internal sealed partial class AspireDashboard : IDisposable
{
    /// <summary>The NuGet tool that holds the dashboard. .ci/run and a test read the version from this line.</summary>
    public const string Package = "Aspire.Cli@13.6.5";

    private readonly Process process = new();
    private readonly TaskCompletionSource<string> announced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Queue<string> lastLines = [];
    private readonly string front;

    public AspireDashboard(int port, int grpcPort, int httpPort, bool anonymous)
    {
        front = AddressOf(port);
        string[] arguments =
        [
            "dnx",
            "-y",
            Package,
            "--",
            "dashboard",
            "run",
            "--nologo",
            "--non-interactive",
            "--frontend-url",
            front,
            "--otlp-grpc-url",
            AddressOf(grpcPort),
            "--otlp-http-url",
            AddressOf(httpPort),
            .. anonymous ? ["--allow-anonymous"] : Array.Empty<string>(),
        ];
        process.StartInfo = new ProcessStartInfo("dotnet", arguments)
        {
            // The working directory might pin another SDK or other package sources.
            WorkingDirectory = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["ASPIRE_CLI_TELEMETRY_OPTOUT"] = "true",
                ["ASPIRE_DASHBOARD_TELEMETRY_OPTOUT"] = "true",
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_NOLOGO"] = "1",
            },
        };
        process.OutputDataReceived += Hear;
        process.ErrorDataReceived += Hear;
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            throw new UsageException(
                "the dashboard is started through 'dotnet', which is not on the PATH; install the .NET 10 SDK"
            );
        }

        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>The address of the traces, with its login token, once the dashboard listens.</summary>
    public Task<string> Address => announced.Task;

    /// <summary>The end of what the process wrote, which says why it stopped.</summary>
    public string LastWords
    {
        get
        {
            lock (lastLines)
            {
                return string.Join(' ', lastLines);
            }
        }
    }

    public static string AddressOf(int port) => $"http://127.0.0.1:{port}";

    public Task WaitForExitAsync(CancellationToken cancellation) => process.WaitForExitAsync(cancellation);

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(1));
        process.Dispose();
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|\e\].*?(\e\\|\a)")]
    private static partial Regex EscapeCodes();

    private void Hear(object sender, DataReceivedEventArgs output)
    {
        string raw = output.Data ?? "";
        string line = EscapeCodes().Replace(raw, "").Trim();
        if (line.StartsWith("Dashboard:", StringComparison.Ordinal))
        {
            // A link's escape code holds the whole address even where the visible text is wrapped.
            announced.TrySetResult(
                Regex.Match(raw, $@"{Regex.Escape(front)}/login\?[^\s\e]*") is { Success: true } link
                    ? $"{link.Value}&returnUrl=%2Ftraces"
                    : $"{front}/traces"
            );
        }

        lock (lastLines)
        {
            if (line.Length > 0)
            {
                lastLines.Enqueue(line);
            }

            if (lastLines.Count > 4)
            {
                lastLines.Dequeue();
            }
        }
    }
}
