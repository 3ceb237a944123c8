namespace TreeSched.Core;

/// <summary>One hop on the way of all packets that have the same priced hops ahead.</summary>
/// <param name="Lane">What the hop holds.</param>
/// <param name="Next">The stage after it, which has a lower number; or −1.</param>
/// <param name="Left">The stages from this one to the last.</param>
internal readonly record struct Stage(int Lane, int Next, int Left);

/// <summary>A flow makes <paramref name="Head"/> free hops, then its stages from <paramref name="Stage"/>, or none if that is −1, then <paramref name="Tail"/> free hops.</summary>
internal readonly record struct Passage(int Head, int Stage, int Tail);

/// <summary>
/// The tables of the priced relaxation. Only resources with some load get prices, each one for every cell of
/// <see cref="Grid"/> ticks. The cell after the last stands for any later tick, and is free.
/// </summary>
internal sealed class PriceLayout
{
    private readonly List<Stage> stages = [];
    private readonly List<int[]> lanes = [];

    /// <summary>Lays out the routes over the resources whose load is at least the one given, on a grid of one tick.</summary>
    public PriceLayout(PacketNetwork network, ResourceLoads loads, long leastLoad, long horizon)
    {
        (Network, Horizon) = (network, horizon);
        Grid = 1;
        var pricedAt = new List<int>?[loads.Count];
        for (int resource = 0; resource < loads.Count; resource++)
        {
            if (loads.Matters(resource, leastLoad))
            {
                Array.ForEach(loads.NodesOf(resource), node => (pricedAt[node] ??= []).Add(Resources));
                Resources++;
            }
        }

        Dictionary<(int From, int To), int> laneNumbers = [];
        Dictionary<(int Lane, int Next), int> stageNumbers = [];
        List<int> route = [];
        (int From, int To) Claims(int hop) =>
            (route[hop], route[network.Interference.ClaimsReceiver() ? hop + 1 : hop]);
        bool IsFree(int hop) => pricedAt[Claims(hop).From] is null && pricedAt[Claims(hop).To] is null;
        Passages = new Passage[network.Flows.Length];
        for (int flow = 0; flow < Passages.Length; flow++)
        {
            network.Routes.Trace(network.Flows[flow], route);
            (int first, int end, int stage) = (0, route.Count - 1, -1);
            while (first < end && (IsFree(first) || IsFree(end - 1)))
            {
                (first, end) = IsFree(first) ? (first + 1, end) : (first, end - 1);
            }

            for (int hop = end - 1; hop >= first; hop--)
            {
                // A claim on a node without prices makes no difference.
                (int from, int to) = Claims(hop);
                (from, to) = (pricedAt[from] is null ? to : from, pricedAt[to] is null ? from : to);
                if (laneNumbers.TryAdd((Math.Min(from, to), Math.Max(from, to)), lanes.Count))
                {
                    lanes.Add([.. (pricedAt[from] ?? []).Union(pricedAt[to] ?? [])]);
                    Rows += lanes[^1].Length / 8.0;
                }

                int lane = laneNumbers[(Math.Min(from, to), Math.Max(from, to))];
                if (stageNumbers.TryAdd((lane, stage), stages.Count))
                {
                    stages.Add(new Stage(lane, stage, end - hop));
                }

                stage = stageNumbers[(lane, stage)];
            }

            Passages[flow] = new Passage(first, stage, route.Count - 1 - end);
        }

        Rows += stages.Count + (Resources / 2.0);
    }

    public PacketNetwork Network { get; }

    /// <summary>The ticks that have prices.</summary>
    public long Horizon { get; }

    /// <summary>The ticks in a cell. Where there are several, a packet may make any number of hops in one cell.</summary>
    public long Grid
    {
        get;
        set => (field, Cells) = (value, (int)((Horizon + value - 1) / value));
    }

    public int Cells { get; private set; }

    /// <summary>The cells that a hop surely takes.</summary>
    public int Step => Grid == 1 ? 1 : 0;

    /// <summary>The number of priced resources.</summary>
    public int Resources { get; }

    /// <summary>The work of a round for each cell, in rows of stages.</summary>
    public double Rows { get; }

    public IReadOnlyList<Stage> Stages => stages;

    /// <summary>The priced resources that each lane's hops hold.</summary>
    public IReadOnlyList<int[]> Lanes => lanes;

    public Passage[] Passages { get; }

    public int CellOf(long tick) => (int)Math.Min(Cells, Grid == 1 ? tick : tick / Grid);

    /// <summary>The first cell in which a flow can be at its first stage.</summary>
    public int EntryOf(int flow) => CellOf(Network.Flows[flow].Release + Passages[flow].Head);
}
