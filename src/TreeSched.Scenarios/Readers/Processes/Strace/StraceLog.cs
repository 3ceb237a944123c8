namespace TreeSched.Scenarios;

/// <summary>Gathers the tracees and forks of a log, or of the files of -ff one after another. Other calls are not kept.</summary>
internal sealed class StraceLog
{
    private const string Attached = "strace: Process ";

    private readonly TraceeTable tracees = new();
    private Tracee? interrupted;
    private long now;

    public IReadOnlyList<Tracee> Tracees => tracees.All;

    public List<Fork> Forks { get; } = [];

    public StraceClock Clock { get; } = new();

    /// <summary>Whether any line or file name gave a pid, as only -f and -ff do.</summary>
    public bool ShowsPids { get; private set; }

    /// <summary>The children of whose end some tracee was told, which only happens for processes.</summary>
    public HashSet<int> Signalled { get; } = [];

    /// <summary>What signals said of children's processor time, in hundredths of a second, and when.</summary>
    public List<(int Pid, long Time, long Hundredths)> ProcessorTimes { get; } = [];

    /// <summary>The processes that strace says it attached to, each with its number of threads.</summary>
    public Dictionary<int, int> AttachedThreads { get; } = [];

    /// <summary>The first line of strace's whose time cannot be used, and that time.</summary>
    public (int Line, string Stamp)? Untimed { get; private set; }

    public int SkippedLines { get; private set; }

    public string? FirstSkipped { get; private set; }

    /// <param name="text">A log.</param>
    /// <param name="filePid">The pid in the name of a file of -ff, or 0.</param>
    public void Read(TextInput text, int filePid)
    {
        tracees.BeginFile();
        Clock.BeginFile();
        interrupted = null;
        try
        {
            while (text.ReadLine() is { } line)
            {
                ReadLine(text, line, filePid);
            }
        }
        catch (OverflowException)
        {
            throw text.Error(text.LinesRead, "the time is too large; remove the damaged line");
        }
    }

    private static void Exec(Tracee tracee)
    {
        if (tracee.Call is { Name: "execve" or "execveat" } call)
        {
            tracee.Program = (CallText.Program(call.Arguments), call.Time);
        }
    }

    private void ReadLine(TextInput text, string raw, int filePid)
    {
        StraceLine? parsed = StraceLine.Parse(raw);
        if (parsed is { } line && Clock.Read(line.Stamp) is { } time)
        {
            int pid = line.Pid != 0 ? line.Pid : filePid;
            ShowsPids |= pid != 0;
            now = time;
            Apply(tracees.Of(pid, line, time), line, text.LineWasCut);
        }
        else if (
            interrupted is not null
            && (CallText.Result(raw) is not null || raw.EndsWith(" ...>", StringComparison.Ordinal))
        )
        {
            // The rest of a line that other text broke in two.
            Continue(interrupted, raw, text.LineWasCut);
        }
        else if (!string.IsNullOrWhiteSpace(raw) && !raw.StartsWith(Attached, StringComparison.Ordinal))
        {
            Untimed ??= parsed is { } untimed ? (text.LinesRead, untimed.Stamp.Trim()) : null;
            FirstSkipped ??=
                filePid == 0 ? $"line {text.LinesRead}" : $"{Path.GetFileName(text.Label)}:{text.LinesRead}";
            SkippedLines++;
        }

        if (
            raw.EndsWith(" attached", StringComparison.Ordinal)
            && CallText.NumberAfter(raw, Attached) is > 0 and int attached
        )
        {
            tracees.Announce(attached, long.MinValue);
        }
        else if (
            raw.StartsWith(Attached, StringComparison.Ordinal)
            && CallText.NumberAfter(raw, " attached with ") is > 0 and int threads
        )
        {
            AttachedThreads[CallText.NumberAfter(raw, Attached)] = threads;
        }
    }

    private void Apply(Tracee tracee, StraceLine line, bool cut)
    {
        interrupted = null;
        if (line.Call == StraceLine.Signal)
        {
            if (line.Rest.StartsWith("SIGCHLD", StringComparison.Ordinal))
            {
                ReadChildSignal(line.Rest);
            }
        }
        else if (
            line.Call == StraceLine.End
            && CallText.NumberAfter(line.Rest, "superseded by execve in pid ") is > 0 and int thread
        )
        {
            TakeOver(tracees.Latest(thread), tracee);
        }
        else if (line.Call == StraceLine.End)
        {
            tracees.End(tracee, gone: true);
        }
        else
        {
            if (!line.Resumes)
            {
                Begin(tracee, line);
            }

            Continue(tracee, line.Rest, cut);
        }
    }

    private void ReadChildSignal(string fields)
    {
        int child = CallText.NumberAfter(fields, "si_pid=");
        Signalled.Add(child);

        // A child that was only stopped goes on working, and a line that is cut off has no closing brace.
        bool hasEnded =
            !fields.Contains("CLD_STOPPED", StringComparison.Ordinal)
            && !fields.Contains("CLD_CONTINUED", StringComparison.Ordinal);
        if (hasEnded && fields.Contains("si_stime=", StringComparison.Ordinal) && fields.Contains('}'))
        {
            long hundredths =
                (long)CallText.NumberAfter(fields, "si_utime=") + CallText.NumberAfter(fields, "si_stime=");
            ProcessorTimes.Add((child, now, hundredths));
        }
    }

    private void Begin(Tracee tracee, StraceLine line)
    {
        Fork? fork = null;
        if (line.Call is "fork" or "vfork" or "clone" or "clone2" or "clone3")
        {
            Forks.Add(
                fork = new Fork(tracee, now, CallText.HidesFlags(line.Rest) ? null : CallText.MakesThread(line.Rest))
            );
        }
        else if (line.Call is "exit" or "exit_group")
        {
            tracee.ExitCall = line.Call;
            tracees.End(tracee, gone: false);
        }

        tracee.Call = new OpenCall(line.Call, line.Rest, now, fork);
    }

    private void Continue(Tracee tracee, string text, bool cut)
    {
        bool suspended = text.EndsWith(" ...>", StringComparison.Ordinal);
        int? result = suspended ? null : CallText.Result(text);
        interrupted = suspended || result is not null ? null : tracee;
        if (suspended && CallText.NumberAfter(text, "<pid changed to ") is > 0 and int leader)
        {
            TakeOver(tracee, tracees.Latest(leader));
        }

        // A line that is cut off may have lost the last digits of a pid.
        if (result is not { } value || tracee.Call is not { } call || (cut && value > 0))
        {
            return;
        }

        if (call.Fork is { } fork)
        {
            (fork.Child, fork.Returned) = (value, now);
            if (value > 0)
            {
                tracees.Announce(value, fork.Time);
            }
        }
        else if (value == 0)
        {
            Exec(tracee);
        }
        else if (
            call.Name is "wait4" or "waitpid"
            && text.Contains("WIFSIGNALED", StringComparison.Ordinal)
            && tracees.Latest(value) is { Ended: false } killed
        )
        {
            // Where signals are not shown, this is the only sign of its end.
            killed.Last = now;
            tracees.End(killed, gone: false);
        }

        tracee.Call = null;
    }

    /// <summary>A thread's exec has succeeded: the thread is gone, and the program runs under its leader's pid.</summary>
    private void TakeOver(Tracee? thread, Tracee? leader)
    {
        if (thread is not null)
        {
            Exec(thread);
            tracees.End(thread, gone: true);
        }

        if (leader is not null)
        {
            leader.Call = null;
            tracees.Revive(leader);
        }
    }
}
