namespace TreeSched.Core;

/// <summary>
/// A workload's order as trees of pieces of work. Each piece has a frame: the ticks in which it would run if nothing made it
/// wait. Its idling is how much later it does run, and that never falls on the way from a piece to one that comes after it.
/// </summary>
/// <remarks>
/// Without groups a job hangs from one job that it awaits, whose pieces are cut at such forks. With groups time is reversed:
/// a job hangs from the follower on its longest path to the group's end, which is the root. Earliest starts stand in for all
/// other edges. Nodes are numbered depth first.
/// </remarks>
internal sealed class IdleTrees
{
    public IdleTrees(Workload workload, bool interrupts)
    {
        (Workload, Interrupts, IsReversed) = (workload, interrupts, workload.HasAny(Features.Groups));
        long[] earliest = workload.Precedence.EarliestStarts(interrupts);
        Link[] links = IsReversed ? ToGroupEnds(earliest) : ToAwaited(earliest);
        int[] order = DepthFirst(links);
        int[] nodes = Groups.PlacesOf(order, order.Length);
        Jobs = Array.ConvertAll(order, item => item < workload.Count ? item : -1);
        Nodes = nodes[..workload.Count];
        Parents = Array.ConvertAll(order, item => links[item].Parent < 0 ? -1 : nodes[links[item].Parent]);
        Frames = Array.ConvertAll(order, item => links[item].Frame);
        LeastIdling = [.. Jobs.Select((job, node) => job < 0 ? 0 : earliest[job] - Frames[node])];

        Groups<int> children = Groups.PositionsByKey(Parents, Count);
        Ends = Groups.Of<long>(Count, node => CutsOf(node, children[node], child => links[order[child]].Work));
        Hooks = [.. Parents.Select((parent, node) => parent < 0 ? -1 : PieceAt(parent, links[order[node]].Work))];
        Hanging = Groups.PositionsByKey(Hooks, Pieces);

        Weights = Array.ConvertAll(order, item =>
            !IsReversed ? workload.Weights[item]
            : item < workload.Count ? 0
            : workload.Grouping.Weights[item - workload.Count]
        );
        Waiting = WaitingWeights();
    }

    public Workload Workload { get; }

    public bool Interrupts { get; }

    public bool IsReversed { get; }

    public int Count => Jobs.Length;

    public int Pieces => Ends.Items.Length;

    /// <summary>Each node's job, or −1 for the end of a group.</summary>
    public int[] Jobs { get; }

    /// <summary>Each job's node.</summary>
    public int[] Nodes { get; }

    public int[] Parents { get; }

    /// <summary>The tick at which each node's frame begins.</summary>
    public long[] Frames { get; }

    /// <summary>Each node's earliest start less its frame's. In reversed trees it is at most 0, and else at least 0.</summary>
    public long[] LeastIdling { get; }

    /// <summary>For each node, the work that it has done at the end of each of its pieces. A piece is a place in here.</summary>
    public Groups<long> Ends { get; }

    /// <summary>For each node, the piece that it hangs from, or −1.</summary>
    public int[] Hooks { get; }

    /// <summary>For each piece, the nodes that hang from it.</summary>
    public Groups<int> Hanging { get; }

    /// <summary>The weight with which the objective counts each node's end.</summary>
    public int[] Weights { get; }

    /// <summary>What a further tick of idling in each piece costs. In reversed time a group gains by it.</summary>
    public long[] Waiting { get; }

    public long LengthOf(int node) => Ends[node][^1];

    public long StartOf(int node, int piece) => piece > Ends.Starts[node] ? Ends.Items[piece - 1] : 0;

    public bool Works(int node) => Jobs[node] >= 0 && !Workload.IsDelay(Jobs[node]);

    private static int[] DepthFirst(Link[] links)
    {
        Groups<int> children = Groups.PositionsByKey(Array.ConvertAll(links, link => link.Parent), links.Length);
        Stack<int> open = new(Enumerable.Range(0, links.Length).Where(item => links[item].Parent < 0).Reverse());
        List<int> order = new(links.Length);
        while (open.TryPop(out int item))
        {
            order.Add(item);
            foreach (int child in children[item])
            {
                open.Push(child);
            }
        }

        return [.. order];
    }

    /// <summary>A job hangs from its parent if it awaits that, and else from what it awaits longest.</summary>
    private Link[] ToAwaited(long[] earliest)
    {
        Link[] links = Array.ConvertAll(earliest, start => new Link(-1, 0, start));
        foreach (int job in Workload.Precedence.Order)
        {
            foreach ((long awaited, int follower) in Workload.Precedence.FollowersOf(job))
            {
                long work = Interrupts ? awaited : Workload.Lengths[job];
                (int known, long knownWork, _) = links[follower];
                int parent = Workload.Graph.Parents[follower];
                if (
                    known < 0
                    || job == parent
                    || (known != parent && earliest[job] + work > earliest[known] + knownWork)
                )
                {
                    links[follower] = new Link(job, work, links[job].Frame + work);
                }
            }
        }

        return links;
    }

    /// <summary>The ends of the groups come after the jobs in this list. A frame ends where that of its follower begins.</summary>
    private Link[] ToGroupEnds(long[] earliest)
    {
        (Grouping grouping, int count) = (Workload.Grouping, Workload.Count);
        long[] ends = Workload.EndsOfGroups(earliest);
        Link[] links =
        [
            .. Enumerable
                .Range(0, count)
                .Select(job => new Link(count + grouping.Of(job), 0, ends[grouping.Of(job)] - Workload.Lengths[job])),
            .. ends.Select(end => new Link(-1, 0, end)),
        ];
        foreach (int job in Workload.Precedence.Order.Reverse())
        {
            foreach (int before in Workload.AfterOf(job))
            {
                long frame = links[job].Frame - Workload.Lengths[before];
                if (grouping.Of(before) == grouping.Of(job) && frame < links[before].Frame)
                {
                    links[before] = new Link(job, Workload.Lengths[job], frame);
                }
            }
        }

        return links;
    }

    private long[] CutsOf(int node, ReadOnlySpan<int> children, Func<int, long> workOf)
    {
        long length = Jobs[node] < 0 ? 0 : Workload.Lengths[Jobs[node]];
        return children.IsEmpty || IsReversed || !Interrupts
            ? [length]
            : [.. children.ToArray().Select(workOf).Append(length).Distinct().Order()];
    }

    private int PieceAt(int node, long work) => Ends.Starts[node] + Ends[node].BinarySearch(work);

    private long[] WaitingWeights()
    {
        long[] waiting = new long[Pieces];
        for (int node = Count - 1; node >= 0; node--)
        {
            long weight = IsReversed ? -Weights[node] : Weights[node];
            for (int piece = Ends.Starts[node + 1] - 1; piece >= Ends.Starts[node]; piece--)
            {
                foreach (int child in Hanging[piece])
                {
                    weight += waiting[Ends.Starts[child]];
                }

                waiting[piece] = weight;
            }
        }

        return waiting;
    }

    /// <summary>What a job hangs from, after how much of its work, and where its own frame begins.</summary>
    private readonly record struct Link(int Parent, long Work, long Frame);
}
