namespace TreeSched.Scenarios;

/// <summary>
/// Says which tracee a line is about. On standard error strace leaves the pid out while only one tracee lives, so the
/// first one has no pid until a line shows one that no fork accounts for.
/// </summary>
internal sealed class TraceeTable
{
    private readonly Dictionary<int, Tracee> latest = [];
    private readonly SortedSet<int> running = [];
    private readonly SortedSet<int> awaited = [];
    private Tracee? lastEnded;

    public List<Tracee> All { get; } = [];

    /// <summary>Forgets who is alive, since each file of -ff stands alone.</summary>
    public void BeginFile()
    {
        latest.Clear();
        running.Clear();
        awaited.Clear();
        lastEnded = null;
    }

    public Tracee? Latest(int pid) => latest.GetValueOrDefault(pid);

    /// <summary>Records that the pid belongs to a tracee made at the given time or later.</summary>
    public void Announce(int pid, long time)
    {
        if (Latest(pid) is { } known && known.First >= time)
        {
            return;
        }

        if (latest.Remove(pid, out Tracee? earlier))
        {
            End(earlier, gone: true);
        }

        awaited.Add(pid);
    }

    public void End(Tracee tracee, bool gone)
    {
        (tracee.Ended, tracee.Gone, lastEnded) = (true, gone, tracee);
        running.Remove(tracee.Number);
    }

    /// <summary>Records that another thread's exec has taken over this tracee's pid.</summary>
    public void Revive(Tracee tracee)
    {
        tracee.Ended = false;
        running.Add(tracee.Number);
    }

    public Tracee Of(int pid, StraceLine line, long time)
    {
        // After its exit call a tracee has only the rest of that call and its end to report.
        bool continues = line.Resumes || line.Call == StraceLine.End;
        Tracee? tracee =
            pid != 0 ? Latest(pid) ?? ClaimUnnamed(pid, line)
            : running.Count > 0 ? All[running.Min]
            : lastEnded is { Gone: true } && line.Call == StraceLine.End ? All.FindLast(one => !one.Gone)
            : lastEnded;
        if (tracee is null || tracee.Gone || (tracee.Ended && !continues))
        {
            tracee = new Tracee(All.Count, pid == 0 ? awaited.Min : pid, time);
            All.Add(tracee);
            running.Add(tracee.Number);
            awaited.Remove(tracee.Pid);
            latest[tracee.Pid] = tracee;
        }

        tracee.Last = time;
        return tracee;
    }

    private Tracee? ClaimUnnamed(int pid, StraceLine line)
    {
        // While its fork is unfinished, a fresh call from a new pid is the child's.
        if (
            Latest(0) is not { Gone: false } unnamed
            || awaited.Contains(pid)
            || (unnamed.Call?.Fork is not null && !line.Resumes)
        )
        {
            return null;
        }

        latest.Remove(0);
        unnamed.Pid = pid;
        return latest[pid] = unnamed;
    }
}
