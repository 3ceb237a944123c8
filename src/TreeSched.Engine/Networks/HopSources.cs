namespace TreeSched.Engine;

/// <summary>Drives a policy of packets: has it decide in each tick in which any waits, and passes its hops on.</summary>
internal sealed class PacketPolicySource : IStepSource<Hop>
{
    private readonly IPacketPolicy policy;
    private readonly PacketMachine machine;

    public PacketPolicySource(
        PacketNetwork network,
        IPacketPolicy policy,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        (this.policy, machine) = (policy, new PacketMachine(network, cancellation));
        policy.Begin(machine, options);
    }

    public bool TryStep(StepBatch<Hop> batch)
    {
        if (!machine.TryStep(policy))
        {
            return false;
        }

        foreach (Hop hop in machine.Sent)
        {
            batch.Add(hop);
        }

        return true;
    }
}

/// <summary>Plays saved hops in order of time.</summary>
internal sealed class SavedHopSource : IStepSource<Hop>
{
    private readonly Hop[] hops;
    private int next;

    public SavedHopSource(Hop[] saved) => RadixSort.Sort<Hop>(hops = [.. saved]);

    public bool TryStep(StepBatch<Hop> batch)
    {
        for (; next < hops.Length && !batch.IsFull; next++)
        {
            batch.Add(hops[next]);
        }

        return next < hops.Length;
    }
}
