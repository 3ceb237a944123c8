namespace TreeSched.Cli.Tests;

public class CompareCommandTests : ToolTest
{
    private const string Triangle = """
        { "version": 1, "jobs": [{ "id": "a", "length": 1 }, { "id": "b", "parent": "a", "length": 2 }, { "id": "c", "parent": "b", "length": 4 }],
          "conflicts": [{ "between": ["a", "c"] }] }
        """;

    [Fact]
    public async Task Ranks_the_schedulers_with_their_distance_from_the_optimum()
    {
        // The hub first costs 3 + 4 + 4 = 11, the leaves first 1 + 1 + 4 = 6.
        Tool.Folder.Write("star.csv", "id,parent,length\nhub,,3\nx,hub,1\ny,hub,1\n");
        string table = (await Tool.Run("compare", "star.csv", "--schedulers", "fifo,optimal")).Output;
        Assert.Matches(@"optimal +future +optimal +2\.00 .*\s+fifo +nothing +\+83\.3% +3\.67 ", table);
        Assert.Contains("With them reversed, fifo does 45.5% better.", table);
    }

    [Fact]
    public async Task All_rows_have_one_yardstick_and_the_papers_optimum_stays_plain()
    {
        string table = (
            await Tool.Run("compare", "three.csv", "--schedulers", "preemptive,round-robin,optimal,sjf")
        ).Output;
        Assert.Matches(
            @"preemptive +future +optimal +3\.33 .*\noptimal +future +\+10\.0% +optimal +3\.67 .*\nsjf .*\nround-robin +lengths +\+10\.0% +3\.67 ",
            table
        );
        Assert.Contains("Optimum without interruptions: mean flow 3.67, objective 11", table);
        Assert.Contains("sjf and round-robin are the best policies.", table);
        Assert.Contains("Seeing the future, preemptive has a mean flow of 3.33 ticks.", table);
    }

    [Fact]
    public async Task Saved_schedules_are_ranked_under_their_names()
    {
        Tool.Folder.Write("turns.csv", "job,start,end\na,0,1\nb,1,3\nc,3,7\n");
        Tool.Folder.Write("clash.csv", "job,start,end\na,0,1\nb,0,2\nc,3,7\n");
        Reply reply = await Tool.Run(
            "compare",
            "three.csv",
            "--schedulers",
            "srpt",
            "--schedule",
            "old=turns.csv",
            "--schedule",
            "bad=clash.csv"
        );
        Assert.Equal(1, reply.Code);
        Assert.Matches(@"(?s)old +\(saved\) +\+10\.0% +optimal +3\.67.*failed: bad: invalid schedule", reply.Output);
        Assert.Contains(
            "write NAME=FILE.csv",
            (await Tool.Run("compare", "three.csv", "--schedule", "turns.csv")).Error
        );
        Assert.Contains("is taken", (await Tool.Run("compare", "three.csv", "--schedule", "fifo=turns.csv")).Error);
    }

    /// <summary>On one core sjf runs the nine short jobs first, for flows of 1 to 8 and 10, and then the long one for 20. Under fifo they have 11 to 18, 20 and 10.</summary>
    [Fact]
    public async Task The_verdict_names_the_best_with_and_without_lengths_and_says_why()
    {
        string shortOnes = string.Concat(Enumerable.Range(0, 9).Select(job => $"s{job},{(job < 8 ? 1 : 2)}\n"));
        Tool.Folder.Write("queue.csv", $"id,length\nlong,10\n{shortOnes}");
        string table = (await Tool.Run("compare queue.csv --cores 1 --schedulers fifo,sjf".Split())).Output;
        Assert.Contains(
            "Knowing lengths, sjf is best, with a mean flow of 6.60 ticks. Its rule: shortest job first",
            table
        );
        Assert.Contains("Knowing no lengths, fifo is best, with a mean flow of 14.60 ticks.", table);
        Assert.Contains("the shorter half of the jobs take 69.0% less time, and the longest tenth the same.", table);
    }

    /// <summary>Ten jobs of 1, the last five of weight 9. Those end at 1 to 5 and not 6 to 10, and the light ones the other way round.</summary>
    [Fact]
    public async Task With_weights_the_ranking_and_its_reason_count_them()
    {
        string jobs = string.Concat(Enumerable.Range(0, 10).Select(job => $"j{job},1,{(job < 5 ? 1 : 9)},1000\n"));
        Tool.Folder.Write("heavy.csv", $"id,length,weight,release\n{jobs}");
        string table = (await Tool.Run("compare heavy.csv --cores 1 --schedulers fifo,least-work".Split())).Output;
        Assert.Contains("least-work is best, with a weighted flow of 175 ticks", table);
        Assert.Contains("for their weight take 62.5% less time, and the longest tenth 166.7% more.", table);
        Assert.Contains(
            "2 cores still beat 1.",
            (await Tool.Run("sweep heavy.csv --vary cores=1,2 --schedulers fifo".Split())).Output
        );
    }

    /// <summary>srpt holds the long job back until the stream of short ones ends at 7, for a flow of 9. Under fifo none has over 3.</summary>
    [Fact]
    public async Task A_winner_that_pays_in_its_tail_is_told()
    {
        string stream = string.Concat(Enumerable.Range(0, 7).Select(job => $"s{job},1,{job}\n"));
        Tool.Folder.Write("stream.csv", $"id,length,release\nlong,2,0\n{stream}");
        Assert.Contains(
            "srpt pays in its tail: its worst flow is 3.0 times that of fifo.",
            (await Tool.Run("compare stream.csv --cores 1 --schedulers fifo,srpt".Split())).Output
        );
    }

