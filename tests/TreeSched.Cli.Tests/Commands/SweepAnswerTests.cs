namespace TreeSched.Cli.Tests;

public class SweepAnswerTests : ToolTest
{
    /// <summary>Four jobs of 10 take 40, 20, 10 and 10.</summary>
    [Fact]
    public async Task A_sweep_of_cores_takes_any_input_runs_it_once_and_says_how_many_pay()
    {
        Tool.Folder.Write("four.csv", "id,length,group\na,10,g\nb,10,g\nc,10,g\nd,10,g\n");
        Reply reply = await Tool.Run("sweep four.csv --vary cores=8,1,2,4 --schedulers fifo --report out.html".Split());
        Assert.StartsWith("four: 4 points × 1 seed ×", reply.Output);
        Assert.DoesNotMatch("Against|Best policy", reply.Output);
        Assert.Matches(@"2 +fifo +20 +20 +100\.0%", reply.Output);
        Assert.Contains("More cores stop paying between 2 and 4.", reply.Output);
        Assert.Matches(
            "(?s)<h1>More cores stop paying between 2 and 4</h1>.*Makespan</h3>.*floor: 10, 40, 20, 10<.*Cores busy</h3>",
            Read("out.html")
        );
        Assert.Contains("2 cores still beat 1.", (await Tool.Run("sweep four.csv --vary cores=1,2".Split())).Output);
        Assert.StartsWith(
            "four: 1 point × 30 seeds",
            (await Tool.Run("sweep four.csv --schedulers random".Split())).Output
        );
    }

    /// <summary>On two cores, three jobs of 10 and one after the first take 20. So does their chain, unless the last is truly shorter.</summary>
    [Theory]
    [InlineData("10,10", "More cores stop paying at 2.", "no number of cores finishes before 20.")]
    [InlineData("99,1", "2 cores still beat 1.", "Try more to see where that ends.")]
    public async Task A_sweep_that_ends_at_the_longest_chain_asks_for_no_more_cores(
        string lengths,
        string headline,
        string reason
    )
    {
        Tool.Folder.Write(
            "chain.csv",
            $"id,length,actual,group,after\na,10,10,g,\nb,10,10,g,\nc,10,10,g,\nd,{lengths},g,a\n"
        );
        string said = await Said("sweep chain.csv --vary cores=1,2 --schedulers fifo");
        Assert.Contains(headline, said);
        Assert.Contains(reason, said);
    }

    [Fact]
    public async Task Load_and_cores_can_both_be_left_to_the_sweep_and_each_is_one_column()
    {
        Reply reply = await Tool.Run(
            "sweep three.csv --arrivals 20 --vary load=0.2,0.9 --vary cores=1,2 --seeds 1 --schedulers fifo --out cells.csv".Split()
        );
        Assert.Matches("cores=2: At load 0.9 .* raise --arrivals", reply.Output.ReplaceLineEndings(""));
        Assert.Contains("more cores get more work", reply.Output);
        Assert.Single(Read("cells.csv").Split('\n')[0].Split(','), "cores");
    }

    /// <summary>The scenario has a load of 0.85 on 16 cores.</summary>
    [Theory]
    [InlineData("--vary cores=8,32", "", "On 13 cores or fewer")]
    [InlineData("--vary cores=8,32 --vary arrivals.load=0.5,1.2", "", "At a load of 1 or more")]
    [InlineData("--vary cores=8,64 --cores 32", "add --load 0.425", "On 27 cores or fewer")]
    [InlineData("--vary noise=0,1 --load 1.7", "as long as work arrives", "At a load of 1 or more")]
    public async Task Notes_advise_on_the_load_that_was_given_and_a_footnote_tells_of_overload(
        string flags,
        string note,
        string where
    )
    {
        Reply reply = await Tool.Run($"sweep requests --arrivals 3 --seeds 1 --schedulers fifo {flags}".Split());
        string[] notes = [.. reply.Error.Split('\n').Where(line => line.StartsWith("note:", StringComparison.Ordinal))];
        Assert.Equal(note == "" ? 0 : 1, notes.Length);
        Assert.All(notes, line => Assert.EndsWith(note, line.TrimEnd()));
        Assert.Contains($"{where}, the queue keeps growing", reply.Output);
    }

    /// <summary>Four jobs of 10 take 20 on two cores and on three, and 10 from four on.</summary>
    [Theory]
    [InlineData("1,2,3", "Going from 2 to 3 cores gains little.")]
    [InlineData("3,4,5", "More cores stop paying at 4.")]
    public async Task A_plateau_is_not_taken_for_the_end(string cores, string headline)
    {
        Tool.Folder.Write("four.csv", "id,length,group\na,10,g\nb,10,g\nc,10,g\nd,10,g\n");
        Assert.Contains(headline, await Said($"sweep four.csv --vary cores={cores} --schedulers fifo"));
    }

