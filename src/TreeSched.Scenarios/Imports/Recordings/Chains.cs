namespace TreeSched.Scenarios;

/// <summary>
/// Turns each lifetime into a chain of jobs, so that the workload runs as the program did. A child comes after the part that
/// forked it, and the part that follows its end comes after it. Times are rounded on their trace's clock, so errors do not add up.
/// </summary>
internal sealed class Chains
{
    private readonly IReadOnlyList<Lifetime> lifetimes;
    private readonly Import import;
    private readonly WorkloadBuilder builder;
    private readonly Groups<Stretch> stretches;
    private readonly Effort effort;

    // The job that ends each finished chain, and each group's recorded flow.
    private readonly string[] lastJobs;
    private readonly Dictionary<string, long> flows = [];
    private (int All, int Short) parts;

    private Chains(IReadOnlyList<Lifetime> lifetimes, Import import)
    {
        (this.lifetimes, this.import) = (lifetimes, import);
        builder = new WorkloadBuilder { Name = import.Name, Tick = import.Tick };
        stretches = Stretches.Of(lifetimes);
        effort = new Effort(lifetimes, stretches);
        lastJobs = new string[lifetimes.Count];
    }

    /// <param name="lifetimes">At least one.</param>
    /// <param name="nouns">What they are, as in "spans".</param>
    /// <param name="import">Gives the tick and the name, and takes the notes.</param>
    /// <exception cref="WorkloadException">The lifetime at that position breaks a rule.</exception>
    public static Workload Of(IReadOnlyList<Lifetime> lifetimes, string nouns, Import import)
    {
        TextColumn ids = new();
        foreach (Lifetime lifetime in lifetimes)
        {
            ids.Add(lifetime.Id);
        }

        JobRules.CheckNoParentLoop([.. lifetimes.Select(lifetime => lifetime.Parent)], ids);
        lifetimes = CoarseClock.Mend(lifetimes, out int mended);
        if (mended > 0)
        {
            import.Note(
                $"starts are whole milliseconds, so {mended:N0} of the {nouns} overlapped others by less than one; they were put in turn"
            );
        }

        return new Chains(lifetimes, import).Build(nouns);
    }

    private Workload Build(string nouns)
    {
        long origin = lifetimes.Min(lifetime => lifetime.Start);
        IEnumerable<int> roots = Enumerable.Range(0, lifetimes.Count).Where(one => lifetimes[one].Parent < 0);
        foreach (IGrouping<string, int> trace in roots.GroupBy(root => lifetimes[root].Trace ?? lifetimes[root].Id))
        {
            long begun = trace.Min(root => lifetimes[root].Start);
            long release = import.Options.Together ? 0 : (begun - origin) / import.Tick.Nanoseconds;
            foreach (int root in trace)
            {
                Walk(new Chain(root, trace.Key, begun, release), since: begun);
            }
        }

        if (parts.All == 0)
        {
            throw new InputException(
                TextInput.LabelOf(import.Path),
                $"all time in these {nouns} is a delay, so there is nothing to schedule; record the side that does the work"
            );
        }

        Note(nouns);
        double tick = import.Tick.Nanoseconds;
        import.Findings.Recorded = new Recorded(flows.Values.Average(flow => flow / tick));
        return builder.Build();
    }

    private void Note(string nouns)
    {
        int[] children = [.. Enumerable.Range(0, lifetimes.Count).Where(one => lifetimes[one].Parent >= 0)];
        string Share(int count) => $"{count:N0} of the {nouns}";
        if (children.Count(child => !Stretches.IsJoined(lifetimes, child)) is > 0 and int free)
        {
            import.Note(
                $"nothing waits for {Share(free)}, since each outlives its parent or only follows it; each is a group of its own"
            );
        }

        if (
            children.Count(child => lifetimes[child].Start < lifetimes[lifetimes[child].Parent].Start)
            is > 0
                and int early
        )
        {
            import.Note(
                $"clocks differ: the parent begins after {Share(early)}; each waits for it here, which may make its trace longer"
            );
        }

        effort.Note(import, nouns);
        string advice = 2 * parts.Short > parts.All ? "; most parts are shorter than that, so use a finer --tick" : "";
        import.Note($"times are rounded to ticks of {import.Tick}{advice}");
    }

