using System.Text;

namespace TreeSched.Scenarios.Tests;

public sealed class WfFormatTests : FileTest
{
    /// <summary>Two tasks share a name, one takes no time, and one edge is listed only among the children.</summary>
    public const string Split = """
        {"name":"w","schemaVersion":"1.5","workflow":{
          "execution":{"makespanInSeconds":60,"tasks":[{"id":"c","runtimeInSeconds":0,"coreCount":0.5},
            {"id":"b","runtimeInSeconds":1.0001,"coreCount":4},{"id":"a","runtimeInSeconds":2,"command":{"arguments":["x"]}}]},
          "specification":{"tasks":[{"name":"map","id":"b","parents":["a"],"children":["c"]},
            {"name":"map","id":"a","parents":[],"children":["b"]},{"name":"end","id":"c","parents":[],"children":[]}]}}}
        """;

    public const string Older = """
        {"schemaVersion":"1.3","workflow":{"makespan":60.0,"tasks":[{"name":"b","id":"2","runtime":1.0001,"parents":["a"],"cores":4},
          {"name":"a","id":"1","runtime":2,"parents":[]},{"name":"c","id":"3","runtime":0,"parents":["b"]}]}}
        """;

    public static TheoryData<string> Schemas => [Split, Older, Older.Replace("1.3", "1.4").Replace("runtime", "runtimeInSeconds")];

    [Theory]
    [MemberData(nameof(Schemas))]
    public void Every_schema_gives_the_same_group(string workflow)
    {
        Scenario scenario = Load(Packed(Encoding.Unicode.GetBytes($"\uFEFF{workflow}")));
        Assert.Equal("b=1001<a a=2000 c~0<b", Program(scenario.Workload));
        Assert.Equal((1, 60_000), (scenario.Workload.Grouping.Count, scenario.Recorded.Makespan));
        AssertNote(scenario, "gave one core each to 1 task that had more");
        AssertNote(scenario, "includes queueing");
    }

    [Fact]
    public void Without_run_times_a_note_says_that_the_times_mean_nothing()
    {
        Scenario scenario = Load(Split.Replace("\"execution\"", "\"other\""));
        Assert.Equal("b=1<a a=1 c=1<b", Program(scenario.Workload));
        AssertNote(scenario, "no run time for 3 tasks");
    }

    [Theory]
    [InlineData("\"parents\":[\"a\"]", "\"parents\":[\"z\"]", "in: task 'b': unknown task 'z' in 'parents'")]
    [InlineData("\"parents\":[]}", "\"parents\":[\"c\"]}", "loop")]
    [InlineData("\"runtime\":2", "\"runtime\":-2", "in:2: the run time '-2' is negative")]
    [InlineData("\"name\":\"c\"", "\"name\":\"a\"", "duplicate id 'a'")]
    [InlineData("\"tasks\"", "\"jobs\"", "give an instance of schema 1.3, 1.4 or 1.5")]
    public void Faults_name_their_place(string part, string replacement, string reason) =>
        Assert.Contains(reason, Refusal(Older.Replace(part, replacement)));

    [Fact]
    public void A_scenario_that_mentions_a_workflow_stays_one() =>
        Assert.Equal("workflow:1", Jobs(Load("// \"workflow\": {\n{\"jobs\":[{\"id\":\"workflow\",\"length\":1}]}").Workload));
}
