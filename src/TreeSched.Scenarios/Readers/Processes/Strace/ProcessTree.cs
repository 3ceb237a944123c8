using System.Globalization;
using System.Runtime.InteropServices;

namespace TreeSched.Scenarios;

/// <summary>Joins each tracee to the fork that made it, and folds threads into the owning process.</summary>
internal sealed class ProcessTree
{
    private readonly List<Process> processes = [];
    private readonly Process?[] processOf;
    private readonly Dictionary<int, Fork> unmatched = [];
    private readonly List<Fork> neverReturned = [];
    private readonly List<Fork> unseen = [];
    private readonly StraceLog log;
    private readonly long logEnd;
    private Process? attached;
    private int attachedLeft;
    private int guessed;
    private int threads;
    private int inferred;

    /// <summary>Sweeps forks and tracees together in order of time, so that a reused pid meets the right fork.</summary>
    public ProcessTree(StraceLog log)
    {
        (this.log, processOf) = (log, new Process?[log.Tracees.Count]);
        attachedLeft = log.AttachedThreads.Count == 1 ? log.AttachedThreads.Values.Single() - 1 : 0;
        logEnd = log.Tracees.Max(tracee => tracee.Last);
        var forks = new Queue<Fork>(log.Forks.OrderBy(fork => fork.Time));
        foreach (Tracee tracee in log.Tracees.OrderBy(tracee => tracee.First))
        {
            while (
                forks.TryPeek(out Fork? fork) && fork.Time <= tracee.First && processOf[fork.Caller.Number] is not null
            )
            {
                Await(forks.Dequeue());
            }

            Place(tracee, ForkOf(tracee));
        }

        while (forks.TryDequeue(out Fork? fork))
        {
            Await(fork);
        }

        unseen.AddRange(unmatched.Values);
        int leastPid = log.Tracees.Select(tracee => tracee.Pid).Where(pid => pid > 0).DefaultIfEmpty().Min();
        IsInPidNamespace =
            processes.Count(process => process.Parent is null) > Math.Max(1, log.AttachedThreads.Count)
            && unseen.Exists(fork => fork.Child < leastPid);
        unseen.RemoveAll(fork => fork.MakesThread == true);
        foreach (Fork fork in unseen.OrderBy(fork => fork.Child))
        {
            processes.Add(new Process(fork.Child, processOf[fork.Caller.Number], fork.Time) { Ended = true });
        }
    }

    /// <summary>Whether processes appear without a fork while forks return pids below all those of the log.</summary>
    public bool IsInPidNamespace { get; }

    /// <summary>The processes in the order of their forks. Adds a note for each thing merged or assumed.</summary>
    public List<Lifetime> Lifetimes(Import import)
    {
        AddProcessorTimes();
        List<Lifetime> lifetimes = new(processes.Count);
        Dictionary<int, int> uses = [];
        foreach (Process process in processes.OrderBy(process => process.Start))
        {
            int use = ++CollectionsMarshal.GetValueRefOrAddDefault(uses, process.Pid, out _);
            string id =
                (process.Pid == 0 ? "root" : process.Pid.ToString(CultureInfo.InvariantCulture))
                + (use > 1 ? $"#{use}" : "");
            int parent = process.Parent?.Position ?? -1;
            process.Position = lifetimes.Count;
            lifetimes.Add(
                new Lifetime(
                    id,
                    process.Program.Name ?? (parent < 0 ? null : lifetimes[parent].Name),
                    parent,
                    process.Start,
                    process.Ended ? process.End : logEnd
                )
                {
                    Trace = "command",
                    ProcessorTime = process.ProcessorTime,
                    FurtherThreads = process.FurtherThreads,
                }
            );
        }

        import.NoteCount(threads, "thread", "folded {0} into their processes");
        import.NoteCount(
            processes.Count - uses.Count,
            "process",
            "gave an id such as 123#2 to {0} whose pid had been used before"
        );
        import.NoteCount(
            processes.Count(process => !process.Ended),
            "process",
            "the log shows no end for {0}, taken to last until its final line"
        );
        import.NoteCount(
            guessed,
            "clone",
            "the log shows no flags for {0}; a child that ran no program and did not end as a process does was taken for a thread"
        );
        import.NoteCount(inferred, "fork", "the log lacks the result of {0}; the next new pid was taken as the child");
        import.NoteCount(unseen.Count, "forked process", "the log has no line for {0}, given no time of their own");
        import.NoteCount(
            processes.Count(process => process.Parent is null) - 1,
            "process",
            "the log shows no fork for {0} besides the first, kept as further roots; if strace attached with -p, they may be threads, which this log cannot tell"
        );
        return lifetimes;
    }

