namespace TreeSched.Core;

/// <summary>
/// Collects jobs and conflicts in any order, checks them against the model's rules, and makes one
/// <see cref="Workload"/> of them. Every method reports a broken rule as a <see cref="WorkloadException"/>.
/// </summary>
public sealed class WorkloadBuilder
{
    private const long AsEstimated = -1;

    private readonly TextIndex ids = new();
    private readonly Arena<long> lengths = new();
    private readonly TextColumn parentIds = new();
    private readonly OptionalColumn<long> actuals = new(AsEstimated);
    private readonly OptionalColumn<long> releases = new(0);
    private readonly OptionalColumn<long> gaps = new(0);
    private readonly OptionalColumn<long> forks = new(0);
    private readonly OptionalColumn<int> weights = new(1);
    private readonly OptionalColumn<bool> delays = new(false);
    private readonly DependencyList dependencies = new();

    private readonly TextColumn conflictEnds = new();
    private readonly List<long> conflictGaps = [];
    private readonly LockList locks = new();
    private TextColumn? names;
    private TextColumn? groups;
    private bool isBulk;

    /// <summary>The name that results and telemetry carry.</summary>
    public string Name
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(Name));
    } = "workload";

    /// <summary>The real time that one tick stands for.</summary>
    public Duration Tick
    {
        get;
        set => field = value.RequireSet(nameof(Tick));
    } = Duration.Millisecond;

    /// <summary>What a job pays for its finish time.</summary>
    public CostFunction Cost
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(Cost));
    } = CostFunction.FinishTime;

    /// <summary>The number of jobs so far.</summary>
    public int Count => lengths.Count;

    private int LastJob => Count > 0 ? Count - 1 : throw new InvalidOperationException("Add a job first.");

    /// <summary>Adds a job, whose index is the number of jobs before it.</summary>
    /// <param name="id">A unique, non-empty id.</param>
    /// <param name="length">The ticks of work, or their estimate.</param>
    /// <param name="parent">The id of a job, added before or after this one, that it conflicts with; empty for a root.</param>
    /// <param name="release">The first tick in which it may run.</param>
    /// <param name="weight">Its factor in the objective.</param>
    /// <param name="gap">The idle ticks required between its runs and its parent's.</param>
    /// <param name="actual">The true length, where <paramref name="length"/> is an estimate.</param>
    /// <param name="name">A label for people, which may repeat.</param>
    public WorkloadBuilder AddJob(
        ReadOnlySpan<char> id,
        long length,
        ReadOnlySpan<char> parent = default,
        long release = 0,
        long weight = 1,
        long gap = 0,
        long? actual = null,
        ReadOnlySpan<char> name = default
    ) => Add(id, length, parent, release, weight, gap, actual, name, isDelay: false);

    /// <summary>Adds time that passes by itself, such as a sleep or a call to another machine. It begins as soon as it is ready, and holds no core.</summary>
    /// <param name="id">A unique, non-empty id.</param>
    /// <param name="length">Its ticks, or their estimate. A length of 0 makes a barrier.</param>
    /// <param name="release">The first tick in which it may begin.</param>
    /// <param name="weight">Its factor in the objective.</param>
    /// <param name="actual">The true length, where <paramref name="length"/> is an estimate.</param>
    /// <param name="name">A label for people, which may repeat.</param>
    public WorkloadBuilder AddDelay(
        ReadOnlySpan<char> id,
        long length,
        long release = 0,
        long weight = 1,
        long? actual = null,
        ReadOnlySpan<char> name = default
    ) => Add(id, length, parent: [], release, weight, gap: 0, actual, name, isDelay: true);

    /// <summary>Says that the job added last starts only once another, added before or after it, has finished.</summary>
    public WorkloadBuilder After(ReadOnlySpan<char> id)
    {
        dependencies.Add(LastJob, id);
        return this;
    }

    /// <summary>Makes the job added last part of a group, which the objective counts once, when its last job finishes.</summary>
    /// <exception cref="InvalidOperationException">The job is in a group already.</exception>
    public WorkloadBuilder InGroup(ReadOnlySpan<char> name)
    {
        JobRules.CheckGroupName(LastJob, name);
        if (groups?.Count == Count)
        {
            throw new InvalidOperationException("A job is in one group at most.");
        }

        groups = Padded(groups, LastJob);
        groups.Add(name);
        return this;
    }

    internal WorkloadBuilder Add(
        ReadOnlySpan<char> id,
        long length,
        ReadOnlySpan<char> parent,
        long release,
        long weight,
        long gap,
        long? actual,
        ReadOnlySpan<char> name,
        bool isDelay
    )
    {
        int job = Count;
        JobRules.CheckTexts(job, id, parent, name);
        JobRules.CheckNumbers(job, length, release, weight, gap, actual ?? length, hasParent: !parent.IsEmpty, isDelay);
        if (isBulk)
        {
            ids.Texts.Add(id);
        }
        else if (!ids.TryAdd(id))
        {
            throw Duplicate(job, id);
        }

        lengths.Add(length);
        parentIds.Add(parent);
        actuals.Set(job, actual ?? AsEstimated);
        delays.Set(job, isDelay);
        releases.Set(job, release);
        gaps.Set(job, gap);
        weights.Set(job, (int)weight);
        if (!name.IsEmpty)
        {
            names = Padded(names, job);
            names.Add(name);
        }

        return this;
    }

    /// <summary>Says how much work the parent of the job added last has done when it forks it: from 1 to its length.</summary>
    public WorkloadBuilder ForkedAt(long work)
    {
        JobRules.CheckFork(LastJob, work);
        forks.Set(LastJob, work);
        return this;
    }

    /// <summary>Says that the job added last holds a lock while it runs, and so conflicts with all others that do.</summary>
    /// <param name="name">The lock's name: one word.</param>
    public WorkloadBuilder Holding(ReadOnlySpan<char> name)
    {
        locks.Add(LastJob, name);
        return this;
    }

    /// <summary>Adds a conflict between two jobs. One that is given twice counts once, with the larger gap.</summary>
    public WorkloadBuilder AddConflict(ReadOnlySpan<char> first, ReadOnlySpan<char> second, long gap = 0)
    {
        int index = conflictGaps.Count;
        WorkloadException.RequireRange(WorkloadPart.Conflict, index, "gap", gap, 0, Limits.MaxTime);
        if (first.SequenceEqual(second))
        {
            throw new WorkloadException(
                WorkloadPart.Conflict,
                index,
                "between",
                $"'{first}' conflicts with itself; name two different jobs"
            );
        }

        if (index == Limits.MaxExtraConflicts)
        {
            throw new WorkloadException(
                WorkloadPart.Conflict,
                index,
                "between",
                $"more than {Limits.MaxExtraConflicts:N0} conflicts; split the workload"
            );
        }

        conflictEnds.Add(first);
        conflictEnds.Add(second);
        conflictGaps.Add(gap);
        return this;
    }

    /// <summary>Resolves the ids and returns the workload.</summary>
    public Workload Build()
    {
        if (Count == 0)
        {
            throw new WorkloadException(WorkloadPart.Whole, 0, "jobs", "there are no jobs; add at least one");
        }

        CheckIds();
        int[] parents = ids.IndicesOf(parentIds);
        for (int job = 0; job < parents.Length; job++)
        {
            if (parents[job] < 0 && !parentIds[job].IsEmpty)
            {
                throw Unknown(parentIds[job], WorkloadPart.Job, job, "parent");
            }
        }

        JobRules.CheckNoParentLoop(parents, ids.Texts);
        Conflict[] conflicts = Conflicts();
        long[] estimates = lengths.Items.ToArray();
        long[] starts = releases.ToArray(Count);
        var columns = new JobColumns(estimates, TrueLengths(estimates), starts, weights.ToArray(Count))
        {
            Ids = ids.Texts,
            Names = names is null ? null : Padded(names, Count),
            After = dependencies.Resolve(ids),
            Groups = groups is null ? null : Padded(groups, Count),
            Delays = delays.IsUnused ? null : delays.ToArray(Count),
        };
        // One array of zeros serves both, unless a conflict may raise a parent's gap.
        long[] parentGaps = releases.IsUnused && gaps.IsUnused && conflicts.Length == 0 ? starts : gaps.ToArray(Count);
        ConflictGraph graph = new ConflictGraph(parents, parentGaps, conflicts).With(locks.ToLocks(Count));
        Workload workload = new(columns, graph, Name, Tick, Cost);
        workload = forks.IsUnused ? workload : workload.ForkedAt(forks.ToArray(Count));
        JobRules.CheckDelays(workload);
        JobRules.CheckNoWaitingLoop(workload);
        return workload;
    }

    /// <summary>The index of the job with this id, or −1.</summary>
    internal int IndexOf(ReadOnlySpan<char> id) => ids.IndexOf(id);

    /// <summary>Says that the job at an index starts only once the one with an id has finished.</summary>
    internal void AddDependency(ReadOnlySpan<char> first, int then) => dependencies.Add(then, first);

    /// <summary>Adds the conflicts of a builder without jobs to the jobs of another workload.</summary>
    internal Workload AddConflictsTo(Workload jobs)
    {
        for (int job = 0; job < jobs.Count; job++)
        {
            ids.TryAdd(jobs.IdOf(job));
        }

        ConflictGraph graph = new(
            [.. jobs.Graph.Parents],
            [.. jobs.Graph.ParentGaps],
            [.. Conflicts(), .. jobs.StatedConflicts()]
        );
        Workload joined = jobs.With(graph.With(jobs.Graph.Locks));
        JobRules.CheckDelays(joined);
        return joined;
    }

    /// <summary>Prepares for about this many jobs and characters of ids. A repeated id is then found only by <see cref="CheckIds"/>.</summary>
    internal void ExpectBulk(int jobs, long characters)
    {
        isBulk = true;
        lengths.Reserve(jobs);
        ids.Texts.Reserve(jobs, characters);
        parentIds.Reserve(jobs, characters);
        actuals.Expected = releases.Expected = gaps.Expected = weights.Expected = jobs;
    }

    internal void CheckIds()
    {
        if (ids.IndexRest() is >= 0 and int job)
        {
            throw Duplicate(job, ids.Texts[job]);
        }
    }

    private static WorkloadException Duplicate(int job, ReadOnlySpan<char> id) =>
        new(WorkloadPart.Job, job, "id", $"duplicate id '{id}'; give every job its own id");

    private long[] TrueLengths(long[] estimates) =>
        actuals.IsUnused
            ? estimates
            : [.. actuals.ToArray(Count).Select((given, job) => given == AsEstimated ? estimates[job] : given)];

    private static WorkloadException Unknown(ReadOnlySpan<char> id, WorkloadPart part, int index, string field)
    {
        string role = part == WorkloadPart.Job ? "parent" : "job";
        return new(part, index, field, $"unknown {role} '{id}'; add a job with that id, or correct the {role}");
    }

    private Conflict[] Conflicts() => [.. conflictGaps.Select((gap, i) => new Conflict(EndOf(i, 0), EndOf(i, 1), gap))];

    private int EndOf(int conflict, int end) =>
        ids.IndexOf(conflictEnds[(2 * conflict) + end]) is >= 0 and int job
            ? job
            : throw Unknown(conflictEnds[(2 * conflict) + end], WorkloadPart.Conflict, conflict, "between");

    private static TextColumn Padded(TextColumn? texts, int count)
    {
        texts ??= new TextColumn();
        while (texts.Count < count)
        {
            texts.Add([]);
        }

        return texts;
    }
}
