namespace TreeSched.Core;

/// <summary>
/// Takes the waiting jobs by priority and starts each that nothing blocks. A job is looked
/// at only when it arrives, a neighbour finishes or a gap runs out, so a whole run reads each conflict twice.
/// Those that find no core stay in the queue.
/// </summary>
internal abstract class PriorityPolicy : IPolicy
{
    private Candidates candidates = null!;
    private bool[] isQueued = [];
    private long[]? alarms;

    public abstract SchedulerInfo Info { get; }

    protected Machine Machine { get; private set; } = null!;

    public virtual void Begin(Machine machine, SchedulerOptions options) =>
        (Machine, candidates, isQueued, alarms) = (machine, new(machine.Capacity), new bool[machine.Capacity], null);

    public virtual void Arrived(int job) => Consider(job);

    public virtual void Woken(int tag) => Consider(tag);

    public virtual void Finished(int job) => ConsiderNeighbours(job);

    public virtual void Decide()
    {
        while (Machine.HasFreeCore && candidates.TryTake(out int job))
        {
            isQueued[job] = false;
            if (Machine.CanStart(job) && MayStart(job))
            {
                Machine.Start(job);
                Started(job);
            }
            else if (Machine.Spec.Cores is not null && Machine.EarliestStart(job) > Machine.Now)
            {
                // While it waited for a core, a neighbour may have run and left a gap.
                Consider(job);
            }
        }
    }

    /// <summary>The job's place in the queue; smaller goes first.</summary>
    protected abstract long PriorityOf(int job);

    /// <summary>Whether the policy itself lets the job start. One that it holds back must be considered again.</summary>
    protected virtual bool MayStart(int job) => true;

    protected virtual void Started(int job) { }

    protected void ConsiderNeighbours(int job)
    {
        foreach (int neighbour in Machine.NeighboursOf(job))
        {
            Consider(neighbour);
        }
    }

    /// <summary>Puts a job up for this tick's decision, or for the tick at which its gaps run out.</summary>
    protected void Consider(int job)
    {
        long earliest = Machine.IsWaiting(job) && !isQueued[job] ? Machine.EarliestStart(job) : Machine.Blocked;
        if (earliest == Machine.Now)
        {
            isQueued[job] = true;
            candidates.Add(PriorityOf(job), job);
        }
        else if (earliest != Machine.Blocked && (alarms ??= new long[Machine.Capacity])[job] != earliest)
        {
            alarms[job] = earliest;
            Machine.WakeAt(earliest, job);
        }
    }
}
