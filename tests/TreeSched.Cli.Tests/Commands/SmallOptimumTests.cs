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
}
