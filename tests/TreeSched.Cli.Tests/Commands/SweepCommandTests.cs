using System.Diagnostics;

namespace TreeSched.Cli.Tests;

public class SweepCommandTests : ToolTest
{
    [Fact]
    public async Task A_piped_table_with_groups_is_read_once_and_gets_the_policies_for_groups()
    {
        string table = "id,length,after,group\na,2,,g\nb,3,a,g\n";
        Reply reply = await Tool.Pipe(table, "sweep", "-", "--seeds", "1", "--out", "cells.csv");
        Assert.Equal((0, ""), (reply.Code, reply.Error));
        Assert.Contains("least-work", Read("cells.csv"));
    }

    [Fact]
    public async Task One_point_with_groups_brings_their_policies()
    {
        string[] vary = ["--vary", "generate.shape=fork,fork-join", "--vary", "generate.jobs=8"];
        Assert.Equal(0, (await Tool.Run(["sweep", "fork-tree", .. vary, "--seeds", "1", "--out", "cells.csv"])).Code);
        Assert.Contains("least-work", Read("cells.csv"));
    }

    [Fact]
    public async Task After_a_kill_the_same_command_ends_with_the_same_bytes()
    {
        string[] command =
        [
            "sweep",
            Tool.Bundled("fork-tree.json"),
            "--schedulers",
            "auto,srpt",
            "--seeds",
            "60",
            "--out",
        ];
        Reply undisturbed = await Tool.Run([.. command, "whole.csv"]);
        using (Process process = Tool.Start([.. command, "killed.csv"]))
        {
            FileInfo journal = new(Tool.Folder.PathOf("killed.csv.journal"));
            while (!process.HasExited && (!journal.Exists || journal.Length < 2000))
            {
                Thread.Sleep(5);
                journal.Refresh();
            }

            process.Kill();
            await process.WaitForExitAsync();
        }

        Assert.False(File.Exists(Tool.Folder.PathOf("killed.csv")));
        Reply resumed = await Tool.Run([.. command, "killed.csv"]);
        Assert.StartsWith("carrying on: killed.csv.journal holds ", resumed.Error);
        Assert.Equal((0, undisturbed.Output, Read("whole.csv")), (resumed.Code, resumed.Output, Read("killed.csv")));
        Assert.Empty(Directory.GetFiles(Tool.Folder.Root, "*.journal"));
    }

    [Fact]
    public async Task A_second_sweep_on_one_output_is_told_of_the_first()
    {
        await using FileStream held = new(
            Tool.Folder.PathOf("cells.csv.journal"),
            FileMode.Create,
            FileAccess.Write,
            FileShare.None
        );
        held.WriteByte((byte)'{');
        await held.FlushAsync();
        Assert.Contains("another sweep", (await Tool.Run("sweep", "three.csv", "--out", "cells.csv")).Error);
    }

    [Fact]
    public async Task A_varied_value_stays_text_in_the_table_the_rows_and_the_report()
    {
        Reply reply = await Tool.Run(
            "sweep",
            Tool.Bundled("three.json"),
            "--seeds",
            "2",
            "--vary",
            "name==<script>\u001b",
            "--out",
            "cells.csv",
            "--report",
            "page.html"
        );
        Assert.Contains(@"name==<script>\u001b", reply.Output);
        Assert.Contains("\nauto,1,'=<script>", Read("cells.csv"));
        Assert.Contains(@"=&lt;script&gt;\u001b</text>", Read("page.html"));
    }

    /// <summary>
    /// fifo runs the long parent first, for a weighted flow of 10 + 5·11 + 11 = 76. The children first give 5 + 1 + 11 = 17,
    /// so it is 347% above; in the objective, which the late release swells, it would be 0.84%.
    /// </summary>
    [Fact]
    public async Task With_weights_its_distance_is_that_of_compare()
    {
        Tool.Folder.Write("w.csv", "id,parent,length,weight,release\na,,10,1,1000\nb,a,1,5,1000\nc,a,1,1,1000\n");
        Assert.Contains("+347.1%", (await Tool.Run("compare w.csv --schedulers fifo".Split())).Output);
        Reply sweep = await Tool.Run("sweep w.csv --schedulers fifo --seeds 1 --out cells.csv".Split());
        Assert.Contains("Weighted flow", sweep.Output);
        Assert.Contains("+347.1%", sweep.Output);
    }

    [Theory]
    [InlineData("--seeds 2000000 --vary cores=1,2", "--seeds: the sweep has more than 10,000,000 cells")]
    [InlineData("--seeds 9 --seed 9223372036854775800", "--seed: the last seed passes 2^63")]
    public async Task A_sweep_that_is_too_large_is_refused_before_its_input_is_read(string flags, string error) =>
        Assert.Contains(error, (await Tool.Run($"sweep missing.json {flags}".Split())).Error);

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
    [InlineData("10,10", "More cores stop paying at 2.", "the longest chain of jobs takes 20 on any number of cores.")]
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
        Reply reply = await Tool.Run("sweep chain.csv --vary cores=1,2 --schedulers fifo".Split());
        Assert.Contains(headline, reply.Output);
        Assert.Contains(reason, reply.Output.ReplaceLineEndings(" "));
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
    [InlineData("--vary cores=8,32", "", "On that many or fewer")]
    [InlineData("--vary cores=8,32 --vary arrivals.load=0.5,1.2", "", "At a load of 1 or more")]
    [InlineData("--vary cores=8,64 --cores 32", "add --load 0.425", "On that many or fewer")]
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

    [Fact]
    public async Task A_stopped_sweep_of_every_seed_carries_on_where_one_would_now_do()
    {
        // This is the first line that version 0.2.0 wrote for the same command.
        Tool.Folder.Write(
            "cells.csv.journal",
            """{"treeschedJournal":1,"sweep":"2bc8155bddef07b3de042cfb4970d87d360ae4ccfeded1bcf1c555879b465c5a"}"""
                + "\n"
        );
        Reply reply = await Tool.Run("sweep three.csv --out cells.csv".Split());
        Assert.StartsWith("three: 1 point × 30 seeds", reply.Output + reply.Error);
    }
}
