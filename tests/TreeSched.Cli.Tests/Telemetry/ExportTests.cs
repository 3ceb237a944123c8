using System.Diagnostics;

namespace TreeSched.Cli.Tests;

public sealed class ExportTests : ToolTest
{
    public static TheoryData<string> Protocols => ["grpc", "http/protobuf"];

    [Theory]
    [MemberData(nameof(Protocols))]
    public async Task EverySignalArrivesWhereTheStandardVariablesSay(string protocol)
    {
        await using Receiver receiver = await Start(protocol);
        Tool.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = receiver.Url;
        Tool.Environment["OTEL_EXPORTER_OTLP_HEADERS"] = "x-key=a%20b=";
        Tool.Environment["OTEL_SERVICE_NAME"] = "lab";
        Reply reply = await Tool.Run("run", "three.csv");

        List<Message> spans = receiver.Items("trace");
        Assert.Equal($"delivered {spans.Count} of {spans.Count} spans to {receiver.Url}", reply.Error.Trim());
        Message mean = Point(receiver, "treesched.completion.mean", 5);
        Assert.Equal(11.0 / 3, BitConverter.ToDouble(mean.At(4)[0].Bytes));
        Assert.Equal(("auto", "three"), (mean.Attribute(7, "scheduler"), mean.Attribute(7, "scenario")));
        Assert.All(receiver.Requests, request =>
            Assert.Equal(("a b=", "lab"), (request.Key, request.Body.At(1, 1)[0].Attribute(1, "service.name")))
        );

        Assert.All(
            ["mean.auto", "flow.mean", "flow.auto.three", "completion.auto.three"],
            name =>
                Assert.Equal(11.0 / 3, BitConverter.ToDouble(Point(receiver, $"treesched.{name}", 5).At(4)[0].Bytes))
        );

        Message Span(string name) => spans.Single(span => span.At(5)[0].Text == name);
        Assert.Equal(Span("auto: mean flow 3.7 on three").At(2)[0].Bytes, Span("auto on three").At(4)[0].Bytes);
        byte[] realTime = Span("solve").At(1)[0].Bytes;
        Assert.Equal(realTime, Span("load").At(1)[0].Bytes);
        Assert.NotEqual(realTime, Span("auto on three").At(1)[0].Bytes);
        Assert.Equal(realTime, Span("auto on three").At(13, 1)[0].Bytes);
        Assert.Equal(realTime, Assert.Single(receiver.Items("logs")).At(9)[0].Bytes);
    }

    [Fact]
    public async Task FlowCountsFromTheReleaseAndEachScenarioHasItsOwnInstrument()
    {
        await using Receiver receiver = await Start("grpc");
        Tool.Folder.Write("late one.csv", "id,length,release\na,2,100\n");
        await Tool.Run("run", "three.csv", "--otlp", receiver.Url);
        await Tool.Run("run", "late one.csv", "--otlp", receiver.Url);
        Assert.Equal(
            [2, 102, 11.0 / 3],
            ((string[])["flow.auto.late_20one", "completion.auto.late_20one", "flow.auto.three"]).Select(name =>
                BitConverter.ToDouble(Point(receiver, $"treesched.{name}", 5).At(4)[0].Bytes)
            )
        );
    }

    [Fact]
    public async Task EachStateOfAJobIsAnInstanceOfTheService()
    {
        await using Receiver receiver = await Start("grpc");
        await Tool.Run("run", "four-cores", "--scheduler", "srpt", "--otlp", receiver.Url);
        var instances =
            from request in receiver.Requests
            where request.Path.Contains("trace", StringComparison.Ordinal)
            from span in request.Body.At(1, 2, 2).Select(span => new ReceivedSpan(span))
            where span.Has("job.state")
            select (span.Text("job.state"), request.Body.At(1, 1)[0].Attribute(1, "service.instance.id"));
        Assert.Equal(
            [("running", "running"), ("switching", "switching"), ("unforked", "unforked"), ("waiting", "waiting")],
            instances.Distinct().Order()
        );
    }

