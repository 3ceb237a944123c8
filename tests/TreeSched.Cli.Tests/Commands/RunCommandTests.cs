using System.Text.Json.Nodes;

namespace TreeSched.Cli.Tests;

public class RunCommandTests : ToolTest
{
    [Fact]
    public async Task Prints_the_worked_example_as_json()
    {
        JsonNode expected = JsonNode.Parse(
            """
            { "scenario": "three", "scheduler": "optimal", "preemptive": false, "jobs": 3, "conflicts": 2,
              "objective": 11, "lowerBound": 11, "excess": 0, "status": "optimal", "sumCompletion": 11, "meanCompletion": 3.667,
              "meanFlow": 3.667, "p95Flow": 6, "meanWait": 1.333, "makespan": 6, "preemptions": 0 }
            """
        );

        JsonNode result = (await Tool.Run("run", "three.csv", "--scheduler", "optimal", "--format", "json")).Json;
        Assert.All(expected.AsObject(), field =>
            Assert.Equal((field.Key, field.Value.ToString()), (field.Key, result[field.Key].ToString()))
        );
        Assert.True((double)result["timings"]["simulateSeconds"] > 0);
    }

    [Theory]
    [InlineData("three.json", "srpt", 10)]
    [InlineData("shortest-first.json", "optimal", 17)]
    [InlineData("shortest-first.json", "sjf", 22)]
    [InlineData("weights.json", "optimal", 51)]
    [InlineData("waiting.json", "optimal", 16)]
    [InlineData("waiting.json", "fifo", 32)]
    public async Task A_teaching_scenario_gives_what_its_comment_works_out(
        string scenario,
        string scheduler,
        int objective
    ) =>
        Assert.Equal(
            objective,
            (int)
                (await Tool.Run("run", Tool.Bundled(scenario), "--scheduler", scheduler, "--format", "json")).Json[
                    "objective"
                ]
        );

    [Fact]
    public async Task Reads_standard_input() =>
        Assert.Equal(11, (int)(await Tool.Pipe(Tool.Three, "run", "-", "--format", "json")).Json["objective"]);

    [Theory]
    [InlineData("optimal")]
    [InlineData("srpt")]
    public async Task A_saved_schedule_replays_to_the_same_result(string scheduler)
    {
        string input = Repository.PathOf("tests/cases/everything-60.csv");
        JsonObject first = (
            await Tool.Run("run", input, "--scheduler", scheduler, "--schedule-out", "plan.csv", "--format", "json")
        ).Json.AsObject();
        JsonNode second = (await Tool.Run("run", input, "--schedule", "plan.csv", "--format", "json")).Json;
        Assert.All(first.Where(field => field.Key is not ("scheduler" or "knows" or "timings")), field =>
            Assert.Equal(field.Value?.ToString(), second[field.Key]?.ToString())
        );
    }

    [Fact]
    public async Task Writes_a_row_for_each_job()
    {
        await Tool.Run("run", "three.csv", "--scheduler", "srpt", "--jobs-out", "jobs.csv");
        Assert.Equal(
            """
            job_id,submission_time,starting_time,execution_time,finish_time,waiting_time,turnaround_time,stretch,preemptions,weight,parent,name,group
            a,0,0,1,1,0,1,1,0,1,,,
            b,0,1,2,3,1,3,1.5,0,1,a,,
            c,0,0,4,6,2,6,1.5,1,1,b,,

            """,
            Read("jobs.csv")
        );
    }

    [Fact]
    public async Task A_failed_run_leaves_an_existing_output_as_it_was()
    {
        Tool.Folder.Write("wrong.csv", "job,start,end\na,0,1\nb,0,2\nc,2,6\n");
        Tool.Folder.Write("out.csv", "precious");
        Reply reply = await Tool.Run("run", "three.csv", "--schedule", "wrong.csv", "--jobs-out", "out.csv");
        Assert.Equal((1, "", "precious"), (reply.Code, reply.Output, Read("out.csv")));
        Assert.Equal(
            "error: invalid schedule: 'b' starts at tick 0 while 'a', which it conflicts with, is running",
            reply.Error.Trim()
        );
    }

    [Theory]
    [InlineData("a,,1\na,,2", "bad.csv:3: duplicate id 'a'")]
    [InlineData("a,x,1", "bad.csv:2: unknown parent 'x'")]
    [InlineData("a,b,1\nb,a,1", "bad.csv:2: parent loop a -> b -> a")]
    [InlineData("a,,0", "bad.csv:2: length 0")]
    public async Task Bad_input_gets_exit_2_and_one_line(string rows, string start)
    {
        Tool.Folder.Write("bad.csv", $"id,parent,length\n{rows}\n");
        Reply reply = await Tool.Run("run", "bad.csv");
        Assert.Equal(2, reply.Code);
        Assert.StartsWith($"error: {start}", Assert.Single(reply.Error.Trim().Split('\n')));
    }

    [Theory]
    [InlineData("run three.csv --scheduler optimla", "did you mean optimal?")]
    [InlineData("run three.csv --sheduler fifo", "did you mean --scheduler?")]
    [InlineData("run three.csv --tick 5", "--tick takes a time with a unit")]
    [InlineData("run three.csv --schedule-out three.csv", "already reads or writes that file")]
    [InlineData("run missing.csv", "missing.csv: no such file")]
    [InlineData("compair three.csv", "did you mean compare?")]
    [InlineData("run", "treesched run --help")]
    public async Task Bad_usage_gets_exit_2_and_one_line(string command, string part)
    {
        Reply reply = await Tool.Run(command.Split(' '));
        Assert.Equal((2, "", Tool.Three), (reply.Code, reply.Output, Read("three.csv")));
        Assert.Contains(part, Assert.Single(reply.Error.Trim().Split('\n')));
    }

    [Fact]
    public async Task Help_ends_with_examples() =>
        Assert.Contains(
            "Examples:\n  treesched run ",
            (await Tool.Run("run", "--help")).Output.ReplaceLineEndings("\n")
        );
}
