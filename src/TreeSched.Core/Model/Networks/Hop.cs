namespace TreeSched.Core;

/// <summary>A packet crosses one link in one tick. It may be sent on, or is delivered, at the next.</summary>
/// <param name="Packet">The packet's number. Packets count from 0, flow by flow.</param>
/// <param name="Tick">The tick in which it is sent.</param>
/// <param name="From">The index of the node that sends it.</param>
/// <param name="To">The index of the node that receives it.</param>
public readonly record struct Hop(int Packet, long Tick, int From, int To) : IKeyed
{
    long IKeyed.Key => Tick;
}
