using System.Diagnostics;

namespace TreeSched.Cli.Tests;

public class SweepCommandTests : ToolTest
{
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
}
