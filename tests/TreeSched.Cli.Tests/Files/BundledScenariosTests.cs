using System.Text.Json.Nodes;

namespace TreeSched.Cli.Tests;

public class BundledScenariosTests : ToolTest
{
    [Fact]
    public async Task A_name_runs_the_bundled_scenario_unless_a_file_has_it()
    {
        Assert.Equal(17, await ObjectiveOf("shortest-first"));
        Tool.Folder.Write("shortest-first", Tool.Three);
        Assert.Equal(11, await ObjectiveOf("shortest-first"));
    }

    [Fact]
    public async Task A_folder_of_that_name_needs_a_path()
    {
        Directory.CreateDirectory(Tool.Folder.PathOf("build"));
        Reply reply = await Tool.Run("run", "build");
        Assert.Equal(0, reply.Code);
        Assert.StartsWith("note: reading the bundled scenario 'build'; write ./build for the folder", reply.Error);
        Assert.Contains("note: bundled build.strace: ", reply.Error);
        Assert.Equal(2, (await Tool.Run("run", "./build")).Code);
    }

    [Theory]
    [InlineData("biuld", "check the path, or write 'build' for the bundled scenario")]
    [InlineData("scenarios/campus.json", "check the path, or write 'campus' for the bundled scenario")]
    [InlineData("nothing", "check the path, or choose a name from 'treesched scenarios'")]
    [InlineData("nothing.csv", "check the path")]
    public async Task A_missing_input_gets_the_nearest_name(string input, string fix)
    {
        Reply reply = await Tool.Run("compare", input);
        Assert.Equal((2, $"error: {input}: no such file; {fix}"), (reply.Code, reply.Error.Trim()));
    }

    [Fact]
    public async Task Every_scenario_is_listed_with_whole_sentences()
    {
        JsonArray listed = (await Tool.Run("scenarios", "--format", "json")).Json.AsArray();
        Assert.Equal(
            Directory
                .GetFiles(Repository.PathOf("scenarios"), "*.json")
                .Select(Path.GetFileNameWithoutExtension)
                .Order(StringComparer.Ordinal),
            listed.Select(entry => (string)entry["name"])
        );
        Assert.All(listed, entry => Assert.EndsWith(".", (string)entry["summary"]));
        Assert.Contains("Interrupting can pay.", (await Tool.Run("scenarios")).Output);
    }

    [Fact]
    public async Task The_help_examples_work_away_from_the_clone()
    {
        foreach (string command in new[] { "run", "compare", "check", "convert", "sweep" })
        {
            string[] examples = (await Tool.Run(command, "--help"))
                .Output.Split("Examples:")[1]
                .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            Assert.NotEmpty(examples);
            foreach (string example in examples.Where(example => !example.Contains("--cluster")))
            {
                Reply reply = await Tool.Run(example.Split(' ')[1..]);
                Assert.True(reply.Code == 0, $"{example}: {reply.Error}");
            }
        }
    }

    private async Task<long> ObjectiveOf(string input) =>
        (long)(await Tool.Run("run", input, "--format", "json")).Json["objective"];
}
