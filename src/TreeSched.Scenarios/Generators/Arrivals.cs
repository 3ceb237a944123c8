namespace TreeSched.Scenarios;

/// <summary>Steady load: trees that arrive in a Poisson process, the first at tick 0.</summary>
/// <param name="Count">How many arrive.</param>
/// <param name="Load">The expected work for each tick of each core.</param>
/// <param name="Every">In place of that, the mean ticks between two arrivals.</param>
internal sealed record Arrivals(int? Count, double? Load, double? Every)
{
    public const double LeastLoad = 0.000001;
    public const double MostLoad = 1000;

    /// <summary>These, with the count or the rate of others where they have none.</summary>
    public Arrivals Over(Arrivals? others) =>
        others is null ? this : (Load is null && Every is null ? others : this) with { Count = Count ?? others.Count };

    /// <summary>Each arrival is a fresh tree.</summary>
    /// <param name="model">One such tree, on its machine.</param>
    /// <param name="options">What made it.</param>
    /// <param name="together">Whether a tree's jobs are all released as it arrives.</param>
    /// <param name="note">Takes the notes.</param>
    public (Workload, Demand) OfFreshTrees(Workload model, GenerateOptions options, bool together, Action<string> note)
    {
        int count = Checked(model, options.Jobs);
        Workload trees = WorkloadGenerator.Generate(options, model.Tick, note, count);
        trees = model.With(trees.Columns, trees.Graph);
        int[] arrivalOf = [.. Enumerable.Range(0, trees.Count).Select(job => job / options.Jobs)];
        double pause = PauseFor(trees, count);
        return (
            Spread(together ? trees.ReleasedTogether() : trees, arrivalOf, pause, options.Seed),
            Demand.Of(trees, pause * count)
        );
    }

    /// <summary>Each arrival is one of the input's parts, drawn at random. Its ids and groups get the arrival's number.</summary>
    public (Workload, Demand) OfParts(Workload input, long seed)
    {
        // Locks stay shared.
        Groups<int> parts = Parts.Of(input, locksJoin: false);
        Draws draws = new(seed, Purpose.Parts);
        int[] drawn = [.. Enumerable.Range(0, Checked(input, 1)).Select(_ => draws.Below(parts.Count))];
        CheckJobs(drawn.Sum(part => (long)parts[part].Length));
        int[] jobs = [.. drawn.SelectMany(part => parts[part].ToArray())];
        int[] arrivalOf = [.. drawn.SelectMany((part, arrival) => Enumerable.Repeat(arrival, parts[part].Length))];

        // A part's jobs stand in the same order in the list of all parts and in each of its arrivals.
        int[] listed = Groups.PlacesOf(parts.Items, input.Count);
        Workload copies = input.Repeat(jobs, (place, other) => place + listed[other] - listed[jobs[place]]);
        TextColumn Numbered(Func<int, string?> textOf)
        {
            TextColumn texts = new();
            for (int place = 0; place < jobs.Length; place++)
            {
                texts.Add(textOf(jobs[place]) is { } text ? $"{text}@{arrivalOf[place] + 1}" : "");
            }

            return texts;
        }

        JobColumns renamed = copies.Columns with
        {
            Ids = Numbered(input.IdOf),
            Groups = input.Columns.Groups is null ? null : Numbered(input.GroupOf),
        };
        double pause = PauseFor(input, parts.Count);
        return (Spread(copies.With(renamed), arrivalOf, pause, seed), Demand.Of(input, pause * parts.Count));
    }

    private static void CheckJobs(long jobs)
    {
        if (jobs > Limits.MaxJobs)
        {
            throw Fault($"the arrivals make over {Limits.MaxJobs:N0} jobs; let fewer arrive");
        }
    }

    private static WorkloadException Fault(string message) => new(WorkloadPart.Whole, 0, "arrivals", message);

    private int Checked(Workload workload, int jobsEach)
    {
        int count = Count ?? throw Fault("a load needs a number of arrivals; add --arrivals, or the key 'count'");
        WorkloadException.RequireRange(WorkloadPart.Whole, 0, "count", count, 1, Limits.MaxJobs);
        CheckJobs((long)count * jobsEach);
        string? fault = (Load, Every) switch
        {
            (null, null) => "arrivals need a rate; add --load, or one of the keys 'load' and 'every'",
            (not null, not null) => "'load' and 'every' both set the rate of arrivals; keep one",
            (not null, _) when workload.Machine.Cores is null =>
                "a load is a share of the cores, which have no limit; add --cores, or use the key 'every'",
            (not (null or (>= LeastLoad and <= MostLoad)), _) =>
                "the load is out of range; use a number from 0.000001 to 1,000, such as 0.85",
            (_, not (null or (> 0 and <= Limits.MaxTime))) => "'every' is out of range; use a number of ticks above 0",
            _ => null,
        };
        return fault is null ? count : throw Fault(fault);
    }

    /// <summary>The mean ticks between two arrivals, if so many of them bring these jobs.</summary>
    private double PauseFor(Workload jobs, int arrivals) =>
        Every ?? jobs.AsActual.WorkOfGroups().Sum() / arrivals / jobs.Machine.Cores!.Value / Load!.Value;

    /// <summary>Moves each arrival's earliest release to its time, and the others along with it.</summary>
    private Workload Spread(Workload workload, int[] arrivalOf, double pause, long seed)
    {
        Draws draws = new(seed, Purpose.Arrivals);
        Groups<int> arrivals = Groups.PositionsByKey(arrivalOf, Count!.Value);
        long[] releases = [.. workload.Releases];
        double time = 0;
        for (int arrival = 0; arrival < arrivals.Count; arrival++)
        {
            long earliest = arrivals[arrival].ToArray().Min(job => releases[job]);
            foreach (int job in arrivals[arrival])
            {
                double release = Math.Round(time) + releases[job] - earliest;
                releases[job] = release <= Limits.MaxTime
                    ? (long)release
                    : throw Fault($"the arrivals go on past tick {Limits.MaxTime:N0}; let fewer arrive, or sooner");
            }

            time += pause * draws.Exponential();
        }

        Workload spread = workload.With(workload.Columns with { Releases = releases });
        JobRules.CheckDelays(spread);
        return spread;
    }
}
