using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// Each tick, takes the waiting packets by rank, with ties in flow order, and sends each whose resources are free. Packets
/// whose next hops hold the same resources share a lane, and only the first of each lane is looked at. Those stay sorted
/// from tick to tick, so a tick costs a pass over the lanes in use and a sort of the ones that changed.
/// </summary>
internal abstract class Dispatcher : IPacketPolicy
{
    // A key is a rank above a packet's number.
    private const int PacketBits = 25;

    private readonly List<First> changed = [];
    private readonly List<First> firsts = [];
    private readonly List<First> merged = [];
    private PairingHeaps lanes = null!;

    public abstract SchedulerInfo Info { get; }

    protected PacketMachine Machine { get; private set; } = null!;

    public virtual void Begin(PacketMachine machine, SchedulerOptions options)
    {
        (Machine, lanes) = (machine, new PairingHeaps(2 * machine.Nodes, machine.Capacity));
        changed.Clear();
        firsts.Clear();
    }

    public void Arrived(int packet)
    {
        (int from, int to) = (Machine.NodeOf(packet), Machine.NextNodeOf(packet));
        int lane = !Machine.Interference.ClaimsReceiver() || Machine.ParentOf(from) == to ? 2 * from : (2 * to) + 1;
        long key = (RankOf(packet) << PacketBits) | (uint)packet;
        lanes.Add(lane, packet, key);
        if (lanes.Least(lane) == packet)
        {
            changed.Add(new First(key, packet, lane));
        }
    }

    public void Decide()
    {
        MergeChanged();
        firsts.Clear();
        foreach (First first in CollectionsMarshal.AsSpan(merged))
        {
            if (!Machine.CanSend(first.Packet))
            {
                firsts.Add(first);
                continue;
            }

            Machine.Send(first.Packet);
            lanes.RemoveLeast(first.Lane);
            if (lanes.Least(first.Lane) is >= 0 and int next)
            {
                changed.Add(new First(lanes.KeyOf(next), next, first.Lane));
            }
        }
    }

    /// <summary>The place of a packet's next hop, from 0 to 2^38; smaller goes first. It is asked once for each hop.</summary>
    protected abstract long RankOf(int packet);

    /// <summary>Lists in order the packets that are first in their lanes now, leaving out those that were overtaken.</summary>
    private void MergeChanged()
    {
        Span<First> old = CollectionsMarshal.AsSpan(firsts);
        Span<First> fresh = CollectionsMarshal.AsSpan(changed);
        RadixSort.Sort(fresh);
        merged.Clear();
        for (int i = 0, j = 0; i < old.Length || j < fresh.Length;)
        {
            First next = j == fresh.Length || (i < old.Length && old[i].Key < fresh[j].Key) ? old[i++] : fresh[j++];
            if (lanes.Least(next.Lane) == next.Packet)
            {
                merged.Add(next);
            }
        }

        changed.Clear();
    }

    private readonly record struct First(long Key, int Packet, int Lane) : IKeyed;
}
