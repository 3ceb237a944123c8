namespace TreeSched.Core;

/// <summary>The further figures of a packet network's run. Latency is a packet's delivery time less its release.</summary>
/// <param name="Frames">The number of frames.</param>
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
);