    /// <summary>On two cores and on four, fifo keeps the job of 20 waiting and ends at 31 and 30. Its chain takes 21.</summary>
    [Fact]
    public async Task Twice_the_cores_show_no_end_while_the_longest_chain_is_far_off()
    {
        Tool.Folder.Write(
            "late.csv",
            "id,length,group,after\na,1,g,\nb,5,g,a\nc,5,g,\nd,5,g,c\ne,5,g,b\nf,20,g,a\ng,10,g,\nh,10,g,\n"
        );
        Assert.Contains("2 to 4 cores gains little", await Said("sweep late.csv --vary cores=2,4 --schedulers fifo"));
    }

    /// <summary>Any two of a, b and c share a lock, so they take 30, though no lock has more than 20.</summary>
    [Fact]
    public async Task No_more_cores_are_asked_for_than_there_are_jobs()
    {
        Tool.Folder.Write("lock.csv", "id,length,group,locks\na,10,g,x;y\nb,10,g,y;z\nc,10,g,x;z\nd,10,g,\n");
        Assert.Contains(
            "makespan of 30 ticks, and there is a core for every job.",
            await Said("sweep lock.csv --vary cores=1,4 --schedulers fifo")
        );
        Assert.Contains("Try 4 to see", await Said("sweep lock.csv --vary cores=2,3 --schedulers fifo"));
        Assert.Contains(
            "there is a core for every job.",
            await Said("sweep lock.csv --vary cores=1,4 --schedulers fifo --noise 0.1 --seeds 3")
        );
    }

    [Fact]
    public async Task More_cores_do_not_pay_where_one_lock_decides()
    {
        Tool.Folder.Write("lock.csv", "id,length,group,locks\na,10,g,db\nb,10,g,db\nc,10,g,db\nd,10,g,db\n");
        Assert.Contains("stop paying at 1.", await Said("sweep lock.csv --vary cores=1,2 --schedulers fifo"));
    }

    /// <summary>A job of 100 every 40 ticks is work for 2.5 cores.</summary>
    [Fact]
    public async Task An_overloaded_stream_tells_nothing_of_switch_costs()
    {
        Tool.Folder.Write(
            "busy.json",
            """{ "jobs": [{ "id": "a", "length": 100 }], "arrivals": { "count": 9, "every": 40 }, "machine": { "cores": 2 } }"""
        );
        string said = await Said("sweep busy.json --vary switchCost=0,5 --schedulers fifo,srpt --seeds 2");
        Assert.DoesNotContain("a switch cost of", said);
        Assert.Contains("On 2 cores or fewer, the queue keeps growing", said);
    }

    /// <summary>Some later seeds put the last arrival beyond the last tick.</summary>
    [Fact]
    public async Task Work_that_no_seed_changes_is_not_drawn_with_other_seeds()
    {
        Tool.Folder.Write(
            "far.json",
            """{ "jobs": [{ "id": "a", "length": 100 }], "arrivals": { "count": 10, "every": 1e11 } }"""
        );
        Assert.Contains("2 points × 1 seed", await Said("sweep far.json --vary cores=1,2 --schedulers fifo --seeds 1"));
    }

    /// <summary>Lengths with a mean of 100, every 22 ticks, are work for 4.5 cores. The first seed alone draws work for 6.</summary>
    [Fact]
    public async Task One_seed_does_not_decide_what_is_overloaded()
    {
        Tool.Folder.Write(
            "drawn.json",
            """{ "generate": { "shape": "star", "jobs": 1, "lengths": "exponential:100" }, "arrivals": { "count": 100, "every": 22 } }"""
        );
        string said = await Said("sweep drawn.json --vary cores=3,4,5 --schedulers fifo --seeds 2");
        Assert.Contains("On 4 cores the queue grows", said);
        Assert.DoesNotContain("note:", said);
    }

    [Theory]
    [InlineData("compare requests --arrivals 3 --load 1.5 --schedulers fifo,sjf", "At a load of 1 or more, the queue")]
    [InlineData("run requests --arrivals 3 --load 1 --cores 1 --scheduler fifo", "At a load of 1 or more, the queue")]
    [InlineData("run busy.json --cores 1 --scheduler fifo", "On 2 cores or fewer and at the lock")]
    [InlineData("run busy.json --cores 3 --scheduler fifo", "At the lock")]
    public async Task The_reports_of_other_commands_tell_of_overload_too(string command, string notice)
    {
        Tool.Folder.Write(
            "busy.json",
            """{ "jobs": [{ "id": "a", "length": 100, "locks": ["db"] }], "arrivals": { "count": 9, "every": 40 } }"""
        );
        await Said($"{command} --report out.html");
        Assert.Contains(notice, Read("out.html"));
    }

