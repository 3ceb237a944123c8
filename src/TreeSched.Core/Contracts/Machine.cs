using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// What a policy sees and steers. It shows a job only from its arrival, and never a true length: asking about a job
/// that has not arrived fails the run.
/// </summary>
public sealed class Machine
{
    /// <summary>What <see cref="EarliestStart"/> gives while a neighbour runs, or keeps a lock that the job needs.</summary>
    public const long Blocked = ResourceTable.Blocked;

    private readonly Workload workload;
    private readonly ResourceTable resources;
    private readonly Adjacency stated;
    private readonly int cores;
    private readonly long[] arrivals;
    private readonly List<int>? arrived;
    private readonly int?[]? freers;

    internal Machine(Workload workload, Knowledge knows, CancellationToken cancellation)
    {
        Knows = knows;
        (this.workload, Capacity) = (workload, workload.Count);
        resources = new ResourceTable(workload);
        arrived = workload.Precedence.IsEmpty ? null : new(Capacity);
        freers = arrived is null ? null : new int?[Capacity];
        stated = workload.Graph.Stated.Adjacency;
        (Cancellation, cores) = (cancellation, workload.Machine.Cores ?? int.MaxValue);
        arrivals = arrived is null ? workload.Columns.Releases : new long[Capacity];
    }

    /// <summary>The current tick.</summary>
    public long Now { get; internal set; }

    /// <summary>One more than the largest job index, for sizing arrays.</summary>
    public int Capacity { get; }

    /// <summary>What a job pays for its finish time.</summary>
    public CostFunction Cost => workload.Cost;

    /// <summary>The cores, whether forks are causal, the cost of a switch, and whether locks are held.</summary>
    public MachineSpec Spec => workload.Machine;

    /// <summary>How many jobs are running.</summary>
    public int Running => resources.Running;

    /// <summary>Whether one more job may run.</summary>
    public bool HasFreeCore => resources.Running < cores;

    /// <summary>Signals that the run has been stopped. Only a long decision needs to look.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>The messages that a distributed policy has sent; null for any other.</summary>
    internal long? Messages { get; set; }

    /// <summary>What the policy has said that it knows.</summary>
    internal Knowledge Knows { get; set; }

    internal bool IsDeciding { get; set; }

    /// <summary>The jobs started in this tick.</summary>
    internal List<int> Started { get; } = [];

    /// <summary>The jobs that finished or were interrupted in this tick.</summary>
    internal List<int> Stopped { get; } = [];

    /// <summary>The wake-ups asked for in this tick, each a tick and a tag.</summary>
    internal List<KeyedJob> Alarms { get; } = [];

    /// <summary>The estimated workload, for a policy that knows graphs. It may use only the groups that have been released.</summary>
    internal Workload Graphs =>
        Knows >= Knowledge.Graph
            ? workload.AsEstimated
            : throw new InvalidOperationException("The policy knows no graphs.");

    /// <summary>The jobs that are no delays.</summary>
    internal int WorkCount => workload.WorkCount;

    internal Locks? Locks => workload.Graph.Locks;

    /// <summary>The conflicts between jobs that have arrived, which are listed only for a policy that asks.</summary>
    private KnownConflicts Conflicts => field ??= new KnownConflicts(workload, resources, arrived);

    /// <summary>The job's estimated length.</summary>
    public long LengthOf(int job) => workload.Lengths[Known(job)];

    /// <summary>The job's release, from which its flow counts.</summary>
    public long ReleaseOf(int job) => workload.Releases[Known(job)];

    /// <summary>The tick at which the job arrived: its release, or if later its fork or the end of the last job that it comes after.</summary>
    public long ArrivalOf(int job) => arrivals[Known(job)];

    /// <summary>The ticks of switching that come before the job's work: those left if it runs, else those of resuming it later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SwitchOf(int job) =>
        IsRunning(Known(job)) ? resources.SwitchLeftOf(job, Now)
        : resources.OwesSwitch(job) ? Spec.SwitchCost
        : 0;

    /// <summary>The job's factor in the objective.</summary>
    public int WeightOf(int job) => workload.Weights[Known(job)];

    /// <summary>The estimated length less the work done. It is zero or less for a job that overruns its estimate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long RemainingOf(int job) =>
        resources.LeftOf(Known(job), Now) + (workload.HasActuals ? workload.Lengths[job] - workload.Actuals[job] : 0);

    /// <summary>Whether the job has arrived, is unfinished and is not running.</summary>
    public bool IsWaiting(int job) => resources.StateOf(job) == JobState.Waiting;

    /// <summary>Whether the job is running.</summary>
    public bool IsRunning(int job) => resources.StateOf(job) == JobState.Running;

    /// <summary>The jobs that conflict with this one and have arrived, finished ones included.</summary>
    public ReadOnlySpan<int> NeighboursOf(int job) => Conflicts.NeighboursOf(Known(job));

