namespace TreeSched.Core;

/// <summary>The further figures of a packet network's run. Latency is a packet's delivery time less its release.</summary>
/// <param name="Frames">The number of frames; 0 for a scheduler of packets, which has none.</param>
/// <param name="Packets">The packets in all flows.</param>
/// <param name="Delivered">The packets that reached their goal.</param>
/// <param name="MeanLatency">The mean latency.</param>
/// <param name="P95Latency">The least latency that 95% of the packets do not exceed.</param>
/// <param name="BlockedLinks">The links left out of the spanning tree.</param>
public sealed record NetworkSummary(
    long Frames,
    long Packets,
    long Delivered,
    double MeanLatency,
    long P95Latency,
    long BlockedLinks
)
{
    /// <summary>The sum of the latencies.</summary>
    public Int128 TotalLatency { get; init; }

    /// <summary>No schedule, framed or not, has a smaller total latency. It is 0 in a summary stored without one.</summary>
    public long TotalLatencyBound { get; init; }

    /// <summary>Whether some schedule is known to reach the bound, so that <see cref="LatencyExcess"/> is exact and not an upper limit.</summary>
    public bool LatencyBoundIsLeast { get; init; }

    /// <summary>The proven lower bound on the mean latency, or null in a summary stored without one.</summary>
    public double? LatencyBound => TotalLatencyBound == 0 ? null : (double)TotalLatencyBound / Packets;

    /// <summary>Latency / bound − 1. It is 0 only if this latency is proven to be the least.</summary>
    public double? LatencyExcess =>
        TotalLatencyBound == 0 ? null : (double)(TotalLatency - TotalLatencyBound) / TotalLatencyBound;
}
