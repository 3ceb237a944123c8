using System.Globalization;

namespace TreeSched.Scenarios.Tests;

/// <summary>Recordings read with their order. Times are milliseconds, and each expected value is worked out from the input.</summary>
public sealed class ChainTests : FileTest
{
    private static readonly ImportOptions InOrder = new() { Dependencies = true };

    /// <summary>A page calls a database, and then two things side by side.</summary>
    public static string Page { get; } =
        Traces(
            ("shop", [Span("a", "", 0, 100), Span("b", "a", 10, 40, kind: 3), Span("d", "a", 45, 90), Span("e", "a", 45, 60)]),
            ("db", [Span("c", "b", 12, 37, kind: 2)])
        );

    [Fact]
    public void A_span_is_cut_where_a_child_begins_or_ends()
    {
        Scenario scenario = Load(Page, InOrder);
        Assert.Equal(
            "a=10 b~2<a c=25<b b:2~3<b,c a:2=5<a,b:2 d=45<a:2 e=15<a:2 a:3=10<a:2,e,d",
            Program(scenario.Workload)
        );
        Assert.Equal(new Recorded(100), scenario.Recorded);
        AssertNote(scenario, "2 services share the cores here; --service NAME");
    }

    [Fact]
    public void Other_services_are_delays()
    {
        Assert.Contains(" c~25<b ", Program(Load(Page, InOrder with { Service = "shop" }).Workload));
        Assert.StartsWith("a~10 b~2<a c=25<b ", Program(Load(Page, InOrder with { Service = "db" }).Workload));
        Assert.EndsWith("did you mean 'shop'?", Refusal(() => Load(Page, InOrder with { Service = "shopp" })));
        Assert.EndsWith("add --dependencies", Refusal(() => Load(Page, new() { Service = "shop" })));
    }

    [Fact]
    public void Jaeger_names_its_services_after_its_spans_and_its_kinds_in_tags()
    {
        const string Trace = """
            {"spans":[{"traceID":"1","spanID":"a","startTime":0,"duration":9000,"processID":"p1"},
              {"traceID":"1","spanID":"b","startTime":1000,"duration":2000,"processID":"p2","references":[{"refType":"CHILD_OF","spanID":"a"}]},
              {"traceID":"1","spanID":"c","startTime":3000,"duration":4000,"processID":"p1","references":[{"refType":"CHILD_OF","spanID":"a"}],
               "tags":[{"value":"cut\ud83d","key":"text"},{"value":"producer","key":"span.kind"}]}],
             "processes":{"p1":{"serviceName":"shop"},"p2":{"serviceName":"db"}}}
            """;
        Assert.StartsWith("a=1 b~2<a a:2~0<a,b c~4<a:2 ", Program(Load(Trace, InOrder with { Service = "shop" }).Workload));
    }

    [Fact]
    public void A_child_that_outlives_its_parent_is_a_group_of_its_own()
    {
        Scenario scenario = Load(
            Traces(("shop", [Span("a", "", 0, 10), Span("b", "a", 4, 30), Span("c", "a", 15, 20)])),
            InOrder
        );
        Assert.Equal("a=4 b=26<a a:2=6<a c~5<a:2 c:2=5<c", Program(scenario.Workload));
        Assert.Equal(["1", "after:b", "1", "after:c", "after:c"], Enumerable.Range(0, 5).Select(scenario.Workload.GroupOf));
        Assert.Equal(new Recorded((10 + 30 + 20) / 3.0), scenario.Recorded);
    }

    /// <summary>In truth a began at 0.7, b at 0.8 and c at 5.9, just after b's end.</summary>
    [Fact]
    public void Calls_in_turn_stay_in_turn_when_starts_are_rounded_down_to_milliseconds()
    {
        string trace = Traces(("shop", [Span("a", "", 0, 9.3), Span("b", "a", 0, 5.1), Span("c", "a", 5, 9.4)]));
        Workload workload = Load(trace, InOrder with { Tick = new Duration(100_000) }).Workload;
        Assert.Equal("b=51 c=42<b a~0<b,c", Program(workload));
        Assert.Equal(1, workload.Grouping.Count);
    }

    [Fact]
    public void With_unlimited_cores_random_traces_take_as_long_as_they_did_and_grow_linearly()
    {
        Random random = new(1);
        for (int round = 0; round < 200; round++)
        {
            List<(double Start, double End)> times = [(0.013, 500.013 + random.Next(500))];
            List<string> spans = [Span("s0", "", times[0].Start, times[0].End)];
            for (int span = 1, count = random.Next(2, 60); span < count; span++)
            {
                int parent = random.Next(span);
                (double from, double to) = times[parent];
                double[] ends = [.. Enumerable.Range(0, 2).Select(_ => from + ((to - from) * random.Next(8) / 7)).Order()];
                times.Add((ends[0], Math.Min(to, ends[1])));
                spans.Add(Span($"s{span}", $"s{parent}", times[span].Start, times[span].End, kind: random.Next(1, 4)));
            }

            Workload workload = Load(Traces(("shop", [.. spans, Span("w", "s0", 0.013, 1.013)])), InOrder).Workload;
            Assert.Equal(1, workload.Grouping.Count);
            Assert.Equal((long)Math.Round(times[0].End - times[0].Start), Makespan(workload));
            Assert.InRange(workload.Count + workload.Columns.After.Value.Items.Length, 0, 9 * (spans.Count + 1));
        }
    }

