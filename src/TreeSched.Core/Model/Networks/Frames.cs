namespace TreeSched.Core;

/// <summary>How the jobs of a network run map back to the network. There is a job for each node that sends in a frame.</summary>
/// <param name="Network">The network that ran.</param>
/// <param name="FirstJobs">Where each frame's jobs begin, with one more entry for the end. Their release is the frame's start.</param>
/// <param name="Nodes">Each job's node.</param>
/// <param name="Latencies">Each packet's delivery time less its release, oldest packet first.</param>
internal sealed record Frames(PacketNetwork Network, int[] FirstJobs, int[] Nodes, long[] Latencies)
{
    public int Count => FirstJobs.Length - 1;
}
