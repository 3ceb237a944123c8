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
