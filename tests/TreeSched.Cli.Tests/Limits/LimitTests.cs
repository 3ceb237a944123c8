namespace TreeSched.Cli.Tests;

/// <summary>Inputs at the edge of a limit, with 2 GiB of memory.</summary>
public class LimitTests : ToolTest
{
    public LimitTests() => Tool.Environment["DOTNET_GCHeapHardLimit"] = "0x80000000";

    [Theory]
    [InlineData("limit-network-path-10000.json", "49,995,000 hops in frames of over 20,000,000 jobs")]
    [InlineData("limit-network-hops.json", "19,980,000,000 hops: the limit is 1,000,000,000")]
    [InlineData("limit-quantum1.csv --scheduler round-robin --quantum 1", "unless its quantum is larger")]
    public async Task Is_refused_with_the_limit(string command, string part)
    {
        Reply reply = await Run(command);
        Assert.Equal(3, reply.Code);
        Assert.Contains(part, reply.Error);
    }

    /// <summary>
    /// The first is four paths of 1, 2 and 4 units, which cost 10 each with an interruption and 11 without: only that passes
    /// 2^63. In the last, jobs of 1, 2, 4, 1 and 2 finish 1, 3, 7, 1 and 3 after their release.
    /// </summary>
    [Theory]
    [InlineData("limit-false-overflow.csv --schedule limit-false-overflow-schedule.csv", 8_800_000_000_000_000_000)]
    [InlineData("limit-false-overflow.csv --scheduler srpt", 8_800_000_000_000_000_000)]
    [InlineData("limit-false-overflow.csv --scheduler preemptive", 8_800_000_000_000_000_000)]
    [InlineData("limit-exact-ceiling.csv --scheduler preemptive-exact", 5_000_000_000_015_000_000)]
    public async Task An_objective_that_fits_is_given(string command, long objective) =>
        Assert.Equal(objective, (long)(await Run($"{command} --format json")).Json["objective"]);

    private Task<Reply> Run(string command) =>
        Tool.Run([
            "run",
            .. command
                .Split()
                .Select(word =>
                    word.StartsWith("limit-", StringComparison.Ordinal)
                        ? Repository.PathOf($"tests/TreeSched.Cli.Tests/Limits/{word}")
                        : word
                ),
        ]);
}
