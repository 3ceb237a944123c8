namespace TreeSched.Cli.Tests;

public class NetworkTests : ToolTest
{
    public NetworkTests() =>
        Tool.Folder.Write(
            "line.json",
            """
            { "version": 1, "network": { "links": [["a", "b"], ["b", "c"]], "flows": [ { "from": "a", "to": "c", "packets": 3, "release": 0 } ] } }
            """
        );

    [Fact]
    public async Task Run_gives_the_worked_example()
    {
        var result = (await Tool.Run("run", "line.json", "--format", "json")).Json;
        Assert.Equal(
            (2, 3, 3, 5, 6),
            (
                (int)result["frames"],
                (int)result["packets"],
                (int)result["delivered"],
                (int)result["meanLatency"],
                (int)result["p95Latency"]
            )
        );
    }

    [Fact]
    public async Task Compare_ranks_by_latency()
    {
        Tool.Folder.Write(
            "both.json",
            """
            { "version": 1, "network": { "links": [["a", "b"]], "flows": [ { "from": "a", "to": "b", "packets": 3 }, { "from": "b", "to": "a", "packets": 1 } ] } }
            """
        );

        // sjf delivers at 1, 2, 3 and 4; messages that take 10 ticks delay one side by 20 or more.
        string table = (
            await Tool.Run("compare", "both.json", "--schedulers", "chandy-misra,sjf", "--latency", "10")
        ).Output;
        Assert.Matches(@"sjf +queues +optimal +2\.50 +4 +4 +1\b.*\s+chandy-misra ", table);
    }

    [Fact]
    public async Task Compare_calls_only_the_least_latency_optimal()
    {
        // Passing each packet straight on delivers at 2, 4 and 6; frames deliver at 4, 5 and 6.
        string table = (await Tool.Run("compare", "line.json")).Output;
        Assert.Matches(@"least-latency +future +optimal +4\.00", table);
        Assert.Matches(@"auto +a frame +\+25\.0% +5\.00", table);
        Assert.All(table.Split('\n').Where(line => line.Contains("optimal")), line => Assert.Contains(" 4.00 ", line));
        Assert.DoesNotContain("latency", (await Tool.Run("compare", "three.csv")).Output);
    }

    [Fact]
    public async Task A_framed_run_gives_its_distance_and_names_the_planner() =>
        Assert.Matches(
            @"(?s)Latency above optimum +\+25\.0%.*least-latency",
            (await Tool.Run("run", "line.json")).Output
        );

    [Theory]
    [InlineData("nearest-first", 12, "0,1,2,a,b")]
    [InlineData("fifo", 15, "0,1,1,a,b")]
    public async Task Hops_are_saved_checked_and_replayed(string scheduler, int latency, string row)
    {
        await Tool.Run("run", "line.json", "--scheduler", scheduler, "--schedule-out", "hops.csv");
        Assert.StartsWith("flow,packet,tick,from,to\n0,0,0,a,b\n", Read("hops.csv"));
        Assert.Contains(row, Read("hops.csv"));
        Assert.Equal(
            $"valid: 3 packets in 6 hops, objective {latency}",
            (await Tool.Run("check", "line.json", "hops.csv")).Output.Trim()
        );
        var replay = (await Tool.Run("run", "line.json", "--schedule", "hops.csv", "--format", "json")).Json.AsObject();
        Assert.Equal(
            (latency, 12, 4),
            ((int)replay["objective"], (int)replay["lowerBound"], (int)replay["latencyBound"])
        );
        Assert.True(replay.ContainsKey("frames") && replay["frames"] is null);
    }

    [Theory]
    [InlineData("0,3,0,a,b", 2, "hops.csv:2: there is no packet 3 here; count them from 0 to 2")]
    [InlineData("0,0,0,a,z", 2, "hops.csv:2: unknown node 'z'")]
    [InlineData("0,0,0,a,c", 1, "goes from 'a' to 'c' at tick 0, but its route leads to 'b'")]
    public async Task A_bad_hop_is_named(string row, int code, string part)
    {
        Tool.Folder.Write("hops.csv", $"flow,packet,tick,from,to\n{row}\n");
        Reply reply = await Tool.Run("check", "line.json", "hops.csv");
        Assert.Equal(code, reply.Code);
        Assert.Contains(part, reply.Error + reply.Output);
    }

    [Fact]
    public async Task The_rule_is_kept_by_convert_varied_by_a_sweep_and_refused_for_jobs()
    {
        await Tool.Run("convert", "line.json", "--interference", "two-hop", "--together", "--out", "radio.json");
        Assert.Contains("two-hop rule", (await Tool.Run("run", "radio.json")).Output);

        // Two leaves reach their hub in the same tick only under neighbours.
        Tool.Folder.Write(
            "hub.json",
            """{ "network": { "links": [["h", "a"], ["h", "b"]], "traffic": { "pattern": "all-to-one" } } }"""
        );
        Reply sweep = await Tool.Run(
            "sweep hub.json --schedulers least-latency --seeds 1 --vary network.interference=neighbours,half-duplex --out s.csv".Split()
        );
        Assert.Matches(
            @"(?s)least-latency +future +1\.00 +optimal.*least-latency +future +1\.50 +optimal",
            sweep.Output
        );
        Assert.Equal(2, (await Tool.Run("run", "three.csv", "--interference", "two-hop")).Code);
        Assert.Equal(3, (await Tool.Run("run", "three.csv", "--scheduler", "backpressure")).Code);
    }

    [Fact]
    public async Task A_paced_run_reports_each_link()
    {
        Reply reply = await Tool.Run("run line.json --scheduler oldest-first --pace 1ms --report out.html".Split());
        Assert.Equal(0, reply.Code);
        Assert.Contains("a – b: 3 hops, mean wait 2.00, longest queue 3", Read("out.html"));
    }

    [Fact]
    public async Task The_routes_and_the_report_follow_the_tree_from_the_root()
    {
        // Three meters send to the gateway over their own links, one in each tick: (1 + 2 + 3) / 3.
        string meters = File.ReadAllText(
            Repository.PathOf("tests/TreeSched.Scenarios.Tests/Field/30-tree-not-at-sink.json")
        );
        Tool.Folder.Write("meters.json", meters.Replace("\"links\"", "\"root\": \"gw\", \"links\""));
        Reply reply = await Tool.Run("run meters.json --scheduler least-latency --format json --report r.html".Split());
        Assert.Equal(2, (double)reply.Json["meanLatency"]);
        string page = System.Net.WebUtility.HtmlDecode(Read("r.html"));
        Assert.All(["m1", "m2", "m3"], meter => Assert.Contains($"<title>gw – {meter}: 1 hop", page));
    }
}
