namespace TreeSched.Engine.Tests;

public class NetworkSimulationTests : EngineTest
{
    public static TheoryData<string> Schedulers =>
        new(
            "auto",
            "preemptive",
            "two-phase",
            "fifo",
            "sjf",
            "srpt",
            "round-robin",
            "random",
            "chandy-misra",
            "replan"
        );

    [Fact]
    public async Task Gives_the_worked_example()
    {
        // a sends in [0,3) and b in [3,6), so the packets arrive at 4, 5 and 6.
        RunResult run = await Engine.RunNetworkAsync(
            new PacketNetwork(Sample.Path(1, 1, 1), [new Flow(0, 2, 3)]),
            Plans.Named("optimal")
        );
        Assert.Equal(
            new NetworkSummary(2, 3, 3, 5, 6, 0)
            {
                TotalLatency = 4 + 5 + 6,
                TotalLatencyBound = 2 + 4 + 6,
                LatencyBoundIsLeast = true,
            },
            run.Summary.Network
        );
        Assert.Equal((6, 6, 6), (run.Summary.Objective, run.Summary.LowerBound, run.Summary.Makespan));
        Assert.Equal(
            [("1/a", 0, 3), ("2/b", 3, 6)],
            run.Schedule.Runs.ToArray().Select(part => (run.Workload.IdOf(part.Job), part.Start, part.End))
        );
    }

    [Fact]
    public async Task A_packet_released_during_a_frame_waits_for_the_next_and_goes_behind_older_ones()
    {
        // Frame 1 is a's two packets. In frame 2 b sends them at 2 and 3, then its own at 4. The last starts a frame at 100.
        Flow[] flows = [new(1, 2, 1, Release: 1), new(0, 2, 2), new(2, 1, 1, Release: 100)];
        RunResult run = await Engine.RunNetworkAsync(
            new PacketNetwork(Sample.Path(1, 1, 1), flows),
            Plans.Named("fifo")
        );
        Assert.Equal([5 - 1, 3, 4, 1], run.Packets.Latencies);
    }

    [Theory]
    [MemberData(nameof(Schedulers))]
    public async Task Delivers_every_packet_once_along_its_path(string scheduler)
    {
        Random random = new(1);
        foreach (Workload topology in new Sample(14, 1) { Cycles = true }.Take(40))
        {
            var paths = Enumerable
                .Range(0, 30)
                .Select(_ => new Flow(
                    random.Next(topology.Count),
                    random.Next(topology.Count),
                    random.Next(1, 5),
                    random.Next(30)
                ))
                .Where(flow => flow.From != flow.To && PathOf(topology, [], flow) is not null)
                .ToList();
            if (paths.Count == 0)
            {
                continue;
            }

            PacketNetwork network = new(topology, paths);
            RunResult run = await Engine.RunNetworkAsync(network, Plans.Named(scheduler));
            int[] sends = new int[topology.Count];
            paths.ForEach(flow =>
                PathOf(topology, network.BlockedLinks, flow).ForEach(node => sends[node] += flow.Packets)
            );
            Assert.Equal(paths.Sum(flow => flow.Packets), run.Summary.Network.Delivered);
            Assert.DoesNotContain(0, run.Packets.Latencies);
            Assert.Equal(sends, Enumerable.Range(0, topology.Count).Select(node => TicksOf(run, node).Count));
            Assert.All(topology.Graph.All().Except(network.BlockedLinks), link =>
                Assert.Empty(TicksOf(run, link.First).Intersect(TicksOf(run, link.Second)))
            );
        }
    }

    [Fact]
    public void Names_a_flow_that_has_no_route()
    {
        Workload apart = new WorkloadBuilder().AddJob("a", 1).AddJob("b", 1, "a").AddJob("c", 1).Build();
        WorkloadException error = Assert.Throws<WorkloadException>(() =>
            new PacketNetwork(apart, [new(0, 1), new(1, 2)])
        );
        Assert.Equal(1, error.Index);
        Assert.StartsWith("the flow from 'b' to 'c' has no route", error.Message);
    }

    private static HashSet<long> TicksOf(RunResult run, int node) =>
        [
            .. run
                .Schedule.Runs.ToArray()
                .Where(part => run.Frames.Nodes[part.Job] == node)
                .SelectMany(part => Enumerable.Range(0, (int)part.Length).Select(i => part.Start + i)),
        ];

    /// <summary>The nodes that must send a flow's packets, by breadth-first search over the open links; null without a route.</summary>
    private static List<int> PathOf(Workload topology, IEnumerable<Conflict> blocked, Flow flow)
    {
        Dictionary<int, List<int>> paths = new() { [flow.From] = [] };
        for (Queue<int> queue = new([flow.From]); queue.TryDequeue(out int node);)
        {
            foreach (
                Conflict link in topology
                    .Graph.All()
                    .Except(blocked)
                    .Where(link => link.First == node || link.Second == node)
            )
            {
                if (paths.TryAdd(link.First + link.Second - node, [.. paths[node], node]))
                {
                    queue.Enqueue(link.First + link.Second - node);
                }
            }
        }

        return paths.GetValueOrDefault(flow.To);
    }
}
