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
    private readonly List<int> served = [];
    private First[] firsts = [];
    private First[] blocked = [];
    private int count;
    private PairingHeaps lanes = null!;

    public abstract SchedulerInfo Info { get; }

    protected PacketMachine Machine { get; private set; } = null!;

    public virtual void Begin(PacketMachine machine, SchedulerOptions options)
    {
        (Machine, lanes) = (machine, new PairingHeaps(2 * machine.Nodes, machine.Capacity));
        (firsts, blocked, count) = (new First[2 * machine.Nodes], new First[2 * machine.Nodes], 0);
        changed.Clear();
    }

    public void Arrived(int packet)
    {
        (int from, int to) = (Machine.NodeOf(packet), Machine.NextNodeOf(packet));
        int lane = !Machine.Interference.ClaimsReceiver() || Machine.ParentOf(from) == to ? 2 * from : (2 * to) + 1;
        long key = (RankOf(packet) << PacketBits) | (uint)packet;
        lanes.Add(lane, packet, key);
        if (lanes.Least(lane) == packet)
        {
            changed.Add(new First(key, lane, from, to));
        }
    }

    public void Decide()
    {
        Span<First> fresh = CollectionsMarshal.AsSpan(changed);
        RadixSort.Sort(fresh);
        ReadOnlySpan<First> old = firsts.AsSpan(0, count);
        int kept = 0;
        for (int i = 0, j = 0; i < old.Length || j < fresh.Length;)
        {
            ref readonly First next = ref j == fresh.Length || (i < old.Length && old[i].Key < fresh[j].Key)
                ? ref old[i++]
                : ref fresh[j++];
            if (lanes.Least(next.Lane) != next.Packet)
            {
                // It has been overtaken, and is listed again when it is first.
                continue;
            }

            if (Machine.IsFree(next.From, next.To))
            {
                Machine.Send(next.Packet);
                served.Add(next.Lane);
            }
            else
            {
                blocked[kept++] = next;
            }
        }

        (firsts, blocked, count) = (blocked, firsts, kept);
        changed.Clear();
        foreach (int lane in served)
        {
            lanes.RemoveLeast(lane);
            if (lanes.Least(lane) is >= 0 and int packet)
            {
                changed.Add(new First(lanes.KeyOf(packet), lane, Machine.NodeOf(packet), Machine.NextNodeOf(packet)));
            }
        }

        served.Clear();
    }

    /// <summary>The place of a packet's next hop, from 0 to 2^38; smaller goes first. It is asked once for each hop.</summary>
    protected abstract long RankOf(int packet);

    /// <summary>The first packet of a lane, with its hop.</summary>
    private readonly record struct First(long Key, int Lane, int From, int To) : IKeyed
    {
        public int Packet => (int)Key & ((1 << PacketBits) - 1);
    }
}