    /// <summary>The gaps to the jobs of <see cref="NeighboursOf"/>, in the same order.</summary>
    public ReadOnlySpan<long> GapsOf(int job) => Conflicts.GapsOf(Known(job));

    /// <summary>The first tick from now at which all gaps allow the job to start, or <see cref="Blocked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EarliestStart(int job) => Math.Max(Now, resources.EarliestStart(Known(job)));

    /// <summary>Whether the job is waiting and neither a conflict nor the lack of a core keeps it from starting now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanStart(int job) => IsWaiting(job) && HasFreeCore && EarliestStart(job) == Now;

    /// <summary>Runs a waiting job from now until it finishes or is stopped. Call it from <see cref="IPolicy.Decide"/>.</summary>
    public void Start(int job)
    {
        if (!IsDeciding || !IsWaiting(Known(job)))
        {
            throw Misuse(job, "started", "waiting");
        }

        resources.Start(job, Now);
        Started.Add(job);
    }

    /// <summary>Interrupts a job that has run for at least a tick. Call it from <see cref="IPolicy.Decide"/>.</summary>
    public void Stop(int job)
    {
        if (!IsDeciding || !IsRunning(Known(job)))
        {
            throw Misuse(job, "stopped", "running");
        }

        resources.Stop(job, Now, JobState.Waiting);
        Stopped.Add(job);
    }

    /// <summary>Asks for <see cref="IPolicy.Woken"/> and a decision at a later tick.</summary>
    /// <param name="tick">A tick after <see cref="Now"/>.</param>
    /// <param name="tag">Any number from 0 up, handed back at the wake-up.</param>
    public void WakeAt(long tick, int tag = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(tick, Now);
        ArgumentOutOfRangeException.ThrowIfNegative(tag);
        Alarms.Add(new KeyedJob(tick, tag));
    }

    /// <summary>Says that the job will soon be looked at.</summary>
    internal void Expect(int job)
    {
        resources.Expect(job);
        MemoryHints.Fetch(ref stated.Starts[job]);
    }

    /// <summary>
    /// The jobs in conflict with this one, less those that only share a lock. Some may be yet to arrive, so a policy must pass
    /// over all that neither wait nor run.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<int> StatedNeighboursOf(int job) => stated.NeighboursOf(Known(job));

    /// <summary>The work that the job has done.</summary>
    internal long WorkOf(int job) => workload.Actuals[job] - resources.LeftOf(job, Now);

    /// <summary>The job whose fork or finish made this one arrive, if any did.</summary>
    internal int? FreerOf(int job) => freers?[job];

    internal void NoteFreer(int job, int? freer) => freers?[job] = freer;

    internal string IdOf(int job) => workload.IdOf(Known(job));

    /// <summary>What a job's own row says of it, besides its numbers.</summary>
    internal (string? Parent, string? Name, string? Group, string[] Locks) LabelsOf(int job) =>
        (
            workload.Graph.Parents[Known(job)] is >= 0 and int parent ? workload.IdOf(parent) : null,
            workload.NameOf(job),
            workload.GroupOf(job),
            [.. workload.LocksOf(job)]
        );

    /// <summary>Whether the job has begun, and holds its locks until it ends.</summary>
    internal bool KeepsLocks(int job) => resources.KeepsLocks(job);

    internal int? KeeperAgainst(int job) => resources.KeeperAgainst(job);

    internal void Release(int job)
    {
        resources.Release(job);
        if (arrived is not null)
        {
            arrivals[job] = Now;
            arrived.Add(job);
        }
    }

    /// <summary>The work that the job must still do. This reads the true length, so it is for the engine alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long TrueRemainingOf(int job) => resources.LeftOf(job, Now);

    internal void Finish(int job)
    {
        resources.Stop(job, Now, JobState.Finished);
        Stopped.Add(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Known(int job) =>
        (uint)job < Capacity && resources.StateOf(job) != JobState.Unreleased ? job : throw Unknown(job);

    private InvalidScheduleException Unknown(int job) =>
        new(
            (uint)job >= Capacity ? $"job number {job}, which does not exist, is used at tick {Now}"
            : workload.IsDelay(job) ? $"the delay '{workload.IdOf(job)}' is used at tick {Now}"
            : workload.Releases[job] <= Now && !workload.AfterOf(job).IsEmpty
                ? $"'{workload.IdOf(job)}' is used at tick {Now}, before it has arrived"
            : workload.Releases[job] <= Now
                ? $"'{workload.IdOf(job)}' is used at tick {Now}, before its parent has forked it"
            : $"'{workload.IdOf(job)}' is used at tick {Now}, before its release at tick {workload.Releases[job]}"
        );

    private InvalidScheduleException Misuse(int job, string done, string state) =>
        new(
            $"'{workload.IdOf(Known(job))}' is {done} at tick {Now} {(IsDeciding ? $"while it is not {state}" : "outside Decide")}"
        );
}
