namespace TreeSched.Scenarios.Tests;

public sealed class TraceTests : FileTest
{
    /// <summary>The root lasts 10 ms. Its child starts after 6 ms and outlasts it, which leaves the root 6 ms.</summary>
    public const string Otlp = """
        {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"spanId":"ff"}]}]}]}
        {"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"AB","spanId":"B2","parentSpanId":"A1","name":"café","startTimeUnixNano":"1700000000006000000","endTimeUnixNano":"1700000000013000000","links":[{"spanId":"ee"}]}]}]}]}
        {"resourceMetrics":[]}
        {"resource_spans":[{"scope_spans":[{"spans":[{"trace_id":"ab","span_id":"a1","parent_span_id":"","name":"get","start_time_unix_nano":1700000000000000000,"end_time_unix_nano":1700000000010000000}]}]}]}
        """;

    public const string Jaeger = """
        {"traceID":"ab","spans":[
          {"traceID":"ab","spanID":"b2","operationName":"café","startTime":1006000,"duration":7000,"references":[
            {"refType":"FOLLOWS_FROM","traceID":"ab","spanID":"ee"},
            {"refType":"CHILD_OF","traceID":"00ab","spanID":"00a1","span":{"spanID":"dd","references":[]}}]},
          {"traceID":"ab","spanID":"a1","operationName":"get","startTime":1000000,"duration":10000,"references":null}],
         "processes":{"p1":{"serviceName":"shop"}}}
        """;

    private const string Tree = "b2^a1:7@6(café) a1:6(get)";

    [Fact]
    public void Spans_are_found_among_logs_and_metrics()
    {
        Scenario scenario = Load(Otlp);
        Assert.Equal(Tree, Jobs(scenario.Workload));
        AssertNote(scenario, "skipped 2 records of logs");
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("[", "]")]
    [InlineData("{\"data\":", "}")]
    [InlineData("{\"data\":[", "],\"errors\":null}")]
    public void Every_wrapping_of_a_Jaeger_trace_is_read(string before, string after)
    {
        Scenario scenario = Load(before + Jaeger + after);
        Assert.Equal(Tree, Jobs(scenario.Workload));
        AssertNote(scenario, "skipped 1 further reference");
    }

    [Fact]
    public void Repeats_merge_in_a_file_larger_than_the_window()
    {
        Scenario scenario = Load(string.Join('\n', Enumerable.Repeat(Otlp, 4000)));
        Assert.Equal(Tree, Jobs(scenario.Workload));
        AssertNote(scenario, "merged 7,998 repeated spans");
    }

    [Fact]
    public void Ids_belong_to_their_trace() =>
        Assert.Equal(
            Tree + " b2#2^a1#2:7@6(café) a1#2:6(get)",
            Jobs(Load(Jaeger + Jaeger.Replace("ab\"", "cd\"")).Workload)
        );

    [Fact]
    public void Different_spans_with_one_id_are_both_kept_and_base64_keeps_its_case()
    {
        Scenario scenario = Load(
            """
            {"spans":[{"spanID":"Qq=","startTime":0,"duration":2000},{"spanID":"Qq=","startTime":0,"duration":3000},
                      {"spanID":"c","parentSpanID":"qq=","startTime":0}]}
            """
        );
        Assert.Equal("Qq=:2 Qq=#2:3 c:1", Jobs(scenario.Workload));
        Assert.All(
            ["1 span whose id had been used", "1 span whose parent is not", "1 span whose end is missing"],
            note => AssertNote(scenario, note)
        );
    }

    [Theory]
    [InlineData("{\"resourceLogs\":[]}", "in: there are logs or metrics here but no spans")]
    [InlineData("{\"data\":[],\"total\":0}", "in: there are no spans here")]
    [InlineData("{\"spans\":[]}\n{\"spans\":[{\"spanId\":\"a\"}]}", "in:2: span 'a' has no start")]
    [InlineData("{\"spans\":[{\"startTime\":1}]}", "in:1: the span that ends here has no id")]
    [InlineData("{\"spans\":[]}\n{\"spans\":[", "in:2: the JSON stops before it is complete")]
    public void A_fault_names_its_place(string text, string start) => Assert.StartsWith(start, Refusal(text));

    [Fact]
    public void Traces_from_years_apart_can_be_released_together()
    {
        const string Spans =
            """{"spans":[{"spanID":"a","startTime":1,"duration":2000},{"spanID":"b","startTime":1.7e15,"duration":3000}]}""";
        Assert.Contains("more than 10^12 ticks", Refusal(Spans));
        Assert.Equal("a:2 b:3", Jobs(Load(Spans, new ImportOptions { Together = true }).Workload));
    }

    [Fact]
    public void Nesting_is_limited() =>
        Assert.Contains("nested more than 64", Refusal("{\"data\":" + new string('[', 100_000)));
}
