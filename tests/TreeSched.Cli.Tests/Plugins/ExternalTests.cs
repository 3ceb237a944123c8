using System.Diagnostics;

namespace TreeSched.Cli.Tests;

public sealed class ExternalTests : ToolTest
{
    public ExternalTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "The programs here are written for sh.");

    private static string Example => $"mine={Prerequisite.Program("python3")} '{Repository.PathOf("examples/shortest_first.py")}'";

    [Theory]
    [InlineData("--cores", "100")]
    [InlineData("--cores", "3", "--causal")]
    public async Task The_example_does_as_the_built_in_policy(params string[] machine)
    {
        // No two lengths are equal, so there are no ties to break.
        IEnumerable<string> jobs = Enumerable
            .Range(1, 60)
            .Select(job => $"j{job},{(job > 1 ? $"j{job / 2}" : "")},{job * 37 % 61},{job % 7},{job % 3}");
        Tool.Folder.Write(
            "tree.csv",
            $"id,parent,length,release,gap\n{string.Join('\n', jobs)}".Replace("j1,,37,1,1", "j1,,37,1,0")
        );
        var rows = (
            await Tool.Run([
                "compare",
                "tree.csv",
                "--external",
                Example,
                "--schedulers",
                "sjf,mine",
                "--format",
                "json",
                .. machine,
            ])
        ).Json;
        Assert.Equal((long)rows[0]["objective"], (long)rows[1]["objective"]);
    }

    [Fact]
    public async Task The_lines_are_those_of_the_manual()
    {
        Tool.Folder.Write("two.csv", "id,parent,length,release,gap\na,,2,0,0\nb,a,1,1,1\n");
        string[] replies =
        [
            """{"preemptive":true}""",
            """{"start":["a"]}""",
            """{"stop":["a"],"wake":2}""",
            """{"start":["b"]}""",
            """{"wake":4}""",
            """{"start":["a"]}""",
            "{}",
        ];
        Tool.Folder.Write("replies", string.Join('\n', replies) + "\n");
        var result = (
            await Tool.Run("run", "two.csv", "--external", "x=cat replies; cat > heard", "--format", "json")
        ).Json;
        Assert.Equal((3 + 5, true), ((int)result["objective"], (bool)result["preemptive"]));
        Assert.Equal(
            """
            {"type":"begin","protocol":1,"seed":1,"cores":null,"switchCost":0}
            {"type":"step","now":0,"finished":[],"arrived":[{"id":"a","length":2,"weight":1,"release":0,"conflicts":[]}]}
            {"type":"step","now":1,"finished":[],"arrived":[{"id":"b","length":1,"weight":1,"release":1,"conflicts":[{"id":"a","gap":1}]}]}
            {"type":"step","now":2,"finished":[],"arrived":[]}
            {"type":"step","now":3,"finished":["b"],"arrived":[]}
            {"type":"step","now":4,"finished":[],"arrived":[]}
            {"type":"step","now":5,"finished":["a"],"arrived":[]}
            {"type":"end"}

            """,
            Read("heard")
        );
    }

    [Theory]
    [InlineData("no-such-program", "at tick 0 the program could not be started")]
    [InlineData("exit 7", "at tick 0 the program exited with code 7")]
    [InlineData("echo Hello", "printed 'Hello', which is no JSON object")]
    [InlineData("echo {}; echo []", "printed '[]', which is no JSON object")]
    [InlineData("""echo {}; echo '{"strat":[]}'""", "'strat' is none of the keys")]
    [InlineData("""echo {}; echo '{"wake":0}'""", "must be a later tick")]
    [InlineData("""echo {}; echo '{"start":["z"]}'""", "no job 'z' has arrived")]
    [InlineData(
        """echo {}; echo '{"start":["a","c"]}'; echo '{"start":["b"]}'""",
        """at tick 1 the program printed '{"start":["b"]}', but 'b' conflicts with 'c'"""
    )]
    [InlineData("""echo {}; echo '{"start":["a","c"]}'; echo '{"stop":["c"]}'""", "'c' may not be stopped")]
    [InlineData("yes {}", "'a' is left unfinished")]
    public async Task A_fault_fails_only_its_row(string command, string reason)
    {
        Reply reply = await Tool.Run(
            "compare",
            "three.csv",
            "--external",
            $"x={command}",
            "--schedulers",
            "x,fifo",
            "--format",
            "json"
        );
        var rows = (reply with { Code = reply.Code - 1 }).Json;
        Assert.Contains(reason, (string)rows[0]["reason"]);
        Assert.Equal(11, (int)rows[1]["objective"]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(130)]
    public async Task A_silent_program_is_ended_with_its_children(int code)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists processes in /proc.");
        using Process tool = Tool.Start(
            "run",
            "three.csv",
            "--external",
            "x=sleep 600 & echo $! >&2; wait",
            "--time-limit",
            code == 1 ? "1" : "600"
        );
        string child = await tool.StandardError.ReadLineAsync();
        if (code == 130)
        {
            await Tool.PressCtrlC(tool);
        }

        Assert.Equal(code, (await Tool.Finish(tool)).Code);
        Assert.True(!Directory.Exists($"/proc/{child}") || File.ReadAllText($"/proc/{child}/stat").Contains(") Z "));
    }

    [Fact]
    public async Task The_progress_line_names_a_silent_program()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The terminal comes from util-linux's script.");
        Tool.IsAtTerminal = true;
        Assert.Contains(
            "no reply from mute for",
            (await Tool.Run("compare", "three.csv", "--external", "mute=sleep 600", "--time-limit", "3")).Output
        );
    }

    [Fact]
    public async Task It_joins_a_local_sweep_only()
    {
        string[] sweep = ["sweep", "three.csv", "--seeds", "2", "--out", "cells.csv", "--external", Example];
        Assert.Matches(@"mine +no +3\.67 +optimal.*(?s).*these are one sample", (await Tool.Run(sweep)).Output);
        using ReservedPort closed = new();
        Assert.Contains(
            "needs a local sweep",
            (await Tool.Run([.. sweep, "--cluster", $"127.0.0.1:{closed.Number}"])).Error
        );
    }
}