    /// <summary>The log's counts are rounded down, so half of one is added. Each goes to the last process with its pid by then.</summary>
    private void AddProcessorTimes()
    {
        const long Hundredth = 10_000_000;
        Queue<Process> later = new(processes.OrderBy(process => process.Start));
        Dictionary<int, Process> latest = [];
        foreach ((int pid, long time, long hundredths) in log.ProcessorTimes.OrderBy(signal => signal.Time))
        {
            while (later.TryPeek(out Process? next) && next.Start <= time)
            {
                latest[next.Pid] = later.Dequeue();
            }

            latest.GetValueOrDefault(pid)?.ProcessorTime = (hundredths * Hundredth) + (Hundredth / 2);
        }
    }

    private void Await(Fork fork)
    {
        if (fork.Child == CallText.NeverReturned)
        {
            neverReturned.Add(fork);
        }
        else if (fork.Child > 0)
        {
            if (unmatched.Remove(fork.Child, out Fork? earlier))
            {
                unseen.Add(earlier);
            }

            unmatched[fork.Child] = fork;
        }
    }

    private Fork? ForkOf(Tracee tracee)
    {
        // A log that is cut off may show a child but not the result of its fork. One open fork leaves no doubt.
        if (!unmatched.Remove(tracee.Pid, out Fork? fork) && neverReturned is [var only])
        {
            fork = only;
            neverReturned.Clear();
            inferred++;
        }

        return fork;
    }

    private bool SeemsAThread(Tracee tracee) =>
        tracee is { ExitCall: not "exit_group", Program.Name: null } && !log.Signalled.Contains(tracee.Pid);

    private void Place(Tracee tracee, Fork? fork)
    {
        Process? caller = fork is null ? null : processOf[fork.Caller.Number];
        Process process;
        guessed += fork is { MakesThread: null } ? 1 : 0;
        if (caller is not null && (fork!.MakesThread ?? SeemsAThread(tracee)))
        {
            process = caller;
            threads++;
            process.FurtherThreads++;
        }
        else if (
            fork is null
            && log.AttachedThreads.Keys.ToArray() is [int leader]
            && (tracee.Pid == leader || attachedLeft-- > 0)
        )
        {
            // The threads that a process had when strace attached to it have no fork.
            if (attached is null)
            {
                processes.Add(attached = new Process(leader, null, tracee.First));
            }

            (process, threads) = (attached, threads + (tracee.Pid == leader ? 0 : 1));
        }
        else
        {
            // The fork call is the parent's work until the log shows that the child exists.
            processes.Add(
                process = new Process(tracee.Pid, caller, Math.Min(fork?.Returned ?? long.MaxValue, tracee.First))
            );
        }

        processOf[tracee.Number] = process;

        // Whichever thread was heard from last tells whether the process ended.
        if (tracee.Last >= process.End)
        {
            (process.End, process.Ended) = (tracee.Last, tracee.Ended);
        }

        if (tracee.Program.Time > process.Program.Time)
        {
            process.Program = tracee.Program;
        }
    }

    private sealed class Process(int pid, Process? parent, long start)
    {
        public int Pid { get; } = pid;

        public Process? Parent { get; } = parent;

        public long Start { get; } = start;

        public long End { get; set; } = start;

        public bool Ended { get; set; }

        public (string? Name, long Time) Program { get; set; } = (null, long.MinValue);

        public long? ProcessorTime { get; set; }

        public int FurtherThreads { get; set; }

        public int Position { get; set; }
    }
}
