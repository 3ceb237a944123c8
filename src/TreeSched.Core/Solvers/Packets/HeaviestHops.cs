using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// Sends the compatible hops of the largest total weight, exactly: an independent set of the tree under
/// <c>neighbours</c>, a matching under <c>half-duplex</c> and an induced matching under <c>two-hop</c>. One DP serves all
/// three. It visits only the nodes that an offer claims, from the deepest up and then down again.
/// </summary>
internal sealed class HeaviestHops(PacketMachine machine)
{
    private readonly bool pairs = machine.Interference.ClaimsReceiver();
    private readonly bool reaches = machine.Interference.ReachesNeighbours();
    private readonly Node[] nodes = new Node[machine.Nodes];
    private readonly List<KeyedJob> listed = [];

    /// <summary>Offers a waiting packet's hop at a positive weight. Of equal offers for one place, the first stays.</summary>
    public void Offer(int packet, long weight)
    {
        (int from, int to) = (machine.NodeOf(packet), machine.NextNodeOf(packet));

        // A hop is kept at the lowest node that it claims.
        int place = pairs && machine.ParentOf(to) == from ? to : from;
        if (weight > nodes[place].Weight)
        {
            (nodes[place].Weight, nodes[place].Packet) = (weight, packet);
            List(from);
            List(pairs ? to : from);
        }
    }

    /// <summary>Sends the best set, and forgets the offers.</summary>
    public void Send()
    {
        Span<KeyedJob> byDepth = CollectionsMarshal.AsSpan(listed);
        RadixSort.Sort(byDepth);
        for (int i = byDepth.Length - 1; i >= 0; i--)
        {
            Solve(byDepth[i].Job);
        }

        foreach ((_, int node) in byDepth)
        {
            Choose(node);
        }

        foreach ((_, int node) in byDepth)
        {
            nodes[node] = default;
        }

        listed.Clear();
    }

    private void List(int node)
    {
        if (!nodes[node].IsListed)
        {
            nodes[node].IsListed = true;
            listed.Add(new KeyedJob(machine.DepthOf(node), node));
        }
    }

    private void Solve(int index)
    {
        ref Node node = ref nodes[index];
        if (!pairs)
        {
            (node.Gain, node.Partner) = (node.Weight, index);
        }

        long best = Math.Max(node.Idle, node.Claimed + node.Gain);
        if (machine.ParentOf(index) is >= 0 and int above && nodes[above].IsListed)
        {
            ref Node parent = ref nodes[above];
            long besideAClaim = reaches ? node.Idle : best;
            parent.Idle += best;
            parent.Claimed += besideAClaim;
            long gain = node.Weight + node.Claimed - besideAClaim;
            if (pairs && node.Weight > 0 && gain > parent.Gain)
            {
                (parent.Gain, parent.Partner) = (gain, index);
            }
        }
    }

    private void Choose(int index)
    {
        ref Node node = ref nodes[index];
        bool isBlocked = reaches && machine.ParentOf(index) is >= 0 and int above && nodes[above].IsClaimed;
        if (!node.IsClaimed && !isBlocked && node.Gain > 0 && node.Claimed + node.Gain >= node.Idle)
        {
            node.IsClaimed = nodes[node.Partner].IsClaimed = true;
            machine.Send(nodes[node.Partner].Packet);
        }
    }

    private struct Node
    {
        /// <summary>The best offer that is kept here.</summary>
        public long Weight;
        public int Packet;

        /// <summary>The most weight below the node if it is not claimed, and if it is.</summary>
        public long Idle;
        public long Claimed;

        /// <summary>The most that a hop within the subtree adds by claiming the node, and where that hop is kept.</summary>
        public long Gain;
        public int Partner;

        public bool IsListed;
        public bool IsClaimed;
    }
}