    [Fact]
    public async Task CtrlCDuringPlaybackExportsEveryRunOnce()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no way to send Ctrl+C to one process.");
        await using Receiver receiver = await Start("grpc");
        string[] flags = ["--pace", "60s", "--otlp", receiver.Url];
        using Process process = Tool.Start(["compare", "three.csv", "--schedulers", "fifo,sjf", .. flags]);
        Assert.StartsWith("playing fifo", await process.StandardError.ReadLineAsync());
        await Tool.PressCtrlC(process);
        Assert.Equal(130, (await Tool.Finish(process)).Code);
        Assert.Equal(["fifo", "sjf"], receiver.Schedulers());
    }

    [Fact]
    public async Task MetricsCoverTheJobsThatTheTraceLeavesOut()
    {
        await using Receiver receiver = await Start("grpc");
        Reply reply = await Tool.Run("run", "three.csv", "--otlp", receiver.Url, "--max-spans", "3");
        Assert.Contains("stops at 3 spans", reply.Error);
        Message histogram = Point(receiver, "treesched.job.completion", 9);
        Assert.Equal(
            (3, 11.0),
            (BitConverter.ToInt64(histogram.At(4)[0].Bytes), BitConverter.ToDouble(histogram.At(5)[0].Bytes))
        );
        Assert.Equal(3, BitConverter.ToInt64(Point(receiver, "treesched.jobs", 7).At(6)[0].Bytes));
    }

    [Fact]
    public async Task ASignalsOwnEndpointIsUsedAsItIsAndTheFlagOverridesIt()
    {
        await using Receiver receiver = await Start("http/protobuf");
        Tool.Environment["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = $"{receiver.Url}/mine";
        Tool.Environment["OTEL_METRICS_EXPORTER"] = Tool.Environment["OTEL_LOGS_EXPORTER"] = "none";
        await Tool.Run("run", "--otlp", "three.csv");
        await Tool.Run("run", "three.csv", "--otlp", $"{receiver.Url}/base/");
        Assert.Equal(["/mine", "/base/v1/traces"], receiver.Requests.Select(request => request.Path).Distinct());
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public async Task ARefusedSignalIsToldAndTheOthersStillArrive(string protocol)
    {
        await using Receiver receiver = await Start(protocol);
        receiver.Refused = "metrics";
        string error = (await Tool.Run("run", "three.csv", "--otlp", receiver.Url)).Error;
        Assert.Matches(
            @"^warning: could not send metrics to .* status (12|404);.*\ndelivered (\d+) of \2 spans",
            error
        );
        receiver.Refused = "trace";
        Assert.Matches(
            "^warning: could not send traces to .*\ndelivered 0 of",
            (await Tool.Run("run", "three.csv", "--otlp", receiver.Url)).Error
        );
    }

    [Theory]
    [InlineData("grpc", false)]
    [InlineData("grpc", true)]
    [InlineData("http/protobuf", false)]
    [InlineData("http/protobuf", true)]
    public async Task ADeadOrSilentEndpointCostsOneWarningAndOneTryForEachSignal(string protocol, bool silent)
    {
        using ReservedPort port = new(listening: silent);
        Tool.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = protocol;
        Reply reply = await Tool.Run("compare", "three.csv", "--format", "json", "--otlp", port.Url);
        Assert.Equal(6, reply.Json.AsArray().Count);
        Assert.Matches(
            $@"^warning: could not send traces, metrics, logs to {port.Url}[^ ]*(, [^ ]*)*: .*\ndelivered 0 of \d+ spans to .*\s*$",
            reply.Error
        );
        if (silent)
        {
            Assert.Contains("no answer in 4 s", reply.Error);
            Assert.EndsWith("; later runs not traced: 5", reply.Error.Trim());
            Assert.InRange(port.CountConnections(), 1, 3);
        }
    }

    [Fact]
    public async Task TheDisabledSwitchWinsAndSaysSo()
    {
        using ReservedPort port = new(listening: true);
        Tool.Environment["OTEL_SDK_DISABLED"] = "TRUE";
        Assert.StartsWith("warning: OTEL_SDK_DISABLED", (await Tool.Run("run", "three.csv", "--otlp", port.Url)).Error);
        Assert.Equal(0, port.CountConnections());
    }

    [Fact]
    public async Task WithExportOffTheToolRunsWithoutTheOpenTelemetryAssemblies()
    {
        foreach (
            string file in Directory
                .GetFiles(Tool.Home)
                .Where(file => !Path.GetFileName(file).Contains("OpenTelemetry", StringComparison.Ordinal))
        )
        {
            File.Copy(file, Tool.Folder.PathOf(Path.GetFileName(file)));
        }

        async Task<Reply> Run(params string[] flags)
        {
            ProcessStartInfo start = new("dotnet", ["treesched.dll", "compare", "three.csv", .. flags])
            {
                WorkingDirectory = Tool.Folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            Tool.ClearSettings(start);
            using var process = Process.Start(start);
            return await Tool.Finish(process);
        }

        using ReservedPort port = new();
        Reply off = await Run();
        Assert.Equal((0, ""), (off.Code, off.Error));
        Assert.Contains("OpenTelemetry", (await Run("--otlp", port.Url)).Error);
    }

    private static Message Point(Receiver receiver, string metric, int kind) =>
        receiver.Items("metrics").Last(item => item.At(1)[0].Text == metric).At(kind, 1).Single();

    private Task<Receiver> Start(string protocol)
    {
        Tool.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"] = protocol;
        Tool.Environment["OTEL_EXPORTER_OTLP_TIMEOUT"] = "60000";
        return Receiver.StartAsync(protocol);
    }
}
