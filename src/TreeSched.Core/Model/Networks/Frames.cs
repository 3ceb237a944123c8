namespace TreeSched.Core;

/// <summary>How the jobs of a framed run map back to the network. There is a job for each node that sends in a frame.</summary>
/// <param name="FirstJobs">Where each frame's jobs begin, with one more entry for the end. Their release is the frame's start.</param>
/// <param name="Nodes">Each job's node.</param>
internal sealed record Frames(int[] FirstJobs, int[] Nodes)
{
    public int Count => FirstJobs.Length - 1;
}
