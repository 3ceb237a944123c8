namespace TreeSched.Core;

/// <summary>Packets that go from one node to another.</summary>
/// <param name="From">The index of the node that sends them.</param>
/// <param name="To">The index of the node that they are for.</param>
/// <param name="Packets">How many there are.</param>
/// <param name="Release">The tick at which they enter the sender's queue.</param>
public readonly record struct Flow(int From, int To, int Packets = 1, long Release = 0);

/// <summary>
/// Nodes, links and traffic. A node sends one packet a tick, and never while a neighbour does. Packets travel on a
/// breadth-first spanning forest of the links, rooted at the first node of each component.
/// </summary>
public sealed class PacketNetwork
{
    private readonly Flow[] flows;

    /// <summary>Creates a network whose nodes are the topology's jobs and whose links are its conflicts.</summary>
    /// <param name="topology">It gives the name, the tick, and the nodes' ids and names. Lengths, releases and gaps are not used.</param>
    /// <param name="flows">The traffic.</param>
    /// <exception cref="WorkloadException">There is no flow, or one has no route or is out of range.</exception>
    public PacketNetwork(Workload topology, IEnumerable<Flow> flows)
    {
        (Topology, this.flows, Routes) = (topology, [.. flows], new Routes(topology.Graph.SpanningForest));
        BlockedLinks = [.. topology.Graph.All().Where(link => !Routes.AreLinked(link.First, link.Second))];
        if (this.flows.Length == 0)
        {
            throw new WorkloadException(WorkloadPart.Whole, 0, "flows", "there are no flows; add at least one");
        }

        for (int index = 0; index < this.flows.Length; index++)
        {
            Check(index, this.flows[index]);
            Packets += this.flows[index].Packets;
        }
    }

    /// <summary>The nodes and all links, blocked ones included.</summary>
    public Workload Topology { get; }

    /// <summary>The traffic.</summary>
    public ReadOnlySpan<Flow> Flows => flows;

    /// <summary>The number of packets in all flows.</summary>
    public int Packets { get; }

    /// <summary>The links that would close a cycle. They carry nothing and keep nobody from sending.</summary>
    public IReadOnlyList<Conflict> BlockedLinks { get; }

    internal Routes Routes { get; }

    private void Check(int index, Flow flow)
    {
        WorkloadException.RequireRange(WorkloadPart.Flow, index, "from", flow.From, 0, Topology.Count - 1);
        WorkloadException.RequireRange(WorkloadPart.Flow, index, "to", flow.To, 0, Topology.Count - 1);
        WorkloadException.RequireRange(WorkloadPart.Flow, index, "packets", flow.Packets, 1, Limits.MaxPackets);
        WorkloadException.RequireRange(WorkloadPart.Flow, index, "release", flow.Release, 0, Limits.MaxTime);
        string? fault =
            flow.From == flow.To ? "goes nowhere; give it two different nodes"
            : !Routes.Connects(flow.From, flow.To) ? "has no route; add a link that joins their parts of the network"
            : Packets + flow.Packets > Limits.MaxPackets
                ? $"takes the packets past {Limits.MaxPackets:N0} in all; send fewer"
            : null;
        if (fault is not null)
        {
            throw new WorkloadException(
                WorkloadPart.Flow,
                index,
                "to",
                $"the flow from '{Topology.IdOf(flow.From)}' to '{Topology.IdOf(flow.To)}' {fault}"
            );
        }
    }
}
