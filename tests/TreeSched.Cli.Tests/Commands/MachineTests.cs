namespace TreeSched.Cli.Tests;

public class MachineTests : ToolTest
{
    private const string Forks = "id,parent,length,release,forkAt\np,,9,0,\nc,p,1,4,\nd,p,1,4,2\n";

    [Fact]
    public async Task Flags_override_keys_and_results_name_the_cores()
    {
        Tool.Folder.Write(
            "one.json",
            """{ "import": { "path": "three.csv" }, "machine": { "cores": 1, "causal": true } }"""
        );
        var one = (await Tool.Run("run one.json --scheduler fifo --format json".Split())).Json;
        var two = (await Tool.Run("run one.json --scheduler fifo --cores 2 --causal false --format json".Split())).Json;
        var free = (await Tool.Run("run three.csv --format json".Split())).Json.AsObject();
        Assert.Equal((1, 1, 1 + 3 + 7), ((int)one["cores"], (int)one["peakRunning"], (int)one["objective"]));
        Assert.Equal((2, 2, 1 + 4 + 6), ((int)two["cores"], (int)two["peakRunning"], (int)two["objective"]));
        Assert.True(free.ContainsKey("cores") && free["cores"] is null);
    }

    [Fact]
    public async Task Convert_keeps_the_machine_and_the_fork_points_from_before_together()
    {
        Tool.Folder.Write("forks.csv", Forks);
        await Tool.Run("convert forks.csv --together --cores 2 --causal --switch-cost 3 --out a.json".Split());
        Assert.Contains("""{"cores":2,"causal":true,"switchCost":3}""", Read("a.json"));
        Assert.Equal((await Tool.Run("convert a.json --out -".Split())).Output, Read("a.json"));
        Assert.Contains("cannot hold the machine", (await Tool.Run("convert a.json --out a.csv".Split())).Error);
        await Tool.Run("convert forks.csv --together --out b.csv".Split());
        Assert.Equal("id,parent,length,forkAt\np,,9,\nc,p,1,4\nd,p,1,2\n", Read("b.csv"));
    }

    [Theory]
    [InlineData(
        "id,parent,length,fork_at\np,,9,\nc,p,1,10\n",
        "",
        "in:3: forkAt 10 is past the end of the parent 'p'; use a whole number from 1 to 9"
    )]
    [InlineData(
        "id,parent,length,forkAt\np,,9,1\n",
        "",
        "in:2: forkAt 1 is a point in a parent's work, and this job has none"
    )]
    [InlineData(
        """{ "jobs": [{ "id": "p", "length": 1 }, { "id": "c", "parent": "p", "length": 1, "forkAt": 0 }] }""",
        "",
        "$.jobs[1].forkAt: forkAt 0 is too small"
    )]
    [InlineData("""{ "jobs": [{ "id": "p", "length": 1 }], "machine": { "cores": 0 } }""", "", "$.machine.cores: ")]
    [InlineData(Forks, "--cores 0", "--cores takes a whole number from 1")]
    [InlineData(
        """{ "network": { "links": [["a", "b"]], "traffic": { "pattern": "uniform" } }, "machine": { "causal": true } }""",
        "",
        "$.machine: a network takes no 'machine'; remove the key"
    )]
    [InlineData(
        """{ "network": { "links": [["a", "b"]], "traffic": { "pattern": "uniform" } } }""",
        "--switch-cost 1",
        "in: a packet network has no cores, forks or switches; leave out"
    )]
    public async Task A_wrong_machine_names_the_place_and_the_fix(string input, string flags, string part)
    {
        Tool.Folder.Write("in", input);
        Reply reply = await Tool.Run($"run in {flags}".Trim().Split());
        Assert.Equal(2, reply.Code);
        Assert.Contains(part, reply.Error);
    }

    [Fact]
    public async Task A_sweep_varies_the_cores_of_an_imported_workload()
    {
        Tool.Folder.Write("apart.csv", "id,parent,length\na,,2\nb,,2\n");
        Tool.Folder.Write("apart.json", """{ "import": { "path": "apart.csv" } }""");
        Reply reply = await Tool.Run(
            "sweep apart.json --schedulers sjf --seeds 1 --vary machine.cores=1,2 --out s.csv".Split()
        );
        Assert.Matches(
            @"(?s)cores=1.*sjf +lengths +3\.00 +optimal.*cores=2.*sjf +lengths +2\.00 +optimal",
            reply.Output
        );
    }

    [Fact]
    public async Task Other_cores_for_a_scenario_with_a_load_come_with_the_flag_that_keeps_its_traffic()
    {
        Reply own = await Tool.Run("convert requests --cores 16 --out own.json".Split());
        Reply more = await Tool.Run("convert requests --cores 32 --out more.json".Split());
        Reply kept = await Tool.Run("convert requests --cores 32 --load 0.425 --out kept.json".Split());
        Assert.Contains("for the traffic of the input's 16 cores, add --load 0.425", more.Error);
        Assert.DoesNotContain("traffic", own.Error + kept.Error);
        string Jobs(string file) => Read(file).Split("\"jobs\"")[1];
        Assert.NotEqual(Jobs("own.json"), Jobs("more.json"));
        Assert.Equal(Jobs("own.json"), Jobs("kept.json"));
    }

    /// <summary>
    /// This stream is busy for long, but for moments between the calls of a request. Every schedule without interruptions is one
    /// with them, and they gain little at this load, so the two proofs must be about as tight.
    /// </summary>
    [Fact]
    public async Task A_core_that_is_free_for_a_moment_does_not_loosen_the_proof_of_a_busy_stream()
    {
        const string Run = "run requests --arrivals 267 --seed 3 --format json --scheduler";
        double whole = (double)(await Tool.Run($"{Run} auto".Split())).Json["flowExcess"];
        double interrupted = (double)(await Tool.Run($"{Run} preemptive".Split())).Json["flowExcess"];
        Assert.InRange(interrupted, 0, whole + 0.02);
    }
}
