namespace TreeSched.Scenarios;

/// <summary>The tasks of one build or workflow, which make one group. A task that takes no time is a barrier.</summary>
internal sealed class TaskList(string group, Import import)
{
    private (int All, int Short) timed;

    /// <summary>Takes the dependencies and the locks.</summary>
    public WorkloadBuilder Builder { get; } = new() { Name = import.Name, Tick = import.Tick };

    /// <exception cref="WorkloadException">The task breaks a rule.</exception>
    public void Add(ReadOnlySpan<char> id, ReadOnlySpan<char> name, long nanoseconds)
    {
        long ticks = nanoseconds == 0 ? 0 : ((nanoseconds - 1) / import.Tick.Nanoseconds) + 1;
        Recording.RequireFit(ticks, Builder.Count, import);
        Builder.Add(id, ticks, [], 0, 1, 0, null, name, isDelay: ticks == 0).InGroup(group);
        timed = (
            timed.All + Math.Sign(ticks),
            timed.Short + (ticks == 1 && nanoseconds < import.Tick.Nanoseconds ? 1 : 0)
        );
    }

    /// <param name="makespan">The nanoseconds that all of it took, if that is known.</param>
    /// <exception cref="WorkloadException">The tasks break a rule.</exception>
    public Workload Build(long? makespan)
    {
        Workload workload = Builder.Build();
        import.Note($"lengths are rounded up to ticks of {import.Tick}{Recording.Raised(timed.Short, timed.All)}");
        import.Findings.HasOrder = true;
        import.Findings.Recorded = makespan is { } whole ? Recorded.OfOneRun(whole, import.Tick) : null;
        return workload;
    }
}
