using System.Diagnostics;
using System.Globalization;

namespace TreeSched.Cli;

/// <summary>
/// One line on standard error that says what is taking time. It appears only on a terminal, only once the work has
/// lasted a moment, and is wiped when disposed. It uses no escape codes.
/// </summary>
internal sealed class StatusLine : IProgress<WorkProgress>, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(100);

    private static volatile Tuple<string, long>? mentioned;

    private readonly Lock gate = new();
    private readonly ManualResetEventSlim closed = new();
    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly string title;
    private readonly Thread painter;
    private WorkProgress latest;

    private StatusLine(string title)
    {
        this.title = TerminalText.Safe(title);

        // Its own thread, since a busy run keeps all of the pool's.
        painter = new Thread(Paint) { IsBackground = true };
        painter.Start();
    }

    /// <summary>Starts a line, or gives null if standard error is not a terminal.</summary>
    public static StatusLine? Show(string title) => Console.IsErrorRedirected ? null : new StatusLine(title);

    /// <summary>Adds a remark to whichever line is showing, for a moment.</summary>
    public static void Mention(string remark) =>
        mentioned = Tuple.Create(TerminalText.Safe(remark), Stopwatch.GetTimestamp());

    public void Report(WorkProgress value)
    {
        lock (gate)
        {
            latest = value;
        }
    }

    /// <summary>Takes the progress of one part of the work, and puts its name in front.</summary>
    public IProgress<WorkProgress> About(string name)
    {
        Report(new WorkProgress(name, 0));
        return new Part(this, name);
    }

    public void Dispose()
    {
        closed.Set();
        painter.Join();
        closed.Dispose();
    }

    private void Paint()
    {
        int width = 0;
        for (TimeSpan pause = Delay; !closed.Wait(pause); pause = Period)
        {
            string text = Text();
            text = text[..Math.Min(text.Length, Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79)];
            Console.Error.Write($"\r{text.PadRight(width)}");
            width = text.Length;
        }

        if (width > 0)
        {
            Console.Error.Write($"\r{new string(' ', width)}\r");
        }
    }

    private string Text()
    {
        if (mentioned is (string remark, long at) && Stopwatch.GetElapsedTime(at) < Delay)
        {
            return $"{title}: {remark}";
        }

        lock (gate)
        {
            string stage = latest.Stage is null ? "" : $": {TerminalText.Safe(latest.Stage)}";
            string part =
                latest.Fraction > 0
                    ? string.Create(CultureInfo.InvariantCulture, $", {Math.Floor(100 * latest.Fraction)}%")
                    : "";
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{title}{stage}{part} ({watch.Elapsed.TotalSeconds:0} s)"
            );
        }
    }

    private sealed class Part(StatusLine line, string name) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => line.Report(value with { Stage = $"{name}: {value.Stage}" });
    }
}
