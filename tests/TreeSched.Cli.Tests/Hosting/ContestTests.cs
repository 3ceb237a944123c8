namespace TreeSched.Cli.Tests;

public class ContestTests : ToolTest
{
    /// <summary>The first workload is large enough for every pass that can be shared out to have several blocks.</summary>
    [Theory]
    [InlineData("forks.csv")]
    [InlineData("four-cores")]
    [InlineData("locks")]
    [InlineData("locks --cores 3 --causal --switch-cost 2")]
    [InlineData("estimates --cores 50")]
    [InlineData("deadlines")]
    [InlineData("campus")]
    [InlineData("requests --arrivals 40 --noise 0.3")]
    [InlineData("ninja")]
    public async Task Results_are_the_same_on_one_core_and_on_two(string input)
    {
        if (input == "forks.csv")
        {
            await Tool.Run("generate", "--shape", "fork", "--jobs", "60000", "--out", input);
        }

        async Task<string[]> On(int cores)
        {
            Tool.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores}";
            Reply rows = await Tool.Run($"compare {input} --format csv".Split());
            Reply plan = await Tool.Run($"run {input} --schedule-out -".Split());
            Assert.Equal((0, 0), (rows.Code, plan.Code));
            Assert.Contains(",fifo,", rows.Output);
            return [rows.Output, plan.Output];
        }

        Assert.Equal(await On(1), await On(2));
    }
}
