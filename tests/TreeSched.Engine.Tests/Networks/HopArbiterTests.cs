using System.Globalization;

namespace TreeSched.Engine.Tests;

public class HopArbiterTests : EngineTest
{
    // n0 - n1 - n2 - n3. Packet 0 goes from n0 to n2, and packet 1 from n3 to n2 from tick 1.
    private static PacketNetwork Line(Interference rule) =>
        Networks.Of(rule, Networks.Line(4), new Flow(0, 2), new Flow(3, 2, Release: 1));

    [Theory]
    [InlineData(0, "0 0 1 2", "packet 0 of flow 0 goes from 'n1' to 'n2' at tick 0, but it is at 'n0'")]
    [InlineData(
        0,
        "0 0 0 1,0 1 1 0",
        "packet 0 of flow 0 goes from 'n1' to 'n0' at tick 1, but its route leads to 'n2'"
    )]
    [InlineData(1, "1 0 3 2", "packet 0 of flow 1 goes from 'n3' to 'n2' at tick 0, but it is released only at tick 1")]
    [InlineData(
        0,
        "0 4 0 1,0 4 1 2",
        "packet 0 of flow 0 goes from 'n1' to 'n2' at tick 4, but it gets there only at tick 5"
    )]
    [InlineData(
        0,
        "1 1 3 2,1 2 2 1",
        "packet 0 of flow 1 goes from 'n2' to 'n1' at tick 2, but it was delivered at tick 2"
    )]
    [InlineData(0, "0 0 0 1,1 1 3 2", "packet 0 of flow 0 is left at 'n1' from tick 1 on")]
    [InlineData(
        1,
        "0 0 0 1,0 1 1 2,1 1 3 2",
        "packet 0 of flow 1 goes from 'n3' to 'n2' at tick 1, but packet 0 of flow 0 goes from 'n1' to 'n2' at tick 1, and the half-duplex rule forbids both"
    )]
    public async Task The_engine_and_the_checker_name_the_packet_the_node_and_the_tick(
        int rule,
        string rows,
        string fault
    )
    {
        PacketNetwork network = Line((Interference)rule);
        Hop[] hops =
        [
            .. rows.Split(',')
                .Select(row => Array.ConvertAll(row.Split(), cell => int.Parse(cell, CultureInfo.InvariantCulture)))
                .Select(row => new Hop(row[0], row[1], row[2], row[3])),
        ];
        var refusal = await Assert.ThrowsAsync<InvalidScheduleException>(() => Replay(network, hops));
        Assert.Equal(fault, refusal.Message);
        Assert.Contains(fault, HopChecker.Check(network, hops).Select(violation => violation.Message));
    }

    [Theory]
    [MemberData(nameof(Networks.Rules), MemberType = typeof(Networks))]
    public async Task The_engine_and_the_checker_agree_on_damaged_schedules(Interference rule)
    {
        int valid = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            Random random = new(seed);
            PacketNetwork network = Networks.Draw(rule, seed, 8, 6);
            Hop[] hops = [.. (await Engine.RunNetworkAsync(network, Plans.Named("oldest-first"))).Hops];
            int moved = random.Next(hops.Length);
            hops[moved] = hops[moved] with { Tick = Math.Max(0, hops[moved].Tick + random.Next(-2, 3)) };
            bool passes = await Record.ExceptionAsync(() => Replay(network, hops)) is not InvalidScheduleException;
            Assert.Equal(passes, HopChecker.Check(network, hops).Count == 0);
            valid += passes ? 1 : 0;
        }

        Assert.InRange(valid, 20, 180);
    }

    [Theory]
    [InlineData("nothing", "packet 0 of flow 0 is left at 'n0' from tick 0 on")]
    [InlineData("twice", "packet 0 of flow 0 is sent from 'n1' at tick 0, but it gets there only at tick 1")]
    [InlineData("early", "packet 0 of flow 1 is used at tick 0, before its release at 'n3' at tick 1")]
    [InlineData("all", "at tick 1, and the two-hop rule forbids both")]
    public async Task A_policy_that_breaks_a_rule_is_stopped(string sends, string fault)
    {
        FakePacketPolicy policy = new(machine =>
            Array.ForEach<int>(
                sends switch
                {
                    "twice" => [0, 0],
                    "early" => [1],
                    "all" => [.. Enumerable.Range(0, 2).Where(machine.IsWaiting)],
                    _ => [],
                },
                machine.Send
            )
        );
        var refusal = await Assert.ThrowsAsync<InvalidScheduleException>(() =>
            Engine.RunNetworkAsync(Line(Interference.TwoHop), policy)
        );
        Assert.EndsWith(fault, refusal.Message);
    }

    [Fact]
    public async Task A_trace_tiles_each_packet_with_its_waits_and_hops()
    {
        RunResult run = await Engine.RunNetworkAsync(Line(Interference.HalfDuplex), Plans.Named("oldest-first"));
        Assert.Equal(
            [
                ("packet 0/0, n0 to n2", -1, 0, 2),
                ("packet 0/0 hops to n1", 0, 0, 1),
                ("packet 0/0 hops to n2", 0, 1, 2),
                ("packet 1/0, n3 to n2", -1, 1, 3),
                ("packet 1/0 waits at n3", 3, 1, 2),
                ("packet 1/0 hops to n2", 3, 2, 3),
            ],
            new Waterfall(run, 100).Spans.Select(span => (span.Title, span.Parent, (int)span.From, (int)span.To))
        );
        Assert.Equal(1, new Waterfall(run, 6).WholeJobs);
    }

    private Task<RunResult> Replay(PacketNetwork network, Hop[] hops) =>
        Engine.ReplayNetworkAsync(network, hops, new(), default);

    private sealed class FakePacketPolicy(Action<PacketMachine> decide) : IPacketPolicy
    {
        private PacketMachine machine;

        public SchedulerInfo Info { get; } = new("fake", "");

        public void Begin(PacketMachine machine, SchedulerOptions options) => this.machine = machine;

        public void Arrived(int packet) { }

        public void Decide() => decide(machine);
    }
}
