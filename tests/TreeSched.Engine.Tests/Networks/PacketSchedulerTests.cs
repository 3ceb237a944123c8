namespace TreeSched.Engine.Tests;

public class PacketSchedulerTests : EngineTest
{
    private static readonly string[] Frameless = ["least-latency", "oldest-first", "nearest-first", "backpressure"];

    [Theory]
    [MemberData(nameof(Networks.Rules), MemberType = typeof(Networks))]
    public async Task The_least_latency_lies_between_every_bound_and_every_schedule(Interference rule)
    {
        int missed = 0;
        for (int seed = 200; seed < 280; seed++)
        {
            PacketNetwork network = Networks.Draw(rule, seed, 7, 5);
            long least = Networks.LeastLatency(network);
            foreach (string scheduler in (string[])[.. Frameless, "auto", "fifo", "srpt", "chandy-misra"])
            {
                RunResult run = await Run(network, scheduler);
                NetworkSummary figures = run.Summary.Network;
                Assert.Equal(LatencyOf(network, [.. run.Hops]), figures.TotalLatency);
                Assert.Equal(network.Packets, figures.Delivered);
                Assert.Empty(HopChecker.Check(network, run.Hops));
                Assert.InRange(least, figures.TotalLatencyBound, figures.TotalLatency);
                Assert.True(!figures.LatencyBoundIsLeast || figures.TotalLatencyBound == least);
                Assert.True(figures.Frames > 0 || run.Summary.Objective == figures.TotalLatency);
                missed += scheduler == "least-latency" && figures.TotalLatency > least ? 1 : 0;
            }
        }

        Assert.Equal(0, missed);
    }

    [Theory]
    [InlineData(Interference.HalfDuplex, 12 * 12)]
    [InlineData(Interference.TwoHop, (3 * 12 * 11 / 2) + 1)]
    public async Task Proves_the_known_values_of_a_line(Interference rule, long least)
    {
        RunSummary run = (await Run(Networks.Gathering(rule, Networks.Line(13)), "least-latency")).Summary;
        Assert.Equal((least, least, true), (run.Objective, run.LowerBound, run.BoundIsOptimum));
    }

