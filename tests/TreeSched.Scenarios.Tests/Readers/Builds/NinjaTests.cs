using System.Text;

namespace TreeSched.Scenarios.Tests;

/// <summary>The expected edges follow Ninja's manual.</summary>
public sealed class NinjaTests : FileTest
{
    public const string Manifest = """
        # Paths with variables and escapes, and each kind of input.
        out = obj
        pool links
          depth = 1
        rule cc
          command = cc $in -o $out
        rule link
          command = ld $in
          pool = $which
        build gen.h | gen.c: cc gen.y
        build conf.h: cc conf.in
        build headers: phony gen.h ./conf.h
        build ${out}/a$ b.o: cc a.c || headers
        build $out/$name.o: cc src/../gen.c | conf.h |@ app
          name = c$:d
        build app: link $out/a$ b.o $
            obj/c$:d.o
          which = links
        default app

        """;

    public const string Log =
        "# ninja log v5\n0\t10\t0\tgen.h\t1\n0\t10\t0\tgen.c\t1\n1\t4\t0\tconf.h\t2\n11\t31\t0\tobj/c:d.o\t4\n10\t50\t0\tobj/a b.o\t3\n50\t57\t0\tapp\t5\n";

    private const string Expected =
        "gen.h=10 conf.h=3 obj/a b.o=40<headers obj/c:d.o=20<gen.h,conf.h app=7<obj/a b.o,obj/c:d.o headers~0<gen.h,conf.h";

    [Theory]
    [InlineData("")]
    [InlineData(".ninja_log")]
    [InlineData("build.ninja")]
    public void A_step_comes_after_the_steps_that_make_its_inputs(string given)
    {
        Scenario build = Build(Manifest, Log, given);
        Assert.Equal(Expected, Program(build.Workload));
        Assert.Equal(["links"], build.Workload.LocksOf(4));
        Assert.Equal((1, 57), (build.Workload.Grouping.Count, build.Recorded.Makespan));
        Assert.Single(build.Notes, note => !note.Contains("overloaded"));
    }

    [Fact]
    public void Both_files_may_be_packed_or_in_another_encoding()
    {
        File.WriteAllBytes(Folder.PathOf("build.ninja.gz"), Packed(Encoding.UTF8.GetBytes(Manifest.ReplaceLineEndings("\r\n"))));
        File.WriteAllText(Folder.PathOf(".ninja_log"), Log, Encoding.Unicode);
        Assert.Equal(Expected, Program(ScenarioFile.Load(Folder.Root).Workload));
    }

    [Fact]
    public void An_include_shares_its_scope_and_a_subninja_does_not()
    {
        Folder.Write("rules.ninja", "rule cc\n  command = cc\nx = a\nbuilddir = .\n");
        Folder.Write("sub.ninja", "x = b\nbuild $x: cc a\n");
        Scenario build = Build(
            "include rules.ninja\nsubninja sub.ninja\nbuild $x: cc\n",
            "# ninja log v7\n0\t2\t0\ta\t1\n2\t5\t0\tb\t1\n"
        );
        Assert.Equal("a=2 b=3<a", Program(build.Workload));
        Assert.Contains(Folder.PathOf("sub.ninja"), build.Paths);
    }

    [Fact]
    public void After_a_second_build_each_step_has_its_last_line_and_there_is_no_recorded_makespan()
    {
        Scenario build = Build(Manifest, Log + "0\t9\t0\tapp\t5\n3\t4\t0\tgone.o\t5\n9\t12\t0\tco");
        Assert.Contains(" app=9<", " " + Program(build.Workload));
        Assert.Null(build.Recorded);
        AssertNote(build, "seems to hold several builds");
        AssertNote(build, "skipped 1 line whose output no step of build.ninja makes; the first is 'gone.o'");
        AssertNote(build, "cut off");
    }

    [Fact]
    public void Steps_that_the_log_lacks_are_named_and_pass_their_dependencies_on()
    {
        Scenario build = Build(Manifest, "# ninja log v6\n0\t3\t0\tconf.h\t2\n3\t10\t0\tapp\t5\n");
        Assert.Equal("conf.h=3 app=7<conf.h", Program(build.Workload));
        AssertNote(build, "the log lacks 3 steps, as that of an incremental");
    }

    [Fact]
    public void Many_steps_behind_one_phony_make_no_more_edges_than_lines_however_long_those_are()
    {
        int[] all = [.. Enumerable.Range(0, 30_000)];
        string padding = new('x', 40);
        Workload workload = Build(
            $"rule r\n  command = r\nbuild all: phony {string.Join(' ', all.Select(step => $"{padding}{step}"))}\n"
                + string.Concat(all.Select(step => $"build {padding}{step}: r\nbuild b{step}: r || all\n")),
            "# ninja log v5\n" + string.Concat(all.Select(step => $"0\t1\t0\t{padding}{step}\t0\n1\t2\t0\tb{step}\t0\n"))
        ).Workload;
        Assert.Equal((60_001, 60_000), (workload.Count, workload.Columns.After.Value.Items.Length));
    }

