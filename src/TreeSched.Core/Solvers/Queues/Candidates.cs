using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>A job's place in an order: by key, then by file order.</summary>
internal readonly record struct Place(long Key, int Job) : IComparable<Place>
{
    public int CompareTo(Place other) => Key != other.Key ? Key.CompareTo(other.Key) : Job - other.Job;
}

/// <summary>The jobs to look at in one tick, taken by rising key with ties in file order. More may join on the way, and those not taken stay for the next.</summary>
/// <param name="capacity">The most that are likely in one tick.</param>
internal sealed class Candidates(int capacity)
{
    private readonly List<KeyedJob> gathered = new(capacity);
    private readonly PriorityQueue<int, Place> latecomers = new();
    private int taken = -1;

    public void Add(long key, int job)
    {
        if (taken < 0)
        {
            gathered.Add(new KeyedJob(key, job));
        }
        else
        {
            latecomers.Enqueue(job, new Place(key, job));
        }
    }

    /// <summary>Takes the next job if it comes before the limit. When none is left, gathering for the next tick begins.</summary>
    public bool TryTake(out int job, Place? limit = null)
    {
        if (taken < 0)
        {
            Sort(CollectionsMarshal.AsSpan(gathered));
            taken = 0;
        }

        bool isLate = latecomers.TryPeek(out job, out Place next);
        if (
            taken < gathered.Count
            && new Place(gathered[taken].Key, gathered[taken].Job) is var first
            && !(isLate && next.CompareTo(first) < 0)
        )
        {
            (next, job, isLate) = (first, first.Job, false);
        }
        else if (!isLate)
        {
            gathered.Clear();
            taken = -1;
            return false;
        }

        if (limit is { } end && next.CompareTo(end) >= 0)
        {
            return false;
        }

        _ = isLate ? latecomers.Dequeue() : taken++;
        return true;
    }

    private static void Sort(Span<KeyedJob> jobs)
    {
        if (jobs.Length > 1)
        {
            RadixSort.Sort(MemoryMarshal.Cast<KeyedJob, InFileOrder>(jobs));
            RadixSort.Sort(jobs);
        }
    }

    private readonly record struct InFileOrder(KeyedJob Entry) : IKeyed
    {
        public long Key => Entry.Job;
    }
}
