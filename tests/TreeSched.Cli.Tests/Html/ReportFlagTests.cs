namespace TreeSched.Cli.Tests;

public class ReportFlagTests : ToolTest
{
    [Fact]
    public async Task The_same_input_gives_the_same_bytes()
    {
        await Tool.Run("compare", Tool.Bundled("build.json"), "--report", "first.html");
        await Tool.Run("compare", Tool.Bundled("build.json"), "--report", "second.html");
        Assert.Equal(Read("first.html"), Read("second.html"));
    }

    /// <summary>The hub comes last in the file and first in the chart, which has fewer rows than there are jobs.</summary>
    [Fact]
    public async Task Each_row_has_its_own_jobs_conflicts()
    {
        IEnumerable<string> leaves = Enumerable.Range(0, 2100).Select(job => $"j{job},hub,1,{(job < 3 ? "db" : "")}\n");
        Tool.Folder.Write("star.csv", $"id,parent,length,locks\n{string.Concat(leaves)}hub,,1,\n");
        Assert.Equal(0, (await Tool.Run("run star.csv --report out.html --time-limit 0.1".Split())).Code);
        Assert.Matches("""\{"label":"hub","depth":\d,"degree":2100}""", Read("out.html"));
        Assert.Matches("""\{"label":"j1","depth":\d,"degree":3}""", Read("out.html"));
        Assert.Matches("""\{"label":"j3","depth":\d,"degree":1}""", Read("out.html"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    public async Task The_input_is_never_replaced(string command)
    {
        Assert.Equal(2, (await Tool.Run(command, "three.csv", "--report", "three.csv")).Code);
        Assert.Equal(Tool.Three, Read("three.csv"));
    }

    [Fact]
    public async Task The_reference_knows_the_true_lengths()
    {
        // By the estimates a goes first and b ends at 10. In truth b is the short one, and could end at 1.
        Tool.Folder.Write("wrong.csv", "id,parent,length,actual\na,,1,9\nb,a,9,1\n");
        await Tool.Run("run", "wrong.csv", "--report", "out.html");
        Assert.Contains("Against auto told the true lengths, the optimum without interruptions", Read("out.html"));
        Assert.Matches(@">b</button></th>\s<td[^>]*>10</td><td[^>]*>1</td>\s<td>\+9<", Read("out.html"));
    }

    [Theory]
    [InlineData("id,parent,length\nlong,,9\nshort,long,1\n", "2", "short waited 9 ticks for long")]
    [InlineData("id,parent,length\nlong,,9\nshort,,1\n", "1", "short waited 9 ticks for a core")]
    [InlineData(
        "id,parent,length,locks\nlong,,9,db\nshort,,1,db\n",
        "2",
        "short waited 9 ticks for the lock db, held by long"
    )]
    public async Task A_job_that_loses_is_listed_with_what_held_it_up(string table, string cores, string cause)
    {
        Tool.Folder.Write("two.csv", table);
        await Tool.Run("run", "two.csv", "--scheduler", "fifo", "--cores", cores, "--report", "out.html");
        Assert.Contains($"<td>+9</td><td class=\"cause\">{cause}</td>", Read("out.html"));
        Assert.Matches("(?s)Jobs under way.*the finish of short.*<h2>Cores</h2>", Read("out.html"));
    }

    /// <summary>The job whose run ends a wait need not be the one that caused it.</summary>
    [Fact]
    public async Task The_job_that_held_a_lock_longest_is_blamed()
    {
        Tool.Folder.Write("lock.csv", "id,length,locks\nhog,99,db\ntiny,2,db\nvictim,1,db\n");
        await Tool.Run("run lock.csv --scheduler fifo --report out.html".Split());
        Assert.Contains("victim waited 101 ticks, 99 of them for the lock db, held by hog", Read("out.html"));
    }

    [Fact]
    public async Task Thousands_of_turns_are_still_waits_for_a_core()
    {
        Tool.Folder.Write("turns.csv", "id,length\na,3000\nb,3000\n");
        await Tool.Run("run turns.csv --scheduler round-robin --quantum 1 --cores 1 --report out.html".Split());
        Assert.Matches(@"waited [\d,]+ ticks for a core", Read("out.html"));
        Assert.DoesNotContain("Not traced", Read("out.html"));
    }

    /// <summary>fifo runs the long job first, so the parent forks its three children 20 ticks late.</summary>
    [Fact]
    public async Task Losers_behind_one_starved_job_are_one_cause()
    {
        Tool.Folder.Write("late.csv", "id,parent,length\nlong,,20\nparent,,1\na,parent,1\nb,parent,1\nc,parent,1\n");
        await Tool.Run("run late.csv --scheduler fifo --cores 1 --causal --report out.html".Split());
        Assert.Matches(
            @"(?s)\w+ and 3 more</button>.*<td>\+80</td><td class=""cause"">parent waited 20 ticks for a core</td></tr>\s</tbody>",
            Read("out.html")
        );
        Assert.Contains("parent: loses 20", Read("out.html"));
    }

    /// <summary>The group waits 3 for the core, works 1, is away for 4, waits 2 for the lock, and works 1.</summary>
    [Fact]
    public async Task A_groups_chain_is_split_into_work_delay_and_waits()
    {
        Tool.Folder.Write(
            "group.json",
            """
            { "version": 1, "machine": { "cores": 2 }, "jobs": [
              { "id": "x", "length": 3, "group": "g" }, { "id": "y", "length": 10, "group": "g", "locks": ["db"] },
              { "id": "a", "length": 1, "group": "g" }, { "id": "away", "length": 4, "delay": true, "after": ["a"], "group": "g" },
              { "id": "b", "length": 1, "after": ["away"], "group": "g", "locks": ["db"] } ] }
            """
        );
        Assert.Equal("", (await Tool.Run("run group.json --scheduler fifo --report out.html".Split())).Error);
        Assert.Matches(
            @"(?s)Work</th>.*Delays</th>.*a core</th>.*a lock</th>.*<td>2.00</td>\s<td>4.00</td>\s<td>3.00</td>\s<td>2.00</td>",
            Read("out.html")
        );
    }

    [Fact]
    public async Task A_refusal_is_reported()
    {
        Tool.Folder.Write("star.csv", "id,parent,length\na,,1\nb,a,1\nc,a,1\nd,a,1\n");
        Assert.Equal(3, (await Tool.Run("compare", "star.csv", "--schedulers", "path", "--report", "out.html")).Code);
        Assert.Matches("(?s)No scheduler gave a result.*unsupported: path", Read("out.html"));
    }
}
