namespace TreeSched.Core;

/// <summary>What a hop holds for its tick. Hops in the same tick may not hold the same thing.</summary>
public enum Interference
{
    /// <summary>Every tree link at the sender, so that neighbours never send together.</summary>
    Neighbours,

    /// <summary>The sender and the receiver: one radio a node, and enough channels.</summary>
    HalfDuplex,

    /// <summary>Every tree link at the sender or the receiver: one channel, with acknowledgements.</summary>
    TwoHop,
}

/// <summary>
/// The three rules in one form. A hop <em>claims</em> its sender, and perhaps its receiver. Two hops clash if they claim
/// the same node, and perhaps if they claim neighbours.
/// </summary>
internal static class InterferenceRules
{
    /// <summary>The rules as files and flags spell them, in the order of their values.</summary>
    public static readonly string[] Names = ["neighbours", "half-duplex", "two-hop"];

    public static string Name(this Interference rule) => Names[(int)rule];

    public static bool ClaimsReceiver(this Interference rule) => rule != Interference.Neighbours;

    public static bool ReachesNeighbours(this Interference rule) => rule != Interference.HalfDuplex;
}
