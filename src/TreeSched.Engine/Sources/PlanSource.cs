namespace TreeSched.Engine;

/// <summary>Plays a schedule: merges its ends, the releases and its starts into time steps.</summary>
internal sealed class PlanSource : IStepSource<SimulationEvent>
{
    private const int WorthAThread = 50_000;

    private readonly Timeline ends;
    private readonly Timeline arrivals;
    private readonly Timeline starts;

    public PlanSource(Workload workload, Schedule schedule)
    {
        foreach (Run run in schedule.Runs)
        {
            if (
                (uint)run.Job >= workload.Count
                || run.Start < 0
                || run.End <= run.Start
                || run.End > Limits.MaxScheduleTime
            )
            {
                throw new InvalidScheduleException(ScheduleChecker.Check(workload, new Schedule([run]))[0].Message);
            }
        }

        Task<Timeline>? sorting =
            schedule.Runs.Length < WorthAThread ? null : Task.Run(() => TimelineOf(schedule.Runs, ofEnds: true));
        (starts, arrivals) = (TimelineOf(schedule.Runs, ofEnds: false), Timeline.OfReleases(workload));
        ends = sorting?.GetAwaiter().GetResult() ?? TimelineOf(schedule.Runs, ofEnds: true);
    }

    public bool TryStep(StepBatch<SimulationEvent> batch)
    {
        while (!batch.IsFull)
        {
            (Timeline next, EventKind kind) =
                arrivals.NextTick <= starts.NextTick ? (arrivals, EventKind.Arrive) : (starts, EventKind.Start);
            (next, kind) = ends.NextTick <= next.NextTick ? (ends, EventKind.End) : (next, kind);
            if (next.NextTick == Timeline.Never)
            {
                return false;
            }

            batch.Add(new(next.NextTick, next.Take(), kind));
        }

        return true;
    }

    private static Timeline TimelineOf(ReadOnlySpan<Run> runs, bool ofEnds)
    {
        KeyedJob[] entries = GC.AllocateUninitializedArray<KeyedJob>(runs.Length);
        for (int i = 0; i < runs.Length; i++)
        {
            entries[i] = new KeyedJob(ofEnds ? runs[i].End : runs[i].Start, runs[i].Job);
        }

        return new Timeline(entries);
    }
}
