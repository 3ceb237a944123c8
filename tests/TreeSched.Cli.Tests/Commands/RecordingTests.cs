using System.Text.Json.Nodes;

namespace TreeSched.Cli.Tests;

public class RecordingTests : ToolTest
{
    [Fact]
    public async Task The_recorded_makespan_stands_beside_the_simulated_one_in_every_output()
    {
        // Two steps of 30 and 20 ms ran in turn, and a third of 5 ms needs both. On two cores that is 35.
        Tool.Folder.Write("build.ninja", "rule r\n  command = r\nbuild a: r\nbuild b: r\nbuild c: r a b\n");
        Tool.Folder.Write(".ninja_log", "# ninja log v5\n0\t30\t0\ta\t1\n30\t50\t0\tb\t1\n50\t55\t0\tc\t1\n");
        string[] input = [".", "--cores", "2"];
        JsonNode run = (await Tool.Run(["run", .. input, "--format", "json"])).Json;
        Assert.Equal((35, 55), ((int)run["makespan"], (int)run["recordedMakespan"]));
        Assert.Matches(@"Recorded makespan +55", (await Tool.Run(["run", .. input])).Output);

        const string Sentence =
            "The recorded makespan is 55 ticks, on the cores that it had; simulated, it is 35 on 2 cores.";
        Assert.Contains(Sentence, (await Tool.Run(["compare", .. input, "--schedulers", "fifo", "--report", "page.html"])).Output);
        Assert.Contains(Sentence, Read("page.html"));
        Assert.Contains("recorded makespan is 55", (await Tool.Run(["sweep", .. input, "--seeds", "1", "--out", "cells.csv"])).Output);
        Assert.Equal(2, (await Tool.Run(["run", .. input, "--jobs-out", "build.ninja"])).Code);
    }

    [Fact]
    public async Task The_latency_of_the_bundled_service_rises_with_its_load_from_the_recorded_one()
    {
        async Task<JsonNode> At(string load) =>
            (await Tool.Run("run", "service", "--scheduler", "fifo", "--arrivals", "1000", "--load", load, "--format", "json")).Json;
        (JsonNode idle, JsonNode busy) = (await At("0.001"), await At("0.8"));
        Assert.InRange((double)idle["meanFlow"] / (double)idle["recordedMeanFlow"], 0.9, 1.1);
        Assert.InRange((double)busy["meanFlow"] / (double)idle["meanFlow"], 2, 6);
        Assert.Null(busy["recordedMakespan"]);
    }

    [Fact]
    public async Task The_flag_reaches_the_file_that_a_scenario_imports()
    {
        Assert.Contains("--dependencies", (await Tool.Run("run", "build")).Error);
        JsonNode run = (await Tool.Run("run", "build", "--dependencies", "--scheduler", "fifo", "--format", "json")).Json;
        Assert.Equal((3406, 0), ((int)run["recordedMakespan"], (int)run["conflicts"]));
    }
}
