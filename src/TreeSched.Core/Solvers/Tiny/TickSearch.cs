namespace TreeSched.Core;

/// <summary>
/// The exact optimum of a few short tasks that advance by one step a tick, as jobs with free interruptions and packets do. It keeps
/// the cheapest way to each state, tick by tick. To take a step sooner never hurts, so it tries only the sets of tasks that
/// no other could join.
/// </summary>
/// <param name="lengths">Each task's steps.</param>
internal abstract class TickSearch(long[] lengths)
{
    public const int MostTasks = 8;

    // A state has a byte for each task.
    private const int MostSteps = byte.MaxValue;

    /// <summary>The sets that have been looked at.</summary>
    public long Work { get; private set; }

    /// <summary>The most tasks that advance in one tick.</summary>
    protected virtual int Capacity => MostTasks;

    /// <summary>The least cost and, for each task, the ticks of its steps; null if that takes more work.</summary>
    public (Int128 Cost, List<long>[] Ticks)? Solve(long mostWork)
    {
        if (
            lengths.Length > MostTasks
            || lengths.Max() > MostSteps
            || lengths.Aggregate(1.0, (states, steps) => states * (steps + 1)) > mostWork
        )
        {
            return null;
        }

        ulong end = lengths.Select((steps, task) => (ulong)steps << (8 * task)).Aggregate((all, one) => all | one);
        Dictionary<ulong, Way> ways = new() { [0] = new Way(0, 0, 0, null) };
        Way? best = null;
        for (long tick = Enumerable.Range(0, lengths.Length).Min(ReleaseOf); ways.Count > 0; tick++)
        {
            Dictionary<ulong, Way> next = [];
            foreach ((ulong state, Way way) in ways)
            {
                if (Work > mostWork)
                {
                    return null;
                }

                foreach (int set in FullSets(state, tick))
                {
                    (ulong after, Int128 cost) = Advance(state, way.Cost, set, tick);
                    if (!(best?.Cost <= cost) && !(next.GetValueOrDefault(after)?.Cost <= cost))
                    {
                        next[after] = new Way(cost, tick, set, way);
                    }
                }
            }

            best = next.Remove(end, out Way? finished) ? finished : best;
            ways = next;
        }

        List<long>[] ticks = [.. lengths.Select(_ => new List<long>())];
        for (Way? way = best; way is not null; way = way.Before)
        {
            foreach (int task in TasksIn(way.Set))
            {
                ticks[task].Insert(0, way.Tick);
            }
        }

        return (best!.Cost, ticks);
    }

    protected static int StepsDone(ulong state, int task) => (byte)(state >> (8 * task));

    protected abstract long ReleaseOf(int task);

    /// <summary>Whether a task that is released waits for no other's progress.</summary>
    protected virtual bool IsReady(int task, ulong state) => true;

    /// <summary>Whether the next steps of two tasks cannot share a tick.</summary>
    protected abstract bool Clash(int first, int second, ulong state);

    /// <summary>It is at least 0, and never falls with the tick.</summary>
    protected abstract Int128 CostOf(int task, long finish);

    private IEnumerable<int> TasksIn(int set) =>
        Enumerable.Range(0, lengths.Length).Where(task => ((set >> task) & 1) == 1);

    private (ulong State, Int128 Cost) Advance(ulong state, Int128 cost, int set, long tick)
    {
        foreach (int task in TasksIn(set))
        {
            state += 1UL << (8 * task);
            cost += StepsDone(state, task) == lengths[task] ? CostOf(task, tick + 1) : 0;
        }

        return (state, cost);
    }

    private List<int> FullSets(ulong state, long tick)
    {
        int[] ready =
        [
            .. TasksIn(-1)
                .Where(task =>
                    StepsDone(state, task) < lengths[task] && ReleaseOf(task) <= tick && IsReady(task, state)
                ),
        ];
        int[] barred =
        [
            .. ready.Select(task => ready.Sum(other => other == task || Clash(task, other, state) ? 1 << other : 0)),
        ];
        bool MayJoin(int place, int set) => (barred[place] & set) == 0 && int.PopCount(set) < Capacity;
        List<int> sets = [0];
        for (int place = 0; place < ready.Length; place++)
        {
            sets.AddRange([.. sets.Where(set => MayJoin(place, set)).Select(set => set | (1 << ready[place]))]);
        }

        Work += sets.Count + (ready.Length * ready.Length);
        return sets.FindAll(set => !Enumerable.Range(0, ready.Length).Any(place => MayJoin(place, set)));
    }

    /// <summary>The set that advanced in a tick, after those before it.</summary>
    private sealed record Way(Int128 Cost, long Tick, int Set, Way? Before);
}