    /// <summary>On two cores fifo starts the long job at 2, so the build ends at 8 and not 6.</summary>
    [Fact]
    public async Task A_build_is_ranked_by_its_makespan_and_explained_by_its_chain()
    {
        Tool.Folder.Write("build.csv", "id,length,after,group\na,2,,g\nb,2,,g\nlong,5,,g\nlink,1,a b long,g\n");
        string table = (await Tool.Run("compare build.csv --cores 2 --schedulers fifo,critical-path".Split())).Output;
        Assert.Contains("Optimum without interruptions: makespan 6", table);
        Assert.Contains("takes 6 ticks and waits 2 more; under critical-path those jobs wait 0.", table);
    }

    [Fact]
    public async Task Eighty_columns_keep_the_mean_the_tail_and_the_makespan()
    {
        Tool.Environment["COLUMNS"] = "80";
        string table = (await Tool.Run("compare", "requests", "--schedulers", "fifo,work-stealing,srpt")).Output;
        Assert.Matches(@"Mean +99%.*\nScheduler +Knows .* flow +flow .*Makespan", table);
        string list = (await Tool.Run("schedulers")).Output;
        Assert.Matches(@"srpt +lengths +Shortest remaining", list);
        Assert.DoesNotContain("Too narrow", list);
        Assert.All((table + list).Split('\n'), line => Assert.InRange(line.TrimEnd().Length, 0, 80));
    }

    [Fact]
    public async Task The_default_list_leaves_out_what_cannot_take_the_workload()
    {
        Tool.Folder.Write("triangle.json", Triangle);
        var rows = (await Tool.Run("compare", "triangle.json", "--format", "json")).Json.AsArray();
        Assert.Equal(
            ["auto future", "fifo nothing", "sjf lengths", "srpt lengths", "round-robin lengths"],
            rows.Select(row => $"{row["scheduler"]} {row["knows"]}")
        );
    }

    [Fact]
    public async Task All_is_every_scheduler_of_jobs()
    {
        var rows = (await Tool.Run("compare", "three.csv", "--schedulers", "all", "--format", "json")).Json.AsArray();
        Assert.Equal(
            new SchedulerCatalog().Names.TakeWhile(name => name != "least-latency"),
            rows.Select(row => (string)row["scheduler"])
        );
    }

    /// <summary>fifo's flow is 3 + 4 and the optimum's 1 + 4, while their objectives are within 1%.</summary>
    [Theory]
    [InlineData("40%", 0)]
    [InlineData("39.9%", 4)]
    [InlineData("0.4", 2)]
    public async Task A_build_can_guard_the_flow(string limit, int code)
    {
        Tool.Folder.Write("late.csv", "id,parent,length,release\na,,3,1000\nb,a,1,1000\n");
        Assert.Equal(code, (await Tool.Run("run", "late.csv", "--scheduler", "fifo", "--fail-above", limit)).Code);
    }

    [Fact]
    public async Task A_scheduler_that_cannot_take_the_workload_gets_a_row_and_the_others_run()
    {
        Tool.Folder.Write("triangle.json", Triangle);
        var rows = (await Tool.Run("compare", "triangle.json", "--schedulers", "optimal,sjf", "--format", "json")).Json;
        Assert.Equal(("unsupported", 1 + 3 + 7), ((string)rows[0]["status"], (int)rows[1]["objective"]));
        Assert.Contains("the cycle a -> b -> c -> a", (string)rows[0]["reason"]);
        Assert.Equal(3, (await Tool.Run("run", "triangle.json", "--scheduler", "optimal")).Code);
    }

    [Fact]
    public async Task With_wrong_estimates_each_row_also_has_what_the_true_lengths_would_give()
    {
        // The plan runs a first: 9 + 11. Told that a takes 9, it runs b first: 2 + 11.
        Tool.Folder.Write("guess.csv", "id,parent,length,actual\na,,1,9\nb,a,2,2\n");
        var row = (await Tool.Run("compare", "guess.csv", "--schedulers", "optimal", "--format", "json")).Json[0];
        Assert.Equal((20, 13, 13), ((int)row["objective"], (int)row["lowerBound"], (int)row["informedObjective"]));
    }

    [Fact]
    public async Task Csv_has_a_row_for_each_scheduler_in_the_order_asked()
    {
        string[] lines = (await Tool.Run("compare", "three.csv", "--schedulers", "srpt,fifo", "--format", "csv"))
            .Output.Trim()
            .Split('\n');
        Assert.StartsWith("scenario,scheduler,preemptive,jobs,conflicts,objective,lowerBound,", lines[0]);
        Assert.Equal(
            ["three,srpt,true,3,2,10,10", "three,fifo,false,3,2,11,11"],
            lines[1..].Select(line => string.Join(',', line.Split(',')[..7]))
        );
    }

    [Fact]
    public async Task Escape_codes_and_markup_in_a_name_stay_text()
    {
        Tool.Folder.Write(
            "named.json",
            """{ "version": 1, "name": "[red]x\u001b[2J", "jobs": [{ "id": "a", "length": 1 }] }"""
        );
        Assert.StartsWith(@"[red]x\u001b[2J: 1 job", (await Tool.Run("compare", "named.json")).Output);
    }
}
