namespace TreeSched.Engine;

/// <summary>Works out a network's figures from the deliveries that the engine recorded.</summary>
internal static class PacketFigures
{
    /// <summary>Everything but the bound.</summary>
    public static NetworkSummary Of(PacketLog log, int frames)
    {
        Int128 total = log.Latencies.Aggregate(Int128.Zero, (sum, latency) => sum + latency);
        return new NetworkSummary(
            frames,
            log.Network.Packets,
            log.Latencies.Count(latency => latency > 0),
            (double)total / log.Network.Packets,
            Percentile.Of([.. log.Latencies], 95),
            log.Network.BlockedLinks.Count
        )
        {
            TotalLatency = total,
        };
    }

    /// <summary>A result in which each packet is a job as long as its route, and the objective is the total latency.</summary>
    public static RunResult WithoutFrames(string scheduler, PacketLog log, long[] deliveries, long steps)
    {
        Workload packets = AsJobs(log.Network);
        RunSummary summary = Figures
            .Of(packets, new SchedulerInfo(scheduler, ""), log.Moves, deliveries, steps)
            .Summary;
        summary = summary with
        {
            Objective = summary.Objective - summary.ReleaseCost,
            ReleaseCost = 0,
            Preemptions = 0,
            Network = Of(log, frames: 0),
        };
        return new RunResult(packets, log.Moves, deliveries, summary) { Packets = log };
    }

    private static Workload AsJobs(PacketNetwork network)
    {
        TextColumn ids = new();
        for (int flow = 0; flow < network.Flows.Length; flow++)
        {
            for (int packet = 0; packet < network.Flows[flow].Packets; packet++)
            {
                ids.Add($"{flow}/{packet}");
            }
        }

        var columns = JobColumns.Of(
            network.ByPacket(flow => (long)network.DistanceOf(flow)),
            network.ByPacket(flow => network.Flows[flow].Release)
        );
        return network.AsWorkload(columns with { Ids = ids }, new ConflictGraph(network.ByPacket(_ => -1)));
    }
}