    [Fact]
    public void Deeper_pools_and_dynamic_inputs_get_a_note()
    {
        Scenario build = Build(Manifest.Replace("depth = 1", "depth = 2").Replace("which = links", "which = links\n  dyndep = x.dd"), Log);
        Assert.Empty(build.Workload.LocksOf(4));
        AssertNote(build, "skipped the pool of 1 step");
        AssertNote(build, "(dyndep)");
    }

    [Theory]
    [InlineData(null, Log, "there is no build.ninja in this folder")]
    [InlineData(Manifest, null, "there is no .ninja_log in this folder")]
    [InlineData(Manifest, "# ninja log v4\n", ".ninja_log:1: the log does not begin")]
    [InlineData(Manifest, "# ninja log v5\n9\t3\t0\tapp\t1\n", ".ninja_log:2: ")]
    [InlineData(Manifest, "# ninja log v5\n", "no step of build.ninja that took time")]
    [InlineData("\nbuild a: cc\n", Log, "build.ninja:2: unknown rule 'cc'")]
    [InlineData("include gone.ninja\n", Log, "build.ninja:1: there is no file 'gone.ninja'")]
    [InlineData("include build.ninja\n", Log, "the includes make a loop")]
    [InlineData("build $%: phony\n", Log, "write a plain one as $$")]
    [InlineData("rule r\n  command = r\nbuild app: r b\nbuild b: r app\n", Log, "the loop ")]
    public void What_is_missing_or_wrong_is_named(string? manifest, string? log, string reason) =>
        Assert.Contains(reason, Refusal(() => Build(manifest, log)));

    [Fact]
    public void A_later_command_such_as_a_test_is_skipped_and_a_further_target_is_named()
    {
        Scenario build = Build(
            Manifest + "build test: cc\nbuild extra: cc\n",
            Log + "0\t900\t0\ttest\t6\n0\t1\t5\textra\t7\n"
        );
        Assert.Equal(57, Makespan(build.Workload));
        AssertNote(
            build,
            "skipped 1 step that wrote no file and that the default targets do not need; the first is 'test'"
        );
        AssertNote(build, "kept 1 step that the default targets do not need");
    }

    [Fact]
    public void More_steps_at_once_than_cores_look_overloaded()
    {
        int[] all = [.. Enumerable.Range(0, Environment.ProcessorCount + 1)];
        Scenario build = Build(
            "rule r\n  command = r\n" + string.Concat(all.Select(step => $"build s{step}: r\n")),
            "# ninja log v5\n" + string.Concat(all.Select(step => $"0\t90\t0\ts{step}\t0\n"))
        );
        AssertNote(build, $"looks overloaded: about {all.Length} steps ran at once");
    }

    [Fact]
    public void The_log_may_lie_in_a_folder_below()
    {
        Directory.CreateDirectory(Folder.PathOf("obj"));
        Folder.Write("obj/.ninja_log", Log);
        Assert.All(
            ["", "obj/.ninja_log"],
            given => Assert.Equal(Expected, Program(Build("builddir = obj\n" + Manifest, null, given).Workload))
        );
    }

    [Fact]
    public void Variables_cannot_double_without_end() =>
        Assert.Contains("variables add over", Refusal(() => Build("a = x\n" + string.Concat(Enumerable.Repeat("a = $a$a\n", 60)), Log)));

    [Fact]
    public void A_log_that_may_open_no_file_is_refused() =>
        Assert.Contains(
            "give their folder",
            Refusal(() => ScenarioFile.LoadIsolated(new MemoryStream(Encoding.UTF8.GetBytes(Log)), Folder.PathOf("log")))
        );

    [Fact]
    public void Logs_of_strace_in_a_build_folder_are_still_read_but_libraries_are_none()
    {
        File.WriteAllBytes(Folder.PathOf("libz.so.1"), new byte[64]);
        Assert.Equal(Expected, Program(Build(Manifest, Log).Workload));
        File.Delete(Folder.PathOf("libz.so.1"));
        Folder.Write("trace.7", "1700000000.000000 execve(\"/bin/ninja\", [], 0) = 0\n1700000000.005000 +++ exited with 0 +++\n");
        Assert.Equal("7:5(ninja)", Jobs(ScenarioFile.Load(Folder.Root).Workload));
    }

    private Scenario Build(string manifest, string log, string given = "")
    {
        foreach ((string name, string text) in new[] { ("build.ninja", manifest), (".ninja_log", log) })
        {
            if (text is not null)
            {
                Folder.Write(name, text);
            }
        }

        return ScenarioFile.Load(Folder.PathOf(given));
    }
}
