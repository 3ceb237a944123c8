namespace TreeSched.Core;

/// <summary>
/// Bounds for groups, dependencies and delays that need no table. They hold with interruptions too. None looks at
/// conflicts, but for a lock that is taken as a machine, so all are true whatever those are.
/// </summary>
internal static class GroupBound
{
    /// <summary>No group finishes before its longest path.</summary>
    public static long ByPaths(Workload workload, bool interrupts) =>
        Total(workload, workload.EarliestEnds(interrupts));

    /// <summary>Nor before it could with all the cores to itself.</summary>
    public static long ByMakespans(Workload workload, bool interrupts, double work)
    {
        long[] heads = workload.Precedence.EarliestStarts(interrupts);
        long[] paths = workload.Precedence.PathsToEnd();
        long[] ends = workload.EndsOfGroups(heads);
        int cores = workload.Machine.Cores!.Value;
        int thresholds = (int)Math.Clamp(Math.Sqrt(work / workload.Count), 1, 32);
        for (int group = 0; group < ends.Length; group++)
        {
            ReadOnlySpan<int> members = workload.Grouping.JobsOf(group);
            if (members.Length > cores)
            {
                PathJob[] jobs =
                [
                    .. from job in members.ToArray()
                    where !workload.IsDelay(job)
                    select new PathJob(heads[job], workload.Lengths[job], TailOf(workload, job, paths, interrupts)),
                ];
                ends[group] = Math.Max(ends[group], MakespanBound.Of(jobs, cores, interrupts, thresholds));
            }
        }

        return Total(workload, ends);
    }

    /// <summary>The groups share the cores, which are no better than one machine as fast as them all.</summary>
    public static long ByCores(Workload workload, bool interrupts)
    {
        int[] jobs = [.. Enumerable.Range(0, workload.Count).Where(job => !workload.IsDelay(job))];
        return ByMachine(workload, interrupts, jobs, workload.Machine.Cores!.Value);
    }

    /// <summary>The same for the lock whose users have the most work.</summary>
    public static long ByLock(Workload workload, bool interrupts)
    {
        int[] users = [.. workload.Graph.Locks!.UsersOf(workload.BusiestLock()!.Value.Lock)];
        return ByMachine(workload, interrupts, users, speed: 1);
    }

    /// <summary>
    /// On one machine, shortest remaining work first has finished the most groups at every moment (Schrage, 1968). So the
    /// k-th finish is no earlier than its k-th, nor than the k-th end of a longest path. That bounds the least weight, which
    /// all groups have; what a group weighs more pays for its longest path.
    /// </summary>
    private static long ByMachine(Workload workload, bool interrupts, int[] jobs, int speed)
    {
        Grouping grouping = workload.Grouping;
        long[] heads = workload.Precedence.EarliestStarts(interrupts);
        long[] arrivals = new long[grouping.Count];
        var work = new Int128[grouping.Count];
        foreach (int job in jobs)
        {
            int group = grouping.Of(job);
            arrivals[group] = work[group] == 0 ? heads[job] : Math.Min(arrivals[group], heads[job]);
            work[group] += workload.Lengths[job];
        }

        long[] ends = workload.EndsOfGroups(heads);
        long[] byPaths = [.. ends.Order()];
        int lightest = grouping.Weights.Min();
        Int128 total = Total(workload, ends);
        foreach ((int rank, long finish) in ShortestFirst(arrivals, work, speed).Index())
        {
            long later = Math.Max(finish, byPaths[rank]);
            total += Math.BigMul(lightest, workload.Cost.At(later) - workload.Cost.At(byPaths[rank]));
        }

        return Limits.Objective(total);
    }

    /// <summary>The finishes in rising order, rounded up. Time is counted in the work that the machine can have done by then.</summary>
    private static IEnumerable<long> ShortestFirst(long[] arrivals, Int128[] work, int speed)
    {
        Array.Sort(arrivals, work);
        PriorityQueue<Int128, Int128> left = new();
        Int128 now = 0;
        for (int next = 0; next <= arrivals.Length; next++)
        {
            Int128 until = next < arrivals.Length ? Math.BigMul(arrivals[next], speed) : Int128.MaxValue;
            while (left.TryDequeue(out Int128 least, out _))
            {
                if (least > until - now)
                {
                    left.Enqueue(least - (until - now), least - (until - now));
                    break;
                }

                now += least;
                yield return long.CreateSaturating((now + speed - 1) / speed);
            }

            if (next < arrivals.Length)
            {
                now = until;
                left.Enqueue(work[next], work[next]);
            }
        }
    }

    /// <summary>
    /// The longest path in its group that begins only once a job has finished. What the job forks earlier may be over
    /// before the job is, if that can be interrupted.
    /// </summary>
    private static long TailOf(Workload workload, int job, long[] paths, bool interrupts)
    {
        long tail = 0;
        foreach ((long work, int follower) in workload.Precedence.FollowersOf(job))
        {
            bool awaitsEnd = !interrupts || work == workload.Lengths[job];
            if (awaitsEnd && workload.Grouping.Of(follower) == workload.Grouping.Of(job))
            {
                tail = Math.Max(tail, paths[follower]);
            }
        }

        return tail;
    }

    private static long Total(Workload workload, long[] ends) => Limits.Objective(workload.CostOfGroups(ends));
}
