using System.Diagnostics;

namespace TreeSched.Cli;

/// <summary>A child process that answers a line with a line. It is ended, with all that it started, when it is silent for too long.</summary>
internal sealed class Conversation : IDisposable
{
    private const int LongestLine = 1 << 28;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly Process process;
    private readonly (Stream In, Stream Out) pipes;
    private readonly string name;
    private readonly TimeSpan? patience;
    private readonly Thread watchdog;
    private readonly ManualResetEventSlim ended = new();
    private readonly CancellationToken cancellation;
    private readonly Lock gate = new();
    private byte[] buffer = new byte[1 << 16];
    private (int From, int To) unread;
    private long askedAt;
    private volatile bool gaveUp;

    /// <summary>Starts the command in the system's shell. It shares this process's standard error.</summary>
    public Conversation(string name, string command, TimeSpan? patience, CancellationToken cancellation)
    {
        (this.name, this.patience, this.cancellation) = (name, patience < Grace ? Grace : patience, cancellation);
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new("cmd", $"/d /s /c \"{command}\"")
            : new("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        process = Process.Start(start)!;
        pipes = (process.StandardInput.BaseStream, process.StandardOutput.BaseStream);
        AppDomain.CurrentDomain.ProcessExit += Kill;
        watchdog = new Thread(Watch) { IsBackground = true };
        watchdog.Start();
    }

    /// <summary>The line that came back, until the next question; or null, and <see cref="WhySilent"/> says why.</summary>
    public ReadOnlyMemory<byte>? Ask(ReadOnlySpan<byte> line)
    {
        Volatile.Write(ref askedAt, Stopwatch.GetTimestamp());

        // A program that has gone may still have left a line.
        Tell(line);
        ReadOnlyMemory<byte>? reply = ReadLine();
        Volatile.Write(ref askedAt, 0);
        return reply;
    }

    /// <summary>Sends the last line, and gives the program a moment to end by itself.</summary>
    public void Close(ReadOnlySpan<byte> line)
    {
        Tell(line);
        pipes.In.Dispose();
        process.WaitForExit(Grace);
    }

    public string WhySilent()
    {
        bool exited = !gaveUp && process.WaitForExit(Grace);

        // A terminal's Ctrl+C reaches the program too, and may end it before this process hears.
        cancellation.WaitHandle.WaitOne(100);
        cancellation.ThrowIfCancellationRequested();
        return gaveUp
                ? $"gave no reply in {patience!.Value.TotalSeconds:0.###} s; flush each line, or raise --time-limit"
            : !exited ? "closed its output"
            : process.ExitCode is 127 or 9009
                ? $"could not be started: the shell found no such program (exit code {process.ExitCode})"
            : $"exited with code {process.ExitCode}";
    }

    public void Dispose()
    {
        Kill(null, EventArgs.Empty);
        watchdog.Join();
        AppDomain.CurrentDomain.ProcessExit -= Kill;
        process.Dispose();
        ended.Dispose();
    }

    private void Tell(ReadOnlySpan<byte> line)
    {
        try
        {
            pipes.In.Write(line);
        }
        catch (Exception gone) when (gone is IOException or ObjectDisposedException)
        {
            // The reply that does not come tells of it.
        }
    }

    private ReadOnlyMemory<byte>? ReadLine()
    {
        for (int searched = 0; ;)
        {
            (int from, int to) = unread;
            int end = buffer.AsSpan((from + searched)..to).IndexOf((byte)'\n');
            if (end >= 0 || to - from >= LongestLine)
            {
                unread.From = end >= 0 ? from + searched + end + 1 : to;
                return buffer.AsMemory(from..unread.From);
            }

            buffer.AsSpan(from..to).CopyTo(buffer);
            searched = to - from;
            if (searched == buffer.Length)
            {
                Array.Resize(ref buffer, 2 * searched);
            }

            unread = (0, searched + Read(buffer.AsSpan(searched)));
            if (unread.To == searched)
            {
                unread.From = searched;
                return searched == 0 || gaveUp ? (ReadOnlyMemory<byte>?)null : buffer.AsMemory(0, searched);
            }
        }
    }

    private int Read(Span<byte> into)
    {
        try
        {
            return pipes.Out.Read(into);
        }
        catch (Exception gone) when (gone is IOException or ObjectDisposedException)
        {
            return 0;
        }
    }

    private void Watch()
    {
        while (!ended.Wait(100))
        {
            TimeSpan waited = Volatile.Read(ref askedAt) is not 0 and long asked
                ? Stopwatch.GetElapsedTime(asked)
                : TimeSpan.Zero;
            if (waited > Grace)
            {
                StatusLine.Mention($"no reply from {name} for {waited.TotalSeconds:0} s");
            }

            gaveUp = waited > patience;
            if (gaveUp || cancellation.IsCancellationRequested)
            {
                Kill(null, EventArgs.Empty);
            }
        }
    }

    private void Kill(object? sender, EventArgs reason)
    {
        lock (gate)
        {
            if (!ended.IsSet)
            {
                ended.Set();
                process.Kill(entireProcessTree: true);
                pipes.In.Dispose();
                pipes.Out.Dispose();
            }
        }
    }
}
