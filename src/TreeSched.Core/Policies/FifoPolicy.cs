namespace TreeSched.Core;

internal sealed class FifoPolicy : PriorityPolicy, IBuiltIn
{
    public override SchedulerInfo Info { get; } =
        new("fifo", "First in, first out, among the jobs that nothing blocks")
        {
            Understands = Features.Queued,
            Knows = Knowledge.Nothing,
            Traits = Traits.TiesByRow | Traits.ByArrival,
        };

    protected override long PriorityOf(int job) => Machine.ReleaseOf(job);
}
