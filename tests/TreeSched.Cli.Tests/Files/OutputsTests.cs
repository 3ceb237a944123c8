namespace TreeSched.Cli.Tests;

public class OutputsTests : ToolTest
{
    [Theory]
    [InlineData("run imports.json --jobs-out three.csv")]
    [InlineData("compare imports.json --report three.csv")]
    [InlineData("convert imports.json --out three.csv")]
    [InlineData("sweep imports.json --out three.csv")]
    [InlineData("run network.json --jobs-out three.csv")]
    public async Task No_output_replaces_a_file_that_the_scenario_imports(string command)
    {
        Tool.Folder.Write("imports.json", """{ "import": { "path": "three.csv" } }""");
        Tool.Folder.Write(
            "network.json",
            """{ "network": { "topology": "three.csv", "flows": [ { "from": "a", "to": "c" } ] } }"""
        );
        await AssertRefused(command);
    }

    [Fact]
    public async Task No_output_replaces_the_input_by_way_of_a_linked_folder()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        Directory.CreateSymbolicLink(Tool.Folder.PathOf("here"), ".");
        await AssertRefused("run three.csv --schedule-out here/here/three.csv");
    }

    [Fact]
    public async Task A_file_sent_to_standard_output_has_it_to_itself() =>
        Assert.Equal(
            "job,start,end\na,0,1\nb,1,3\nc,3,7\n",
            (
                await Tool.Pipe(
                    "id,parent,length,release\na,,1,0\nb,a,2,1\nc,b,4,3\n",
                    "run",
                    "-",
                    "--schedule-out",
                    "-"
                )
            ).Output
        );

    private async Task AssertRefused(string command)
    {
        Reply reply = await Tool.Run(command.Split(' '));
        Assert.Contains("already reads or writes that file", reply.Error);
        Assert.Equal((2, Tool.Three), (reply.Code, Read("three.csv")));
    }
}
