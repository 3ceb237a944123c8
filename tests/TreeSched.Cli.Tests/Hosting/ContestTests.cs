namespace TreeSched.Cli.Tests;

public class ContestTests : ToolTest
{
    /// <summary>The workload is large enough for every pass that can be shared out to have several blocks.</summary>
    [Fact]
    public async Task Results_are_the_same_on_one_core_and_on_two()
    {
        await Tool.Run("generate", "--shape", "fork", "--jobs", "60000", "--out", "forks.csv");
        async Task<string[]> On(int cores)
        {
            Tool.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores}";
            Reply rows = await Tool.Run("compare", "forks.csv", "--format", "csv");
            Reply plan = await Tool.Run("run", "forks.csv", "--schedule-out", "-");
            Assert.Equal((0, 0), (rows.Code, plan.Code));
            return [rows.Output, plan.Output];
        }

        Assert.Equal(await On(1), await On(2));
    }
}
