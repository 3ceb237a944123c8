using System.Text.Json.Nodes;

namespace TreeSched.Cli.Tests;

public class SmallOptimumTests : ToolTest
{
    /// <summary>Each optimum was found by a separate brute force.</summary>
    [Theory]
    [InlineData("miss-causal-cycle", "auto", 36)]
    [InlineData("miss-independent-parts", "auto", 7218)]
    [InlineData("miss-cost-steps", "preemptive", 8)]
    [InlineData("miss-four-packets", "least-latency", 18)]
    public async Task Tiny_parts_are_solved_and_proven(string file, string scheduler, long optimum)
    {
        JsonNode run = (await Tool.Run("run", Tool.FieldFile(file), "--scheduler", scheduler, "--format", "json")).Json;
        Assert.Equal((optimum, optimum), ((long)run["objective"], (long)run["lowerBound"]));
    }

    /// <summary>Eleven jobs are few enough to be solved exactly without interruptions, but not with them.</summary>
    [Fact]
    public async Task Preemptive_is_no_worse_than_the_exact_plan_of_auto()
    {
        Tool.Folder.Write(
            "few.json",
            """{ "generate": { "shape": "recursive", "jobs": 11, "lengths": "uniform:50:100" }, "version": 1 }"""
        );
        JsonNode rows = (await Tool.Run("compare few.json --seed 13 --cores 3 --format json".Split())).Json;
        Assert.InRange((long)rows[1]["objective"], 1, (long)rows[0]["objective"]);
    }
}
