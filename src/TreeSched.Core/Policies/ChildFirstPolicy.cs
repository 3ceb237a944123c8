namespace TreeSched.Core;

internal sealed class ChildFirstPolicy : InterruptingPolicy
{
    public override SchedulerInfo Info { get; } =
        new("child-first", "Runs the jobs that arrived last, interrupting others") { Preemptive = true };

    protected override long PriorityOf(int job) => -Machine.ArrivalOf(job);
}