    [Fact]
    public void Depth_has_no_limit_and_a_loop_of_parents_is_refused()
    {
        string[] deep = [.. Enumerable.Range(0, 50_000).Select(span => Span($"s{span}", span == 0 ? "" : $"s{span - 1}", span, 100_000 - span))];
        Assert.Equal(100_000, Makespan(Load(Traces(("shop", deep)), InOrder).Workload));
        Assert.Contains("loop", Refusal(() => Load(Traces(("shop", [Span("a", "b", 0, 5), Span("b", "a", 0, 5)])), InOrder)));
    }

    [Fact]
    public void A_process_that_only_waits_holds_no_core()
    {
        Scenario pipeline = Load(FieldFile("27"), InOrder with { Cores = 2 });
        Assert.InRange(Makespan(pipeline.Workload), 410, 450);
        Assert.Equal(410, pipeline.Recorded.Makespan);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("preemptive")]
    public void The_linker_runs_last(string planner)
    {
        Workload build = Load(FieldFile("28"), InOrder with { Cores = 2, Together = true }).Workload;
        Run[] runs = ((IPlanner)Plans.Named(planner)).Plan(build, new()).Schedule.Runs.ToArray();
        long compiled = runs.Where(run => build.NameOf(run.Job) == "cc1").Max(run => run.End);
        Assert.InRange(runs.First(run => build.NameOf(run.Job) == "ld").Start, compiled, 950);
        Assert.Equal(950, runs.Max(run => run.End));
    }

    [Fact]
    public void Without_the_flag_one_note_names_it()
    {
        static bool NamesFlag(string note) => note.Contains("paper's model") && note.Contains("--dependencies");
        Assert.Single(Load(FieldFile("28")).Notes, NamesFlag);
        Assert.Single(Load(Page).Notes, NamesFlag);
        Assert.DoesNotContain(Load(Page, new() { Dependencies = false }).Notes, NamesFlag);
        Assert.Equal(Everything(Load(Page).Workload), Everything(Load(Page, new() { Dependencies = false }).Workload));
    }

    [Fact]
    public void A_note_says_when_the_recording_and_not_the_cores_sets_the_answer()
    {
        static bool BlamesOrder(string note) => note.Contains("own order sets the result") && note.Contains("make -j");
        Assert.Contains(Load(FieldFile("29"), InOrder with { Cores = 8 }).Notes, BlamesOrder);
        Assert.DoesNotContain(Load(FieldFile("29"), InOrder with { Cores = 1 }).Notes, BlamesOrder);
        Assert.DoesNotContain(
            Load(FieldFile("29"), InOrder with { Cores = 8, Arrivals = 9, Load = 0.9 }).Notes,
            BlamesOrder
        );
        Assert.DoesNotContain(Load(Parallel(20, 1000, hundredths: 10), InOrder with { Cores = 4 }).Notes, BlamesOrder);
    }

    /// <summary>Each has 95 ms of processor time, half a hundredth included, and twenty of them took a second on two cores.</summary>
    [Fact]
    public void A_wait_for_a_core_is_neither_work_nor_a_delay()
    {
        Scenario scenario = Load(Parallel(20, 1000, hundredths: 9), InOrder);
        Assert.InRange(Makespan(scenario.Workload), 95, 105);
        Assert.InRange(Makespan(scenario.Workload.On(new() { Cores = 1 })), 1900, 1910);
        AssertNote(scenario, "more likely a wait for a core");
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(10, 3)]
    [InlineData(2, 55)]
    public void Sleeps_on_a_quiet_machine_are_delays(int processes, int hundredths)
    {
        Workload workload = Load(Parallel(processes, 1000, hundredths), InOrder).Workload;
        Assert.Equal(1002, Makespan(workload));
        Assert.InRange(workload.WorkOfGroups().Sum(), 0, 2 + (processes * ((10 * hundredths) + 5)));
    }

    [Fact]
    public void Threads_that_ran_side_by_side_can_again()
    {
        string thread = "2 1700000000.001000 clone(flags=CLONE_THREAD) = 7\n7 1700000000.001000 +++ exited with 0 +++\n";
        string log = Parallel(1, 1000, hundredths: 180).Replace("2 1700000001.001000 +++", $"{thread}2 1700000001.001000 +++");
        Workload workload = Load(log, InOrder).Workload;
        Assert.InRange(Makespan(workload), 900, 1002);
        Assert.InRange(Makespan(workload.On(new() { Cores = 1 })), 1805, 1808);
    }

