namespace TreeSched.Core;

/// <summary>The order by the ticks that a job still needs, a switch included.</summary>
internal sealed class ShortestRemaining : InterruptingPolicy, IBuiltIn
{
    public override SchedulerInfo Info { get; } =
        new("srpt", "Shortest remaining processing time first, interrupting others")
        {
            Preemptive = true,
            Understands = Features.Queued,
            Traits = Traits.TiesByRow,
        };

    protected override long Drift => Machine.Now;

    protected override long PriorityOf(int job) => Machine.RemainingOf(job) + Machine.SwitchOf(job);
}
