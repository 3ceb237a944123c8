using System.Runtime.CompilerServices;

namespace TreeSched.Core;

internal enum JobState : byte
{
    Unreleased,
    Waiting,
    Running,
    Finished,
}

/// <summary>
/// Who holds each conflict's resource, and how much work each job has left. One end of every conflict looks after it:
/// the child, for a conflict with a parent. That end reads the other's state directly and keeps a tally there of its
/// own. A lock has a tally of its own. No call therefore visits a job's children or a lock's users, however many they are.
/// </summary>
internal sealed class ResourceTable
{
    /// <summary>The earliest start of a job that must wait for another to stop.</summary>
    public const long Blocked = long.MaxValue;

    private readonly ConflictGraph graph;
    private readonly JobState[] states;
    private readonly Slot[] slots;

    // Whether there are only parents' conflicts and no gaps, so that the slots say everything.
    private readonly bool plain;

    // Kept only where there are gaps or switches: the end of the job's last run, or 0; and when its holders' gaps run out.
    private readonly long[]? lastEnds;
    private readonly long[]? holdersClearAt;

    // Kept only where switches cost: the tick from which the job's latest run does work.
    private readonly long[]? workingFrom;
    private readonly long switchCost;

    // Kept only where an interrupted job keeps its locks: whether the job has begun and not finished.
    private readonly bool[]? keepsLocks;

    // For each lock: how many jobs hold it, and when one last let go.
    private readonly int[] lockHolders;
    private readonly long[] lockEnds;

    /// <summary>Creates a table in which no job has been released.</summary>
    /// <param name="workload">The conflicts and the true lengths.</param>
    /// <param name="outOfOrder">Whether runs will be entered out of time order, so that even a gap of 0 must be remembered.</param>
    public ResourceTable(Workload workload, bool outOfOrder = false)
    {
        graph = workload.Graph;
        states = new JobState[workload.Count];
        slots = GC.AllocateUninitializedArray<Slot>(workload.Count);
        ReadOnlySpan<long> actuals = workload.Actuals;
        ReadOnlySpan<int> parents = graph.Parents;
        for (int job = 0; job < slots.Length; job++)
        {
            slots[job] = new Slot { Left = actuals[job], Parent = parents[job] };
        }

        switchCost = workload.Machine.SwitchCost;
        workingFrom = switchCost > 0 ? new long[slots.Length] : null;
        if (graph.HasGaps || outOfOrder || switchCost > 0)
        {
            (lastEnds, holdersClearAt) = (new long[slots.Length], new long[slots.Length]);
        }

        (lockHolders, lockEnds) = (new int[graph.Locks?.Count ?? 0], new long[graph.Locks?.Count ?? 0]);
        keepsLocks = workload.HasAny(Features.HeldLocks) ? new bool[slots.Length] : null;
        plain = lastEnds is null && graph.HasOnlyParents;
    }

    /// <summary>How many jobs are running.</summary>
    public int Running { get; private set; }

    /// <summary>Says that the job will soon start or stop.</summary>
    public void Expect(int job)
    {
        MemoryHints.Fetch(ref slots[job]);
        MemoryHints.Fetch(ref states[job]);
    }

    /// <summary>The same for what its parent holds, some time after <see cref="Expect"/>.</summary>
    public void ExpectParent(int job) => Expect(Math.Max(0, slots[job].Parent));

    public JobState StateOf(int job) => states[job];

    /// <summary>The true length less the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeftOf(int job, long now) =>
        slots[job].Left - (states[job] == JobState.Running ? now + SwitchLeftOf(job, now) : 0);

    /// <summary>The ticks for which a running job is still being switched to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SwitchLeftOf(int job, long now) => workingFrom is null ? 0 : Math.Max(0, workingFrom[job] - now);

    /// <summary>Whether a job that is not running has run, and so pays for a switch when it resumes in a later tick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool OwesSwitch(int job) => workingFrom is not null && lastEnds![job] > 0;