    [Fact]
    public void A_crowd_without_processor_times_looks_overloaded()
    {
        static bool Warns(string note) => note.Contains("looks overloaded: about");
        Assert.Contains(Load(Parallel(Environment.ProcessorCount + 1, 1000, hundredths: null), InOrder).Notes, Warns);
        Assert.DoesNotContain(Load(Parallel(20, 1000, hundredths: 10), InOrder).Notes, Warns);
        Assert.DoesNotContain(Load(FieldFile("29"), InOrder).Notes, Warns);
    }

    [Theory]
    [InlineData("graph [ directed 1 node [ id 1 length 3 ] node [ id 2 ] edge [ source 2 target 1 ] edge [ source 2 target 1 ] ]", "1=3<2 2=1")]
    [InlineData("""<graphml><graph edgedefault="directed"><edge source="b" target="a"/><node id="a"/><node id="b"/></graph></graphml>""", "a=1<b b=1")]
    [InlineData("""<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b" directed="true"/></graph></graphml>""", "a=1 b=1<a")]
    [InlineData("a b\nc a\n", "a=1<c b=1<a c=1")]
    [InlineData("from,to\na,b\n", "a=1 b=1<a")]
    public void Directed_edges_become_dependencies(string graph, string program)
    {
        Workload workload = Load(graph, InOrder).Workload;
        Assert.Equal((program, 0), (Program(workload), workload.Graph.Count));
        Assert.False(Load(graph).Workload.HasAny(Features.Dependencies));
    }

    [Theory]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]", "no order for --dependencies")]
    [InlineData("graph [ directed 1 node [ id 1 ]\nedge [ source 1 target 5 ] ]", "in:2: unknown node '5'")]
    [InlineData("a b\nb a\n", "loop")]
    [InlineData(PsTests.Full, "no order for --dependencies")]
    [InlineData("""{"generate":{"shape":"star","jobs":3}}""", "no order for --dependencies")]
    public void What_has_no_order_is_refused(string input, string reason) =>
        Assert.Contains(reason, Refusal(() => Load(input, InOrder)));

    [Fact]
    public void A_scenario_has_both_keys_and_the_flags_override_them()
    {
        Folder.Write("page.json", Page);
        const string Scenario = """{"import":{"path":"page.json","dependencies":true,"service":"db"}}""";
        Assert.StartsWith("a~10 ", Program(Load(Scenario).Workload));
        Assert.StartsWith("a=10 ", Program(Load(Scenario, new() { Service = "shop" }).Workload));
        Assert.False(Load(Scenario, new() { Dependencies = false }).Workload.HasAny(Features.Programs));
    }

    private static string Span(string id, string parent, double start, double end, int kind = 1) =>
        $$"""{"traceId":"1","spanId":"{{id}}","parentSpanId":"{{parent}}","kind":{{kind}},"startTimeUnixNano":{{Nanoseconds(start)}},"endTimeUnixNano":{{Nanoseconds(end)}}}""";

    private static long Nanoseconds(double milliseconds) => 1_700_000_000_000_000_000 + (long)Math.Round(milliseconds * 1e6);

    private static string Traces(params (string Service, string[] Spans)[] services) =>
        string.Join(
            '\n',
            services.Select(one =>
                $$$"""{"resourceSpans":[{"scopeSpans":[{"spans":[{{{string.Join(',', one.Spans)}}}]}],"resource":{"attributes":[{"key":"service.name","value":{"stringValue":"{{{one.Service}}}"}}]}}]}"""
            )
        );

    /// <summary>After a millisecond a shell forks processes that all last equally long, and it ends a millisecond after them.</summary>
    private static string Parallel(int processes, int milliseconds, int? hundredths)
    {
        string At(int time) => (1_700_000_000 + (time / 1000m)).ToString("F6", CultureInfo.InvariantCulture);
        int[] pids = [.. Enumerable.Range(2, processes)];
        string[] lines =
        [
            $"1 {At(0)} execve(\"/bin/sh\", [], 0) = 0",
            .. pids.Select(pid => $"1 {At(1)} fork() = {pid}"),
            .. pids.Select(pid => $"{pid} {At(1)} execve(\"/bin/work\", [], 0) = 0"),
            .. pids.Select(pid => $"{pid} {At(1 + milliseconds)} +++ exited with 0 +++"),
            .. pids.Where(_ => hundredths is not null)
                .Select(pid => $"1 {At(1 + milliseconds)} --- SIGCHLD {{si_code=CLD_EXITED, si_pid={pid}, si_utime={hundredths}, si_stime=0}} ---"),
            $"1 {At(2 + milliseconds)} +++ exited with 0 +++\n",
        ];
        return string.Join('\n', lines);
    }
}