    /// <summary>On two cores, three jobs of 10 take 20 in one piece each, and 15 if one is split.</summary>
    [Theory]
    [InlineData("fifo", 20, "No schedule without interruptions can reach")]
    [InlineData("fifo,round-robin", 15, "No schedule can reach")]
    public async Task A_floor_that_interruptions_could_beat_says_so(string schedulers, int floor, string caption)
    {
        Tool.Folder.Write("even.csv", "id,length,group\na,10,g\nb,10,g\nc,10,g\n");
        string said = await Said($"sweep even.csv --vary cores=1,2 --schedulers {schedulers} --report out.html");
        Assert.Contains($"floor: 30, {floor}<", Read("out.html"));
        Assert.Contains(caption, Read("out.html"));
        Assert.Contains("Optimum without interruptions 20", await Said("run even.csv --cores 2 --scheduler fifo"));
        Assert.Equal(floor > 15, said.Contains("its floor are those without interruptions", StringComparison.Ordinal));
    }

    /// <summary>On two cores fifo starts the job of 20 after the two of 10, and ends at 30.</summary>
    [Fact]
    public async Task A_policy_that_is_still_above_the_longest_chain_is_named()
    {
        Tool.Folder.Write("late.csv", "id,length,group\na,10,g\nb,10,g\nc,20,g\n");
        Assert.Contains(
            "finishes before 20. But with 2, fifo takes 50.0% longer than that",
            await Said("sweep late.csv --vary cores=1,2 --schedulers fifo,critical-path")
        );
    }

    /// <summary>A job of 1,000 every 10 ticks is work for 100 cores, and a load of 0.29 on 100 cores is work for 29.</summary>
    [Theory]
    [InlineData(""" "every": 10 """, "96,100", 100)]
    [InlineData(""" "every": 10 """, "100,101", 100)]
    [InlineData(""" "load": 0.29 """, "29,58", 29)]
    public async Task Too_few_cores_are_told_whatever_sets_the_rate(string rate, string cores, int tooFew)
    {
        Tool.Folder.Write(
            "stream.json",
            $$"""{ "jobs": [{ "id": "a", "length": 1000 }], "arrivals": { "count": 9, {{rate}} }, "machine": { "cores": 100 } }"""
        );
        string said = await Said($"sweep stream.json --vary cores={cores} --schedulers fifo --seeds 1");
        Assert.Contains($"On {tooFew} cores the queue grows", said);
        Assert.Contains($"On {tooFew} cores or fewer, the queue keeps growing", said);
    }

    /// <summary>Half of the work needs the lock 'db'. At a load of 0.75 on 4 cores that is 1.5 ticks in a tick, and at 0.5 it is 1.</summary>
    [Theory]
    [InlineData("run locked.json --scheduler fifo", "note: locked.json: at the lock 'db' the queue grows")]
    [InlineData("sweep locked.json --vary cores=4,8,16 --seeds 1", "Its jobs bring 1.50 ticks of work in a tick")]
    [InlineData("sweep locked.json --vary load=0.2,0.6 --seeds 1", "The lock 'db' keeps up only below 0.5, so")]
    [InlineData("sweep locked.json --vary load=50,85 --seeds 1", "loads there; 85% is written 0.85.")]
    [InlineData("sweep locked.json --cores 3 --vary load=0.2,0.7 --seeds 1", "only below 0.666666, so")]
    [InlineData("sweep locked.json --vary load=0.2,0.4,0.5 --seeds 1", "At load 0.5 the queue grows")]
    public async Task A_lock_that_cannot_keep_up_is_an_overload_too(string command, string expected)
    {
        Tool.Folder.Write(
            "locked.json",
            """
            { "jobs": [{ "id": "a", "length": 10, "locks": ["log"] }, { "id": "b", "length": 20 },
                       { "id": "c", "length": 99, "actual": 30, "locks": ["db"] }],
              "arrivals": { "count": 9, "load": 0.75 }, "machine": { "cores": 4 } }
            """
        );
        Assert.Contains(expected, await Said(command));
    }

    private async Task<string> Said(string command)
    {
        Reply reply = await Tool.Run(command.Split());
        return string.Join(' ', (reply.Output + reply.Error).Split().Where(word => word != ""));
    }
}
