namespace TreeSched.Engine;

/// <summary>Makes the workload of each frame: a job for each node that holds packets. Two conflict if any of their hops do.</summary>
internal sealed class FrameJobs
{
    // Every pair of a hub's senders may conflict, and the result keeps the conflicts of all frames.
    private const int MostExtraConflicts = 10_000_000;

    private readonly PacketNetwork network;
    private readonly string scheduler;
    private long jobs;
    private long extraConflicts;

    /// <exception cref="UnsupportedWorkloadException">The frames are sure to hold too many jobs.</exception>
    public FrameJobs(PacketNetwork network, string scheduler, CancellationToken cancellation)
    {
        (this.network, this.scheduler) = (network, scheduler);
        if (network.RouteHops <= Limits.MaxJobs)
        {
            return;
        }

        // Flows of one release make their first hops in one frame, their second in the next, and so on.
        (int[] lastFrame, int frame) = (new int[network.Routes.Count], 0);
        foreach (IEnumerable<Flow> together in network.Flows.ToArray().GroupBy(flow => flow.Release))
        {
            (int Node, int Goal)[] under = [.. together.Select(flow => (flow.From, flow.To))];
            (int count, long senders) = (under.Length, 0);
            for (frame++; count > 0; frame++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int i = count - 1; i >= 0; i--)
                {
                    (int node, int goal) = under[i];
                    (senders, lastFrame[node]) = (senders + (lastFrame[node] == frame ? 0 : 1), frame);
                    under[i] =
                        network.Routes.NextHop(node, goal) is int next && next != goal ? (next, goal) : under[--count];
                }

                if (senders > Limits.MaxJobs)
                {
                    throw TooManyJobs();
                }
            }
        }
    }

    public Workload Of((int Node, List<int> Packets)[] queues, PacketQueues packets)
    {
        if ((jobs += queues.Length) > Limits.MaxJobs)
        {
            throw TooManyJobs();
        }

        TextColumn ids = new();
        int[] senders = Array.ConvertAll(queues, queue => queue.Node);
        Array.ForEach(senders, node => ids.Add(network.Topology.IdOf(node)));
        int[] parents = Array.ConvertAll(senders, node =>
            network.Interference.ReachesNeighbours()
                ? Math.Max(-1, Array.BinarySearch(senders, network.Routes.ParentOf(node)))
                : -1
        );
        var columns = JobColumns.Of(Array.ConvertAll(queues, queue => (long)queue.Packets.Count));
        Conflict[] extras = network.Interference.ClaimsReceiver() ? ThroughClaims(queues, packets) : [];
        return network.AsWorkload(columns with { Ids = ids }, new ConflictGraph(parents, null, extras));
    }

    /// <summary>The pairs of jobs that claim the same node or, where the rule says so, neighbours.</summary>
    private Conflict[] ThroughClaims((int Node, List<int> Packets)[] queues, PacketQueues packets)
    {
        ILookup<int, int> claimants = queues
            .SelectMany(
                (queue, job) =>
                    queue
                        .Packets.Select(packet => packets.NextNodeOf(packet, queue.Node))
                        .Append(queue.Node)
                        .Distinct()
                        .Select(node => (node, job))
            )
            .ToLookup(claim => claim.node, claim => claim.job);
        List<Conflict> conflicts = [];
        foreach (IGrouping<int, int> here in claimants)
        {
            int[] own = [.. here];
            int[] above = network.Interference.ReachesNeighbours()
                ? [.. claimants[network.Routes.ParentOf(here.Key)]]
                : [];
            if ((extraConflicts += own.Length * (((own.Length - 1) / 2L) + above.Length)) > MostExtraConflicts)
            {
                throw Refusal($"would have over {MostExtraConflicts:N0} conflicts in its frames");
            }

            for (int i = 0; i < own.Length; i++)
            {
                conflicts.AddRange(
                    own.Take(i).Concat(above).Except([own[i]]).Select(other => new Conflict(other, own[i]))
                );
            }
        }

        return [.. conflicts];
    }

    private UnsupportedWorkloadException TooManyJobs() =>
        Refusal(
            $"would make these {network.Hops:N0} hops in frames of over {Limits.MaxJobs:N0} jobs in all, which is the limit"
        );

    private UnsupportedWorkloadException Refusal(string reason) => new(scheduler, reason, "nearest-first");
}
