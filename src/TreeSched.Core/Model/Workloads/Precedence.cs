namespace TreeSched.Core;

/// <summary>
/// The rule for when a job is ready: at its release, once each job that it awaits has done the work that it is awaited for.
/// A job awaits all the work of those that it comes after, and on a causal machine its parent's up to its fork. A delay
/// begins as soon as it is ready. The arbiter and the checker each have their own reading.
/// </summary>
internal sealed class Precedence
{
    private readonly Workload workload;
    private readonly Groups<int> awaited;
    private readonly Lazy<int[]> order;
    private readonly Lazy<Groups<KeyedJob>> followers;

    public Precedence(Workload workload)
    {
        this.workload = workload;
        IsEmpty = !workload.Machine.Causal && workload.Columns.After is null;
        awaited = workload.Machine.Causal ? AfterAndParents() : workload.Columns.After ?? default;
        order = new(() => workload.Columns.After is null ? workload.Graph.ParentForest.Jobs : Sort());
        followers = new(ListFollowers);
    }

    /// <summary>Whether every job is ready at its release.</summary>
    public bool IsEmpty { get; }

    /// <summary>The jobs, each after all that it awaits.</summary>
    /// <exception cref="WorkloadException">Jobs await each other in a loop.</exception>
    public int[] Order => order.Value;

    /// <summary>The jobs that it comes after, and then any parent that it awaits besides.</summary>
    public ReadOnlySpan<int> AwaitedBy(int job) => IsEmpty ? [] : awaited[job];

    /// <summary>The jobs that await this one, each with the true work that it awaits, by rising work.</summary>
    public ReadOnlySpan<KeyedJob> FollowersOf(int job) => IsEmpty ? [] : followers.Value[job];

    /// <summary>The first tick in which each job can run. Without interruptions it waits for the end of what it awaits.</summary>
    public long[] EarliestStarts(bool interrupts)
    {
        if (IsEmpty)
        {
            return workload.Columns.Releases;
        }

        long[] starts = workload.Releases.ToArray();
        foreach (int job in Order)
        {
            for (int place = 0; place < awaited[job].Length; place++)
            {
                int other = awaited[job][place];
                long work = interrupts && IsFork(job, place) ? workload.ForkPoints[job] : workload.Lengths[other];
                long gap = other == workload.Graph.Parents[job] ? workload.Graph.ParentGaps[job] : 0;
                starts[job] = Math.Max(starts[job], starts[other] + work + gap);
            }

            if (starts[job] > Limits.MaxScheduleTime)
            {
                throw WorkloadException.TimeTooLarge();
            }
        }

        return starts;
    }

    /// <summary>For each job, the longest path of true lengths from its start to the end of its group, within that group.</summary>
    public long[] PathsToEnd()
    {
        long[] paths = workload.Actuals.ToArray();
        Grouping grouping = workload.Grouping;
        foreach (int job in Order.Reverse())
        {
            foreach ((long work, int follower) in FollowersOf(job))
            {
                if (grouping.Of(follower) == grouping.Of(job))
                {
                    paths[job] = Math.Max(paths[job], Math.Min(Limits.MaxScheduleTime, work + paths[follower]));
                }
            }
        }

        return paths;
    }

    /// <summary>Fills in the delays' finishes, which follow from those of the other jobs.</summary>
    public void FinishDelays(long[] finishes)
    {
        foreach (int job in workload.Columns.Delays is null ? [] : Order)
        {
            if (workload.IsDelay(job))
            {
                long ready = ReadyAt(job, finishes);
                finishes[job] =
                    ready <= Limits.MaxScheduleTime
                        ? ready + workload.Actuals[job]
                        : throw WorkloadException.TimeTooLarge();
            }
        }
    }

    /// <summary>The later of a job's release and the finishes of all that it awaits.</summary>
    public long ReadyAt(int job, long[] finishes) => Past(AwaitedBy(job), job, finishes);

    /// <summary>The same for just the jobs that it comes after.</summary>
    public long ClearAt(int job, long[] finishes) => Past(workload.AfterOf(job), job, finishes);

    private long Past(ReadOnlySpan<int> others, int job, long[] finishes)
    {
        long ready = workload.Releases[job];
        foreach (int other in others)
        {
            ready = Math.Max(ready, finishes[other]);
        }

        return ready;
    }

    private bool IsFork(int job, int place) => place >= workload.AfterOf(job).Length;

    private Groups<int> AfterAndParents() =>
        Groups.Of(workload.Count, job =>
        {
            ReadOnlySpan<int> after = workload.AfterOf(job);
            ReadOnlySpan<int> parent = workload.Graph.Parents.Slice(job, 1);
            return parent[0] < 0 || after.Contains(parent[0]) ? after
                : after.IsEmpty ? parent
                : (int[])[.. after, .. parent];
        });

    private Groups<KeyedJob> ListFollowers()
    {
        Groups<int> jobs = Groups.Inverse(awaited, workload.Count);
        Groups<KeyedJob> listed = new(jobs.Starts, new KeyedJob[jobs.Items.Length]);
        for (int job = 0; job < workload.Count; job++)
        {
            for (int place = 0; place < jobs[job].Length; place++)
            {
                int follower = jobs[job][place];
                int last = awaited[follower].Length - 1;
                bool isFork = awaited[follower][last] == job && IsFork(follower, last);
                listed[job][place] = new(isFork ? workload.TrueForkOf(follower) : workload.Actuals[job], follower);
            }

            RadixSort.Sort(listed[job]);
        }

        return listed;
    }

    /// <summary>Kahn's order: a job joins it once all that it awaits have.</summary>
    private int[] Sort()
    {
        int[] missing = [.. Enumerable.Range(0, workload.Count).Select(job => awaited[job].Length)];
        List<int> sorted = [.. Enumerable.Range(0, workload.Count).Where(job => missing[job] == 0)];
        for (int next = 0; next < sorted.Count; next++)
        {
            foreach ((_, int follower) in FollowersOf(sorted[next]))
            {
                if (--missing[follower] == 0)
                {
                    sorted.Add(follower);
                }
            }
        }

        return sorted.Count == workload.Count ? [.. sorted] : throw Loop(missing);
    }

    /// <summary>Each job that is left over awaits another, so a walk among them comes back to itself.</summary>
    private WorkloadException Loop(int[] missing)
    {
        OrderedDictionary<int, bool> walk = [];
        int job = Array.FindIndex(missing, count => count > 0);
        while (!walk.ContainsKey(job))
        {
            int place = Array.FindIndex(awaited[job].ToArray(), other => missing[other] > 0);
            walk.Add(job, IsFork(job, place));
            job = awaited[job][place];
        }

        KeyValuePair<int, bool>[] loop = [.. walk.Skip(walk.IndexOf(job))];
        string jobs = Cycle.Describe(Array.ConvertAll(loop, step => step.Key), workload.IdOf);
        string how = loop.Any(step => step.Value) ? "comes after the next, or is forked by it" : "comes after the next";
        int blamed = Array.Find(loop, step => !step.Value).Key;
        return new(
            WorkloadPart.Job,
            blamed,
            "after",
            $"loop {jobs}, in which each {how}; remove one of these dependencies"
        );
    }
}
