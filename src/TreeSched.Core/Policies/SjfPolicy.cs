namespace TreeSched.Core;

internal sealed class SjfPolicy : PriorityPolicy, IBuiltIn
{
    public override SchedulerInfo Info { get; } =
        new("sjf", "Shortest job first, among those that nothing blocks")
        {
            Understands = Features.Queued,
            Traits = Traits.TiesByRow,
        };

    protected override long PriorityOf(int job) => Machine.LengthOf(job);
}