    /// <summary>When the last of the job's gaps runs out, or <see cref="Blocked"/> while a neighbour runs or keeps a lock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EarliestStart(int job)
    {
        ref Slot slot = ref slots[job];
        return slot.Holders > 0 || (slot.Parent >= 0 && states[slot.Parent] == JobState.Running) ? Blocked
            : plain ? 0
            : ClearOfGapsAndExtras(job);
    }

    /// <summary>When one neighbour, at the given gap, stops keeping others from starting.</summary>
    public long ClearOf(int neighbour, long gap) =>
        states[neighbour] == JobState.Running ? Blocked
        : lastEnds is null || lastEnds[neighbour] == 0 ? 0
        : lastEnds[neighbour] + gap;

    public bool KeepsLocks(int job) => keepsLocks?[job] == true;

    /// <summary>Another job that keeps one of this job's locks, if any does. It reads all their users.</summary>
    public int? KeeperAgainst(int job) =>
        graph
            .LocksOf(job)
            .ToArray()
            .SelectMany(held => graph.Locks!.UsersOf(held).ToArray())
            .Cast<int?>()
            .FirstOrDefault(user => user != job && KeepsLocks(user!.Value));

    public void Release(int job) => states[job] = JobState.Waiting;

    /// <summary>Starts a job. One that stopped in this very tick goes on with the same run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(int job, long now)
    {
        if (OwesSwitch(job) && lastEnds![job] != now)
        {
            workingFrom![job] = now + switchCost;
        }

        Switch(job, now, JobState.Running, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Stop(int job, long now, JobState state) => Switch(job, now, state, -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Switch(int job, long now, JobState state, int holding)
    {
        ref Slot slot = ref slots[job];
        states[job] = state;
        Running += holding;
        slot.Left += holding * (now + SwitchLeftOf(job, now));
        if (slot.Parent >= 0)
        {
            slots[slot.Parent].Holders += holding;
        }

        if (!plain)
        {
            SwitchGapsAndExtras(job, now, holding);
        }
    }

    private long ClearOfGapsAndExtras(int job)
    {
        long earliest = slots[job].Parent is >= 0 and int parent ? ClearOf(parent, graph.ParentGaps[job]) : 0;
        foreach (Conflict extra in graph.ExtrasOwnedBy(job))
        {
            earliest = Math.Max(earliest, ClearOf(extra.Second, extra.Gap));
        }

        int own = (keepsLocks?[job] ?? states[job] == JobState.Running) ? 1 : 0;
        foreach (int held in graph.LocksOf(job))
        {
            earliest = Math.Max(earliest, lockHolders[held] > own ? Blocked : lockEnds[held]);
        }

        return Math.Max(earliest, holdersClearAt?[job] ?? 0);
    }

    private void SwitchGapsAndExtras(int job, long now, int holding)
    {
        long[]? clearAt = holding < 0 ? holdersClearAt : null;
        if (clearAt is not null)
        {
            lastEnds![job] = now;
            if (slots[job].Parent is >= 0 and int parent)
            {
                clearAt[parent] = Math.Max(clearAt[parent], now + graph.ParentGaps[job]);
            }
        }

        foreach ((_, int other, long gap) in graph.ExtrasOwnedBy(job))
        {
            slots[other].Holders += holding;
            clearAt?[other] = Math.Max(clearAt[other], now + gap);
        }

        bool isUnfinished = states[job] != JobState.Finished;
        if (keepsLocks?[job] == isUnfinished)
        {
            return;
        }

        keepsLocks?[job] = isUnfinished;
        foreach (int held in graph.LocksOf(job))
        {
            lockHolders[held] += holding;
            lockEnds[held] = holding < 0 ? Math.Max(lockEnds[held], now) : lockEnds[held];
        }
    }

    /// <summary>All that an event reads of its job, in one cache line.</summary>
    private struct Slot
    {
        /// <summary>The work left; for a running job, the tick at which none will be.</summary>
        public long Left;
        public int Parent;

        /// <summary>How many running jobs look after a conflict with this one.</summary>
        public int Holders;
    }
}
