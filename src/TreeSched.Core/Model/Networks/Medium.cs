namespace TreeSched.Core;

/// <summary>
/// What the hops of the latest tick hold. A claim is noted at its node and at that node's parent, so no call visits a
/// node's children, however many they are.
/// </summary>
internal sealed class Medium
{
    private readonly Claims[] nodes;
    private readonly bool claimsReceiver;
    private readonly bool reachesNeighbours;

    public Medium(PacketNetwork network)
    {
        (claimsReceiver, reachesNeighbours) = (
            network.Interference.ClaimsReceiver(),
            network.Interference.ReachesNeighbours()
        );

        // Roots share a spare entry as their parent, which nobody claims.
        nodes = new Claims[network.Routes.Count + 1];
        for (int node = 0; node < nodes.Length; node++)
        {
            int parent = node < network.Routes.Count ? network.Routes.ParentOf(node) : -1;
            nodes[node] = new Claims { Own = -1, OfChild = -1, Parent = parent < 0 ? nodes.Length - 1 : parent };
        }
    }

    public bool IsFree(int from, int to, long tick) => IsFree(from, tick) && (!claimsReceiver || IsFree(to, tick));

    public void Hold(int from, int to, long tick)
    {
        nodes[from].Own = nodes[nodes[from].Parent].OfChild = tick;
        if (claimsReceiver)
        {
            nodes[to].Own = nodes[nodes[to].Parent].OfChild = tick;
        }
    }

    private bool IsFree(int node, long tick)
    {
        ref Claims claims = ref nodes[node];
        return claims.Own != tick
            && !(reachesNeighbours && (claims.OfChild == tick || nodes[claims.Parent].Own == tick));
    }

    /// <summary>The last ticks in which the node, and any child of it, was claimed.</summary>
    private struct Claims
    {
        public long Own;
        public long OfChild;
        public int Parent;
    }
}
