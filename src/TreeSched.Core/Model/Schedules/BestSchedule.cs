namespace TreeSched.Core;

/// <summary>Keeps the best of the schedules that it is offered, and of equal ones the first.</summary>
internal sealed class BestSchedule(Workload workload)
{
    private Int128 least = Int128.MaxValue;

    public Schedule? Schedule { get; private set; }

    public void Offer(Schedule? schedule)
    {
        if (schedule?.ObjectiveOn(workload) is { } objective && objective < least)
        {
            (Schedule, least) = (schedule, objective);
        }
    }
}
