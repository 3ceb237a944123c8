namespace TreeSched.Core;

internal sealed class RandomPolicy : PriorityPolicy, IBuiltIn
{
    private SeededRandom random = null!;
    private long[] lots = [];

    public override SchedulerInfo Info { get; } =
        new("random", "Starts each waiting job that nothing blocks, in an order drawn from the seed")
        {
            Understands = Features.Queued,
            Knows = Knowledge.Nothing,
            Traits = Traits.DrawsLots,
        };

    public override void Begin(Machine machine, SchedulerOptions options)
    {
        base.Begin(machine, options);

        // Complemented, so that a workload drawn from the same seed has nothing to do with the order.
        (random, lots) = (new SeededRandom(~options.Seed), new long[machine.Capacity]);
    }

    public override void Arrived(int job)
    {
        lots[job] = random.Below(long.MaxValue);
        base.Arrived(job);
    }

    protected override long PriorityOf(int job) => lots[job];
}
