using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// Each tick, takes the waiting packets by rank, with ties in flow order, and sends each whose resources are free. Packets
/// whose next hops hold the same resources share a lane, and only the first of each lane is looked at. Those stay sorted
/// from tick to tick, so a tick costs a pass over the lanes in use and a sort of the ones that changed. Where a hop
/// claims both its ends, the lanes below a busy hub are parked behind one of them, which calls the next when it gives way.
/// </summary>
internal abstract class Dispatcher : IPacketPolicy
{
    // A key is a rank above a packet's number.
    private const int PacketBits = 25;

    // Parking costs more than looking at a few lanes.
    private const int FewestChildrenOfAHub = 32;

    private readonly List<First> changed = [];
    private readonly PriorityQueue<First, long> called = new();
    private Hub?[] hubs = [];
    private bool[] isParked = [];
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
        (hubs, isParked) = (new Hub?[machine.Nodes], new bool[machine.Capacity]);
        foreach ((int node, int children) in Enumerable.Range(0, machine.Nodes).CountBy(machine.ParentOf))
        {
            if (node >= 0 && children >= FewestChildrenOfAHub && machine.Interference.ClaimsReceiver())
            {
                hubs[node] = new Hub(node);
            }
        }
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
        count = 0;
        for (int i = 0, j = 0; i < old.Length || j < fresh.Length;)
        {
            First next = j == fresh.Length || (i < old.Length && old[i].Key < fresh[j].Key) ? old[i++] : fresh[j++];
            LookAtCalled(before: next.Key);
            LookAt(next);
        }

        LookAtCalled(before: long.MaxValue);
        (firsts, blocked) = (blocked, firsts);
        changed.Clear();
        foreach (int lane in served)
        {
            lanes.RemoveLeast(lane);
            if (lanes.Least(lane) is >= 0 and int packet && !isParked[packet])
            {
                changed.Add(new First(lanes.KeyOf(packet), lane, Machine.NodeOf(packet), Machine.NextNodeOf(packet)));
            }
        }

        served.Clear();
    }

    /// <summary>The place of a packet's next hop, from 0 to 2^38; smaller goes first. It is asked once for each hop.</summary>
    protected abstract long RankOf(int packet);

    private void LookAtCalled(long before)
    {
        while (called.TryPeek(out _, out long key) && key < before)
        {
            LookAt(called.Dequeue());
        }
    }

    private void LookAt(First first)
    {
        Hub? hub = hubs[first.Lane % 2 == 0 ? first.To : first.From];

        // One that has been overtaken is listed again when it is first.
        if (lanes.Least(first.Lane) == first.Packet)
        {
            if (Machine.IsFree(first.From, first.To))
            {
                Machine.Send(first.Packet);
                served.Add(first.Lane);
            }
            else if (hub is not null && hub.BusyAt == Machine.Now)
            {
                hub.Parked.Enqueue(first, first.Key);
                isParked[first.Packet] = true;
            }
            else
            {
                blocked[count++] = first;
                hub?.BusyAt = Machine.IsFree(hub.Node, hub.Node) ? hub.BusyAt : Machine.Now;
            }
        }

        // Until one stays listed that the hub itself blocks, those behind it get their look.
        if (hub is not null && hub.BusyAt != Machine.Now && hub.Parked.TryDequeue(out First behind, out long key))
        {
            called.Enqueue(behind, key);
            isParked[behind.Packet] = false;
        }
    }

    private sealed class Hub(int node)
    {
        public int Node => node;

        /// <summary>The last tick in which a lane was found to be blocked by the hub itself.</summary>
        public long BusyAt { get; set; } = -1;

        public PriorityQueue<First, long> Parked { get; } = new();
    }

    /// <summary>The first packet of a lane, with its hop.</summary>
    private readonly record struct First(long Key, int Lane, int From, int To) : IKeyed
    {
        public int Packet => (int)Key & ((1 << PacketBits) - 1);
    }
}
