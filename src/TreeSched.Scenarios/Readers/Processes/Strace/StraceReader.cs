using System.Globalization;

namespace TreeSched.Scenarios;

/// <summary>Reads a log of <c>strace -f</c>, or a folder of <c>strace -ff</c> logs, as a job per process.</summary>
internal static class StraceReader
{
    private const string Command = "strace -f -ttt --seccomp-bpf -e trace=process -o FILE COMMAND";

    /// <summary>Whether some line near the top is a call with a pid, a time or a result.</summary>
    public static bool Recognises(string head) =>
        head.Split('\n', '\r')
            .Any(text =>
                StraceLine.Parse(text) is { Call: not (StraceLine.End or StraceLine.Signal) } line
                && (line.Pid != 0 || line.Stamp.Length > 0 || CallText.Result(line.Rest) is not null)
            );

    public static Workload Read(TextInput text, Import import)
    {
        var log = new StraceLog();
        log.Read(text, filePid: 0);
        return ToWorkload(log, import);
    }

    /// <summary>Whether a file named NAME.PID in the folder is a log, and not a library such as libz.so.1.</summary>
    public static bool RecognisesFolder(string folder)
    {
        try
        {
            using TextInput? text = Directory.EnumerateFiles(folder).FirstOrDefault(path => PidOf(path) > 0)
                is { } first
                ? TextInput.Open(first, CancellationToken.None)
                : null;
            return text is not null && Recognises(text.Head);
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public static Workload ReadFolder(Import import)
    {
        var log = new StraceLog();
        foreach ((string path, int pid) in LogsIn(import))
        {
            using var text = TextInput.Open(path, import.Cancellation);
            log.Read(text, pid);
        }

        return log.Clock.IsRelative
            ? throw new InputException(
                import.Path,
                "the times of -r cannot be lined up across the files of -ff; record again with -ttt"
            )
            : ToWorkload(log, import);
    }

    private static List<(string Path, int Pid)> LogsIn(Import import)
    {
        string[] files;
        try
        {
            files = Directory.GetFiles(import.Path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw InputException.OfFile(import.Path, failure, writing: false);
        }

        List<(string Path, int Pid)> logs =
        [
            .. files
                .Select(path => (Path: path, Pid: PidOf(path)))
                .Where(file => file.Pid > 0)
                .OrderBy(file => file.Pid),
        ];
        string[] prefixes =
        [
            .. logs.Select(file => Path.GetFileNameWithoutExtension(Gunzip.Unpacked(file.Path)))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
        if (prefixes.Length != 1)
        {
            throw new InputException(
                import.Path,
                prefixes.Length == 0
                    ? "this folder has no files named NAME.PID, as strace -ff writes; give a file, the folder of such logs, or one with a build.ninja"
                    : $"this folder holds the logs of both {Excerpt.Quote(prefixes[0])} and {Excerpt.Quote(prefixes[1])}; keep one recording in a folder"
            );
        }

        if (files.Length > logs.Count)
        {
            import.Note($"skipped {Excerpt.Count(files.Length - logs.Count, "file")} not named {prefixes[0]}.PID");
        }

        return logs;
    }

    private static int PidOf(string path) =>
        int.TryParse(
            Path.GetExtension(Gunzip.Unpacked(path).AsSpan()).TrimStart('.'),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out int pid
        )
            ? pid
            : 0;

    private static Workload ToWorkload(StraceLog log, Import import)
    {
        string label = TextInput.LabelOf(import.Path);
        if (log.Tracees.Count == 0 && log.Untimed is var (line, stamp))
        {
            string cause =
                stamp.Length == 0
                    ? "the log has no times"
                    : "the log's times are whole seconds, too coarse for lengths";
            throw new InputException(
                Directory.Exists(import.Path) ? label : $"{label}:{line}",
                $"{cause}; record again with -ttt: {Command}"
            );
        }

        if (Refusal(log) is { } refusal)
        {
            throw new InputException(label, $"{refusal}: {Command}");
        }

        if (log.SkippedLines > 0)
        {
            import.Note(
                $"skipped {Excerpt.Count(log.SkippedLines, "line")} with no timed event of strace's, from {log.FirstSkipped}"
            );
        }

        import.NoteCount(log.Clock.StepsBack, "line", "the clock runs back on {0}, which kept the latest time seen");
        ProcessTree tree = new(log);
        if (tree.IsInPidNamespace)
        {
            throw new InputException(
                label,
                "forks return pids that no line has, as in a PID namespace, so parents and children cannot be joined; record again with --pidns-translation"
            );
        }

        List<Lifetime> processes = tree.Lifetimes(import);
        try
        {
            Workload workload = Recording.ToWorkload(processes, "processes", import);
            if (import.Findings.Recorded is { } recorded)
            {
                long duration = processes.Max(process => process.End) - processes.Min(process => process.Start);
                import.Findings.Recorded = Recorded.OfOneRun(duration, import.Tick) with
                {
                    MeanFlow = recorded.MeanFlow,
                };
                import.Findings.OrderIsObserved = true;
                import.NoteCount(
                    processes.Count(process => process.ProcessorTime is null),
                    "process",
                    $"the log has no processor time for {{0}} of {processes.Count:N0}, so their sleeps count as work, and their work beside a child or on further threads is missed. The first gets one if it is run as sh -c 'COMMAND; true'"
                );
            }

            return workload;
        }
        catch (WorkloadException broken)
        {
            throw new InputException($"{label}: process {processes[broken.Index].Id}", broken.Message);
        }
    }

    private static string? Refusal(StraceLog log) =>
        log.Tracees.Count == 0 ? "there is no line of strace's here; record with"
        : log.Forks.Count == 0
        && (log.Tracees.Count > Math.Max(1, log.AttachedThreads.Values.Sum()) || log.Signalled.Count > 0)
            ? "the log has several processes but no fork or clone calls, so no tree; record again with -e trace=process"
        : !log.ShowsPids && log.Forks.Exists(fork => fork is { Child: > 0, MakesThread: not true })
            ? "the log does not follow child processes; give the whole folder if it is one file of -ff, or record again with -f"
        : null;
}