    /// <summary>Adds the chain of a root and those of all its descendants, each whole before its parent's goes on.</summary>
    private void Walk(Chain root, long since)
    {
        Stack<Chain> open = new([root]);
        try
        {
            Begin(root, since);
            while (open.TryPeek(out Chain? chain))
            {
                Stretch stretch = stretches[chain.Lifetime][chain.Done++];
                (double work, double delay) = effort.In(chain.Lifetime, stretch);
                AddStretch(chain, stretch, work, delay);
                switch (stretch.Cut)
                {
                    case Cut.Fork:
                        open.Push(Fork(chain, stretch.Child));
                        Begin(open.Peek(), stretch.To);
                        break;
                    case Cut.Join:
                        chain.Awaited.Add(lastJobs[stretch.Child]);
                        break;
                    default:
                        End(chain);
                        open.Pop();
                        break;
                }
            }
        }
        catch (WorkloadException broken)
        {
            throw new WorkloadException(WorkloadPart.Job, open.Peek().Lifetime, broken.Field, broken.Message);
        }
    }

    /// <summary>A further root of a trace, or a child that begins once its parent has ended, waits for its time.</summary>
    private void Begin(Chain chain, long since) =>
        Add(chain, TicksAt(chain, lifetimes[chain.Lifetime].Start, 0) - TicksAt(chain, since, 0), isDelay: true);

    private Chain Fork(Chain parent, int child)
    {
        if (parent.Awaited.Count > 1)
        {
            AddBarrier(parent);
        }

        string group = Stretches.IsJoined(lifetimes, child) ? parent.Group : $"after:{lifetimes[child].Id}";
        return new Chain(child, group, parent.Begun, parent.Release) { Awaited = [.. parent.Awaited] };
    }

    private void End(Chain chain)
    {
        if (chain.Awaited.Count > 1 || chain.Jobs == 0)
        {
            AddBarrier(chain);
        }

        lastJobs[chain.Lifetime] = chain.Awaited[0];
        flows[chain.Group] = Math.Max(
            flows.GetValueOrDefault(chain.Group),
            lifetimes[chain.Lifetime].End - chain.Begun
        );
    }

    /// <summary>The delay comes first, as in a pipeline. Threads that ran side by side get a job each.</summary>
    private void AddStretch(Chain chain, Stretch stretch, double work, double delay)
    {
        long woken = TicksAt(chain, stretch.From, delay);
        Add(chain, woken - TicksAt(chain, stretch.From, 0), isDelay: true);

        // The first work lasts a tick at least, since a workload has more than delays.
        long ticks = Math.Max(TicksAt(chain, stretch.From, delay + work) - woken, work > 0 && parts.All == 0 ? 1 : 0);
        Add(chain, ticks, isDelay: false, threads: (int)Math.Ceiling((work / Math.Max(1, stretch.Length)) - 1e-9));
        parts = (parts.All + (work > 0 ? 1 : 0), parts.Short + (work > 0 && work < import.Tick.Nanoseconds ? 1 : 0));
    }

    private long TicksAt(Chain chain, long time, double later) =>
        (long)
            Math.Min(
                Limits.MaxScheduleTime,
                Math.Floor(((time - chain.Begun + later) / import.Tick.Nanoseconds) + 0.5)
            );

    private void Add(Chain chain, long ticks, bool isDelay, int threads = 1)
    {
        int jobs = (int)Math.Clamp(ticks, 0, Math.Max(1, threads));
        if (jobs > 0)
        {
            chain.Awaited = [.. Enumerable.Range(0, jobs).Select(job => AddJob(chain, (ticks + job) / jobs, isDelay))];
        }

        if (jobs > 1)
        {
            AddBarrier(chain);
        }
    }

    private void AddBarrier(Chain chain) => chain.Awaited = [AddJob(chain, 0, isDelay: true)];

    private string AddJob(Chain chain, long ticks, bool isDelay)
    {
        Lifetime lifetime = lifetimes[chain.Lifetime];
        Recording.RequireFit(Math.Max(ticks, chain.Release), chain.Lifetime, import);
        string id = ++chain.Jobs == 1 ? lifetime.Id : $"{lifetime.Id}:{chain.Jobs}";
        builder.Add(id, ticks, [], chain.Release, 1, 0, null, lifetime.Name, isDelay).InGroup(chain.Group);
        chain.Awaited.ForEach(other => builder.After(other));
        return id;
    }

    /// <summary>A chain under way, in a trace that was begun at a time and is released at a tick.</summary>
    private sealed record Chain(int Lifetime, string Group, long Begun, long Release)
    {
        /// <summary>The jobs that its next one comes after.</summary>
        public List<string> Awaited { get; set; } = [];

        /// <summary>How many of its stretches are done.</summary>
        public int Done { get; set; }

        public int Jobs { get; set; }
    }
}
