namespace TreeSched.Scenarios.Tests;

/// <summary>Scenarios here are written with ' for ".</summary>
public sealed class ScenarioReaderTests : FileTest
{
    [Theory]
    [InlineData("{'jobs':[{'id':'a','length':1},{'id':'a','length':1}]}", "in: $.jobs[1].id: duplicate id 'a'")]
    [InlineData("{'jobs':[{'id':'a','length':1,'parent':'z'}]}", "in: $.jobs[0].parent: unknown parent 'z'")]
    [InlineData("{'jobs':[{'id':'a','length':1,'parent':'a'}]}", "in: $.jobs[0].parent: parent loop")]
    [InlineData("{'jobs':[{'id':'a','length':1.5}]}", "in: $.jobs[0].length: length '1.5' is fractional")]
    [InlineData("{'jobs':[{'id':'a','length':1e400}]}", "in: $.jobs[0].length: length '1e400' is too large")]
    [InlineData(
        "{'jobs':[{'id':'a','lenght':1}]}",
        "in: $.jobs[0].lenght: unknown key 'lenght'; did you mean 'length'?"
    )]
    [InlineData("{'jobs':[{'id':'a','length':1,'length':2}]}", "in: $.jobs[0].length: duplicate key")]
    [InlineData("{'jobs':[{'id':'a'}]}", "in: $.jobs[0]: the key 'length' is missing")]
    [InlineData("{'jobs':[{'id':'\\ud800','length':1}]}", "in: $.jobs[0].id: the text has half")]
    [InlineData(
        "{'conflicts':[{'between':['a','z']}],'jobs':[{'id':'a','length':1}]}",
        "in: $.conflicts[0].between: unknown job 'z'"
    )]
    [InlineData("{'cost':[{'from':1,'value':5},{'from':2,'value':4}]}", "in: $.cost[1].value: the cost falls")]
    [InlineData("{'jobs':[]}", "in: $.jobs: there are no jobs")]
    [InlineData("{'version':2}", "in: $.version: version 2 is newer")]
    [InlineData("{'jobs':[{'colour':{'version':1}}],'version':3}", "in: $.version: version 3 is newer")]
    [InlineData("{'jobs':[{'id':'a','length':0}],'version':3}", "in: $.version: version 3 is newer")]
    [InlineData("{\n'jobs':[\n{'id':'a' 'length':1}]}", "in:3: invalid JSON")]
    [InlineData("{\n'jobs':[{'id':'a','length':1}]", "in:2: the JSON stops")]
    [InlineData("{'jobs':[{'id':'a','length':1}]}\n{}", "in:2: invalid JSON")]
    [InlineData("{'import':{'path':'in'}}", "in: $.import.path: importing 'in' makes a loop")]
    [InlineData("{'import':{'path':'absent'}}", "in: $.import.path: there is no file 'absent'")]
    [InlineData("{'tick':'1s','import':{'path':'x','tick':'2s'}}", "in: $.import.tick: the import's tick 2s differs")]
    public void A_fault_is_refused_at_its_path(string json, string message) =>
        Assert.StartsWith(message, Refusal(json.Replace('\'', '"')));

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.StartsWith("in: $.jobs[0]: found a list", Refusal("{\"jobs\":" + new string('[', 100_000)));

    [Fact]
    public void Numbers_serve_as_ids() =>
        Assert.Equal(
            "1:5 2^1:10",
            Jobs(
                Load(
                    """{"jobs":[{"id":1,"length":5.0,"parent":null},{"\u0069d":"2","parent":1.0,"length":1e1}]}"""
                ).Workload
            )
        );

    [Fact]
    public void An_import_is_relative_to_its_scenario_and_yields_to_the_options()
    {
        Directory.CreateDirectory(Folder.PathOf("sub"));
        Folder.Write("sub/jobs.csv", "id,parent,length,release\na,,1s,2s\nb,,3s,0");
        string path = Folder.Write(
            "sub/outer.json",
            """
            { "conflicts": [{ "between": ["a", "b"], "gap": 4 }], "cost": [{ "from": 2, "value": 3 }],
              "import": { "path": "jobs.csv", "tick": "100ms", "together": true } }
            """
        );
        Workload workload = ScenarioFile.Load(path).Workload;
        Assert.Equal(("outer", "a:10 b:30|100ms|1,1|10,30|0-1+4|2=3"), (workload.Name, Everything(workload)));
        Assert.Equal(
            "a:1000 b:3000",
            Jobs(ScenarioFile.Load(path, new ImportOptions { Tick = Duration.Millisecond }).Workload)
        );
    }
}
