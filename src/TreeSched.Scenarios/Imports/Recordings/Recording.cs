namespace TreeSched.Scenarios;

/// <summary>
/// Turns lifetimes into jobs, in the paper's model unless dependencies are asked for. There a job's length is its lifetime less the
/// time that any child was alive, rounded up to ticks; its release is its start, counted from the earliest and rounded down.
/// It is forked at its parent's own time up to that start.
/// </summary>
internal static class Recording
{
    /// <param name="lifetimes">At least one.</param>
    /// <param name="nouns">What they are, as in "spans".</param>
    /// <param name="import">Gives the tick and the name, and takes the notes.</param>
    /// <exception cref="WorkloadException">The lifetime at that position breaks a rule.</exception>
    public static Workload ToWorkload(IReadOnlyList<Lifetime> lifetimes, string nouns, Import import)
    {
        if (import.KeepsOrder($"these {nouns} conflict with their parents and none waits for another"))
        {
            return Chains.Of(lifetimes, nouns, import);
        }

        long tick = import.Tick.Nanoseconds;
        long Ticks(long time) => time <= 0 ? 1 : ((time - 1) / tick) + 1;
        long origin = lifetimes.Min(lifetime => lifetime.Start);
        (long[] own, long[] forks) = OwnTimes(lifetimes);
        var builder = new WorkloadBuilder { Name = import.Name, Tick = import.Tick };
        for (int job = 0; job < own.Length; job++)
        {
            (string id, string? name, int parent, long start, _) = lifetimes[job];
            long length = Ticks(own[job]);
            long release = import.Options.Together ? 0 : (start - origin) / tick;
            RequireFit(Math.Max(length, release), job, import);
            builder.AddJob(id, length, parent < 0 ? null : lifetimes[parent].Id, release, name: name);
            if (parent >= 0)
            {
                builder.ForkedAt(Math.Min(Limits.MaxTime, Ticks(Math.Min(forks[job], own[parent]))));
            }
        }

        import.Note(
            $"lengths are rounded up and releases down to ticks of {import.Tick}{Raised(own.Count(time => time < tick), own.Length)}"
        );
        return builder.Build();
    }

    /// <exception cref="WorkloadException">The ticks are too many.</exception>
    public static void RequireFit(long ticks, int job, Import import)
    {
        if (ticks > Limits.MaxTime)
        {
            throw new WorkloadException(
                WorkloadPart.Job,
                job,
                "length",
                $"the recording spans more than 10^12 ticks of {import.Tick}; use a coarser --tick"
            );
        }
    }

    /// <summary>The end of a note on rounding, which says how many lengths were under one tick.</summary>
    public static string Raised(int raised, int lengths) =>
        raised == 0
            ? ""
            : $"; {raised:N0} of {Excerpt.Count(lengths, "length")} under one tick {(raised == 1 ? "was" : "were")} raised to 1";

    /// <summary>Sweeps the children by start, keeping for each parent how far its lifetime has been accounted for.</summary>
    private static (long[] Own, long[] Forks) OwnTimes(IReadOnlyList<Lifetime> lifetimes)
    {
        long[] covered = new long[lifetimes.Count];
        long[] forks = new long[lifetimes.Count];
        long[] swept = [.. lifetimes.Select(lifetime => lifetime.Start)];
        foreach (
            (int child, (_, _, int parent, long start, long end)) in lifetimes
                .Index()
                .Where(child => child.Item.Parent >= 0)
                .OrderBy(child => child.Item.Start)
        )
        {
            long from = Math.Max(start, swept[parent]);
            long to = Math.Min(end, lifetimes[parent].End);
            forks[child] = from - lifetimes[parent].Start - covered[parent];
            if (to > from)
            {
                covered[parent] += to - from;
                swept[parent] = to;
            }
        }

        return ([.. lifetimes.Select((lifetime, job) => lifetime.End - lifetime.Start - covered[job])], forks);
    }
}
