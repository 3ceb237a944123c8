namespace TreeSched.Core;

/// <summary>
/// Takes the group with the least work left to start over its weight, and in it the job that <see cref="CriticalPathPolicy"/>
/// would. A lock that comes free calls its waiters in that policy's order too.
/// </summary>
internal sealed class LeastWorkPolicy : CriticalPathPolicy, ICandidates
{
    // A group has an entry for each time that its place changed while it had candidates. Those out of date are skipped.
    private readonly PriorityQueue<int, Place> groups = new();
    private PairingHeaps jobs = null!;
    private Grouping grouping = null!;
    private double[] left = [];

    public override SchedulerInfo Info { get; } =
        new("least-work", "First the group with the least work left for its weight, and in it the longest path")
        {
            Understands = Features.Queued,
            Knows = Knowledge.Graph,
        };

    public override void Begin(Machine machine, SchedulerOptions options)
    {
        base.Begin(machine, options);
        Workload graphs = machine.Graphs;
        grouping = graphs.Grouping;
        jobs = new PairingHeaps(grouping.Count, graphs.Count);
        left = graphs.WorkOfGroups();
        groups.Clear();
    }

    public void Add(long key, int job)
    {
        int group = grouping.Of(job);
        if (jobs.Least(group) < 0)
        {
            groups.Enqueue(group, PlaceOf(group));
        }

        jobs.Add(group, job, key);
    }

    public bool TryTake(out int job)
    {
        while (groups.TryPeek(out int group, out Place place))
        {
            job = jobs.Least(group);
            if (job >= 0 && place == PlaceOf(group))
            {
                jobs.RemoveLeast(group);
                return true;
            }

            groups.Dequeue();
        }

        job = -1;
        return false;
    }

    protected override ICandidates NewCandidates() => this;

    protected override void Started(int job)
    {
        int group = grouping.Of(job);
        if (groups.TryPeek(out int first, out _) && first == group)
        {
            groups.Dequeue();
        }

        left[group] -= Machine.LengthOf(job);
        if (jobs.Least(group) >= 0)
        {
            groups.Enqueue(group, PlaceOf(group));
        }
    }

    private Place PlaceOf(int group) => new(Place.KeyOf(left[group] / grouping.Weights[group]), group);
}