    [Fact]
    public async Task No_gathering_under_half_duplex_ends_before_the_known_tick()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            PacketNetwork network = Networks.Gathering(Interference.HalfDuplex, Networks.Tree(new Random(seed), 14));
            int largest = Networks.Packets(network).CountBy(packet => packet.Route[^2]).Max(branch => branch.Value);
            foreach (string scheduler in (string[])[.. Frameless, "fifo"])
            {
                Assert.InRange((await Run(network, scheduler)).Summary.Makespan, Math.Max((2 * largest) - 1, 13), 200);
            }
        }
    }

    /// <summary>The last networks have hubs, whose lanes are parked. They are too large to try every set of hops for backpressure.</summary>
    [Theory]
    [MemberData(nameof(Networks.Rules), MemberType = typeof(Networks))]
    public async Task Each_policy_keeps_its_definition_in_every_tick(Interference rule)
    {
        for (int seed = 0; seed < 33; seed++)
        {
            PacketNetwork network = seed < 25 ? Networks.Draw(rule, seed, 11, 14) : Networks.WithHubs(rule, seed);
            var packets = Networks.Packets(network);
            foreach (string policy in seed < 25 ? Frameless[1..] : Frameless[1..3])
            {
                int[] made = new int[packets.Length];
                (int From, int To) Next(int one) => (packets[one].Route[made[one]], packets[one].Route[made[one] + 1]);
                RunResult run = await Run(network, policy);
                var sent = run.Hops.ToLookup(hop => hop.Tick, hop => hop.Packet);
                for (long tick = 0; tick < run.Summary.Makespan; tick++)
                {
                    int[] waiting =
                    [
                        .. Enumerable
                            .Range(0, made.Length)
                            .Where(one => packets[one].Release <= tick && made[one] + 1 < packets[one].Route.Length),
                    ];
                    if (policy == "backpressure")
                    {
                        int Queue(int node, int one) =>
                            waiting.Count(other =>
                                Next(other).From == node && packets[other].Route[^1] == packets[one].Route[^1]
                            );
                        int Difference(int one) => Queue(Next(one).From, one) - Queue(Next(one).To, one);
                        Assert.Equal(
                            Networks
                                .Compatible(network, [.. waiting.Select(Next)])
                                .Max(set => set.Sum(i => Difference(waiting[i]))),
                            sent[tick].Sum(Difference)
                        );
                    }
                    else
                    {
                        List<int> chosen = [];
                        chosen.AddRange(
                            waiting
                                .OrderBy(one =>
                                    policy == "oldest-first"
                                        ? packets[one].Release
                                        : packets[one].Route.Length - made[one]
                                )
                                .Where(one => !chosen.Exists(other => Networks.Clash(network, Next(one), Next(other))))
                        );
                        Assert.Equal(chosen.Order(), sent[tick]);
                    }

                    sent[tick].ToList().ForEach(one => made[one]++);
                }
            }
        }
    }

    [Fact]
    public async Task Idle_time_between_releases_costs_nothing()
    {
        PacketNetwork near = Networks.Draw(Interference.TwoHop, 3, 7, 5);
        Flow[] flows = near.Flows.ToArray();
        PacketNetwork twice = near.With(
            near.Topology,
            [.. flows, .. flows.Select(flow => flow with { Release = flow.Release + 999_999_999_000 })]
        );
        RunSummary run = (await Run(twice, "least-latency")).Summary;
        Assert.Equal((2 * Networks.LeastLatency(near), true), (run.Objective, run.IsOptimal));
    }

    [Fact]
    public async Task Keeps_only_the_hops_asked_for_and_measures_all()
    {
        // Under neighbours a sends at 0, 2 and 4, and b at 1, 3 and 5.
        PacketNetwork network = Networks.Of(default, Networks.Line(3), new Flow(0, 2, 3));
        RunResult run = await Run(network, "nearest-first", new() { HopsToKeep = 5 });
        Assert.Equal([new(0, 0, 0, 1), new(0, 1, 1, 2), new(1, 2, 0, 1), new Hop(1, 3, 1, 2)], run.Hops);
        Assert.Equal(2 + 4 + 6, run.Summary.Objective);
        Assert.Equal([default, new(3, 0 + 2 + 4, 3), new LinkUse(3, 0, 1)], run.Packets.Links);
    }

    [Theory]
    [InlineData("nearest-first", 1000, 20_000_000, "19,980,000,000 hops: the limit is 1,000,000,000")]
    [InlineData("fifo", 1000, 20_000_000, "19,980,000,000 hops: the limit is 1,000,000,000")]
    [InlineData("fifo", 10_000, 0, "49,995,000 hops in frames of over 20,000,000 jobs")]
    public async Task A_network_past_a_limit_is_refused(string scheduler, int nodes, int packets, string part)
    {
        PacketNetwork network =
            packets > 0
                ? Networks.Of(default, Networks.Line(nodes), new Flow(0, nodes - 1, packets))
                : Networks.Gathering(default, Networks.Line(nodes));
        var refusal = await Assert.ThrowsAsync<UnsupportedWorkloadException>(() => Run(network, scheduler));
        Assert.Contains(part, refusal.Message);
    }

    /// <summary>Asserts that each packet goes its whole way once and that no two hops clash, and gives the total latency.</summary>
    private static long LatencyOf(PacketNetwork network, Hop[] hops)
    {
        Assert.DoesNotContain(hops, one =>
            hops.Any(other =>
                other != one
                && other.Tick == one.Tick
                && Networks.Clash(network, (one.From, one.To), (other.From, other.To))
            )
        );
        return Networks
            .Packets(network)
            .Index()
            .Sum(packet =>
            {
                Hop[] way = [.. hops.Where(hop => hop.Packet == packet.Index).OrderBy(hop => hop.Tick)];
                Assert.Equal(packet.Item.Route.Zip(packet.Item.Route[1..]), way.Select(hop => (hop.From, hop.To)));
                Assert.InRange(way[0].Tick, packet.Item.Release, long.MaxValue);
                return way[^1].Tick + 1 - packet.Item.Release;
            });
    }

    private Task<RunResult> Run(PacketNetwork network, string scheduler, SchedulerOptions options = null) =>
        Engine.RunNetworkAsync(network, Plans.Named(scheduler), options).WaitAsync(Patience);
}
