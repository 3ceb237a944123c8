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

    /// <summary>The short request interrupts the long one, unless they share a lock: they end at 3 and 16, or at 6 and 15.</summary>
    [Theory]
    [InlineData("", 3 + 16)]
    [InlineData("db", 6 + 15)]
    public async Task The_example_that_interrupts_knows_groups_and_locks(string held, int objective)
    {
        Tool.Folder.Write(
            "two.csv",
            $"id,length,release,after,group,delay,locks\nread,5,0,,long,,db\ncall,9,0,read,long,true,\nreply,1,0,call,long,,\nping,1,2,,short,,{held}\n"
        );
        string program = Example.Replace("shortest_first", "least_work");
        var result = await Tool.Run(
            "run",
            "two.csv",
            "--cores",
            "1",
            "--hold-locks",
            "--external",
            program,
            "--format",
            "json"
        );
        Assert.Equal((objective, ""), ((int)result.Json["objective"], result.Error));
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
            {"type":"begin","protocol":1,"seed":1,"cores":null,"switchCost":0,"causal":false,"holdLocks":false}
            {"type":"step","now":0,"finished":[],"arrived":[{"id":"a","length":2,"weight":1,"release":0,"conflicts":[],"parent":null,"name":null,"group":null,"locks":[]}]}
            {"type":"step","now":1,"finished":[],"arrived":[{"id":"b","length":1,"weight":1,"release":1,"conflicts":[{"id":"a","gap":1}],"parent":"a","name":null,"group":null,"locks":[]}]}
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
    [InlineData(@"printf '{""caf\351"":1}\n'", "which is not UTF-8")]
    [InlineData(@"printf '%s\n' {} '{""start"":[""\ud800""]}'", "has half of a surrogate pair")]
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
    [InlineData("sleep 600", "1", "", 1, "gave no reply in 1 s")]
    [InlineData("sleep 600", "600", "INT", 130, "interrupted")]
    [InlineData("sleep 600", "600", "TERM", 130, "interrupted")]
    [InlineData("sleep 600", "600", "HUP", 129, "")]
    [InlineData("exit 3", "600", "", 1, "exited with code 3")]
    [InlineData("""echo {}; echo '{"start":["a"]}'; echo {}; cat >/dev/null""", "600", "", 0, "")]
    public async Task However_a_run_ends_the_children_of_the_program_end(
        string then,
        string limit,
        string signal,
        int code,
        string message
    )
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists processes in /proc.");
        Tool.Folder.Write("one.csv", "id,parent,length\na,,1\n");

        // The subshell leaves an orphan, which no walk of the tree of processes finds. The first line shows that the tool is ready.
        string program = $"x=head -n 1 >/dev/null; (sleep 600 2>&- & echo $! >&2); {then}";
        using Process tool = Tool.Start("run", "one.csv", "--external", program, "--time-limit", limit);
        string child = await tool.StandardError.ReadLineAsync();
        if (signal.Length > 0)
        {
            await Tool.Signal(tool, signal);
        }

        Reply reply = await Tool.Finish(tool);
        Assert.Equal(code, reply.Code);
        Assert.Contains(message, reply.Error);
        Assert.True(SpinWait.SpinUntil(() => HasEnded(child), TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task A_daemon_that_holds_the_pipe_does_not_hold_the_run()
    {
        // It ends by itself when the tool closes its input.
        string daemon = $"exec 3<&0; {Prerequisite.Program("setsid")} sh -c 'touch ready; cat 4>&1 >/dev/null' <&3 &";
        string program = $"x={daemon} until [ -e ready ]; do sleep 0.1; done; exit 3";
        Assert.Contains("exited with code 3", (await Tool.Run("run", "three.csv", "--external", program)).Error);
    }

    [Theory]
    [InlineData("31", 1, "no job has done any work since tick 0; start a waiting job")]
    [InlineData("31", 1, "no job has done any work since tick 0; start a waiting job", "--time-limit", "5")]
    [InlineData("33", 0, "\"objective\": 11,")]
    [InlineData("34", 1, """printed '{"stop": []}', so 'a' is left unfinished""")]
    [InlineData("34", 1, """It also printed '{"start": ["a"]}' unasked""")]
    [InlineData("39", 1, "at tick 0 the program exited with code 3", "--time-limit", "15")]
    public async Task A_common_slip_is_forgiven_or_named(string sample, int code, string part, params string[] flags)
    {
        Reply reply = await Tool.Run(["run", "three.csv", "--external", Field(sample), "--format", "json", .. flags]);
        Assert.Equal(code, reply.Code);
        Assert.Contains(part, reply.Output + reply.Error);
    }

    [Fact]
    public async Task Turns_that_are_all_switch_are_no_work()
    {
        // Each job's first turn has no switch, so work is done in ticks 0 and 1.
        Tool.Folder.Write("two.csv", "id,parent,length\na,,5\nb,a,5\n");
        Tool.Folder.Write(
            "turns.sh",
            """
            read line; echo '{"preemptive":true}'
            read line; echo '{"start":["a"],"wake":1}'
            now=1 old=a new=b
            while read line; do
                echo "{\"stop\":[\"$old\"],\"start\":[\"$new\"],\"wake\":$((now += 1))}"
                next=$old old=$new new=$next
            done
            """
        );
        Reply reply = await Tool.Run("run", "two.csv", "--switch-cost", "1", "--external", "x=sh turns.sh");
        Assert.Equal(1, reply.Code);
        Assert.Contains("any work since tick 2; let a job run for longer than its switch", reply.Error);
    }

    [Fact]
    public async Task Looking_at_every_tick_of_a_long_gap_is_no_stall()
    {
        Tool.Folder.Write("gap.csv", "id,parent,length,gap\na,,1,0\nb,a,1,110000\n");
        string[] wakes = [.. Enumerable.Range(2, 110_000).Select(tick => $$"""{"wake":{{tick}}}""")];
        Tool.Folder.Write(
            "replies",
            string.Join('\n', ["{}", """{"start":["a"]}""", .. wakes, """{"start":["b"]}""", "{}\n"])
        );
        Reply reply = await Tool.Run(
            ["run", "gap.csv", "--external", "x=cat replies & cat >/dev/null", "--format", "json"]
        );
        Assert.Equal(1 + 110_002, (int)reply.Json["objective"]);
    }

    [Fact]
    public async Task A_program_that_does_not_flush_is_named_without_a_terminal()
    {
        Tool.Environment["PYTHONUNBUFFERED"] = "";
        using Process tool = Tool.Start("run", "three.csv", "--external", Field("32"), "--time-limit", "60");
        string warning = await tool.StandardError.ReadLineAsync();
        await Tool.PressCtrlC(tool);
        Assert.Equal(130, (await Tool.Finish(tool)).Code);
        Assert.Equal("warning: no reply from m for 3 s; does it flush each line?", warning);
    }

    [Fact]
    public async Task Lines_left_over_at_the_end_get_a_warning()
    {
        Tool.Folder.Write("one.csv", "id,parent,length\na,,1\n");
        Tool.Folder.Write("replies", "{}\n{\"start\":[\"a\"]}\n{}\n{}\n");
        Reply reply = await Tool.Run("run", "one.csv", "--external", "x=cat replies");
        Assert.Equal(0, reply.Code);
        Assert.Contains("x printed more lines than it was sent", reply.Error);
    }

    [Theory]
    [InlineData("compare three.csv --schedulers sjf", 0, "m of --external is not run, since --schedulers does not")]
    [InlineData("sweep three.csv --schedulers sjf --out c.csv", 0, "m of --external is not run")]
    [InlineData("run three.csv --scheduler auto --fail-above 0%", 0, "is not run, since --scheduler does not")]
    [InlineData("run three.csv --schedule plan.csv", 2, "--schedule replays a schedule and --external makes one")]
    public async Task A_program_is_not_left_out_in_silence(string command, int code, string message)
    {
        Reply reply = await Tool.Run([.. command.Split(), "--external", Field("35")]);
        Assert.Equal(code, reply.Code);
        Assert.Contains(message, reply.Error);
    }

    [Theory]
    [InlineData("compare three.csv --schedulers all")]
    [InlineData("run three.csv --scheduler M")]
    public async Task A_program_that_is_chosen_gets_no_warning(string command)
    {
        Reply reply = await Tool.Run([.. command.Split(), "--external", Field("35")]);
        Assert.Equal((0, ""), (reply.Code, reply.Error));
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
        Assert.Matches(
            @"mine +lengths +3\.67 +\+10\.0% +optimal.*(?s).*these are one sample",
            (await Tool.Run(sweep)).Output
        );
        using ReservedPort closed = new();
        Assert.Contains(
            "needs a local sweep",
            (await Tool.Run([.. sweep, "--cluster", $"127.0.0.1:{closed.Number}"])).Error
        );
    }

    private static string Field(string sample) => $"m={Prerequisite.Program("python3")} '{Tool.FieldFile(sample)}'";

    private static bool HasEnded(string process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return true;
        }
    }
}
