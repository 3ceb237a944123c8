using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// Each core has a deque, which gets what its job forks or frees, and from which it takes the newest. What no job frees, such
/// as a new group or what follows a delay, joins a common queue. A core with an empty deque takes from that queue, or else
/// steals the oldest job of any other.
/// </summary>
internal sealed class WorkStealingPolicy : PriorityPolicy, ICandidates, IBuiltIn
{
    private const int Common = -1;

    // A job in a deque is in two lists. An entry counts for as long as it is the job's latest and has not been taken.
    private readonly List<Stack<Entry>> deques = [];
    private readonly Queue<Entry> oldest = [];
    private readonly Queue<Entry> common = [];

    // Only a core whose job has just finished can be free and have jobs in its deque.
    private readonly Queue<int> justFreed = [];
    private readonly Stack<int> idle = [];
    private readonly List<int> waiters = [];
    private int[] coreOf = [];
    private long[] tickets = [];
    private long lastTicket;
    private int addingTo;

    public override SchedulerInfo Info { get; } =
        new("work-stealing", "Each core runs the newest job that it freed; an idle one steals the oldest")
        {
            Understands = Features.Queued,
            Knows = Knowledge.Nothing,
        };

    public override void Begin(Machine machine, SchedulerOptions options)
    {
        base.Begin(machine, options);
        (coreOf, tickets) = (new int[machine.Capacity], new long[machine.Capacity]);
        addingTo = Common;
        deques.Clear();
        oldest.Clear();
        common.Clear();
        justFreed.Clear();
        idle.Clear();
    }

    public override void Arrived(int job)
    {
        addingTo = Machine.FreerOf(job) is { } freer ? coreOf[freer] : Common;
        base.Arrived(job);
        addingTo = Common;
    }

    public override void Finished(int job)
    {
        addingTo = coreOf[job];
        justFreed.Enqueue(addingTo);
        base.Finished(job);
        addingTo = Common;
    }

    public void Add(long key, int job)
    {
        tickets[job] = ++lastTicket;
        Entry entry = new(job, lastTicket);
        if (addingTo == Common)
        {
            common.Enqueue(entry);
        }
        else
        {
            deques[addingTo].Push(entry);
            oldest.Enqueue(entry);
        }
    }

    public bool TryTake(out int job)
    {
        while (justFreed.TryPeek(out int core))
        {
            while (deques[core].TryPop(out Entry newest))
            {
                if (TryClaim(newest, out job))
                {
                    return true;
                }
            }

            idle.Push(justFreed.Dequeue());
        }

        while (common.TryDequeue(out Entry next) || oldest.TryDequeue(out next))
        {
            if (TryClaim(next, out job))
            {
                return true;
            }
        }

        job = -1;
        return false;
    }

    protected override ICandidates NewCandidates() => this;

    protected override long PriorityOf(int job) => Machine.ArrivalOf(job);

    /// <summary>By their tick of arrival and then by row, so that the newest is on top.</summary>
    protected override ReadOnlySpan<int> WaitersOf(int job)
    {
        waiters.Clear();
        foreach (int neighbour in base.WaitersOf(job))
        {
            if (Machine.IsWaiting(neighbour))
            {
                waiters.Add(neighbour);
            }
        }

        return waiters.Count > 1
            ? RadixSort.SortedBy([.. waiters], Machine.ArrivalOf)
            : CollectionsMarshal.AsSpan(waiters);
    }

    protected override void Started(int job)
    {
        if (!justFreed.TryDequeue(out coreOf[job]) && !idle.TryPop(out coreOf[job]))
        {
            coreOf[job] = deques.Count;
            deques.Add([]);
        }
    }

    private bool TryClaim(Entry entry, out int job)
    {
        job = entry.Job;
        if (tickets[job] != entry.Ticket)
        {
            return false;
        }

        tickets[job] = 0;
        return true;
    }

    private readonly record struct Entry(int Job, long Ticket);
}
