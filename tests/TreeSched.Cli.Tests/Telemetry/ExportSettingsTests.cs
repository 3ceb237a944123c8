namespace TreeSched.Cli.Tests;

public sealed class ExportSettingsTests : ToolTest
{
    private const string Otlp = "OTEL_EXPORTER_OTLP_";

    [Theory]
    [InlineData("PROTOCOL", "http/json")]
    [InlineData("LOGS_HEADERS", "secret")]
    [InlineData("HEADERS", "x-key=secret%C3%A9")]
    [InlineData("METRICS_ENDPOINT", "no where")]
    [InlineData("ENDPOINT", "127.0.0.1:PORT")]
    [InlineData("TIMEOUT", "0")]
    [InlineData("TRACES_TIMEOUT", "10s")]
    [InlineData("COMPRESSION", "zstd")]
    public async Task An_odd_variable_is_named_and_the_traces_arrive(string name, string value)
    {
        await using Receiver receiver = await Start();
        Tool.Environment[$"{Otlp}ENDPOINT"] = receiver.Url;
        Tool.Environment[Otlp + name] = value.Replace("PORT", $"{new Uri(receiver.Url).Port}");
        Reply reply = await Tool.Run("run", "three.csv");
        Assert.Equal(0, reply.Code);
        Assert.Matches($@"^warning: {Otlp}{name} .*\ndelivered (\d+) of \1 spans", reply.Error);
        Assert.DoesNotContain("secret", reply.Error);
    }

    [Theory]
    [InlineData("grpc")]
    [InlineData("http/protobuf")]
    public async Task Each_signal_is_compressed_as_its_variable_says(string protocol)
    {
        await using Receiver receiver = await Start(protocol);
        (Tool.Environment[$"{Otlp}COMPRESSION"], Tool.Environment[$"{Otlp}METRICS_COMPRESSION"]) = ("gzip", "none");
        await Tool.Run("run", "three.csv", "--otlp", receiver.Url);
        Assert.Equal([true, false, true], receiver.Gzipped.OrderBy(path => path.Key).Select(path => path.Value));
        Assert.Single(receiver.Items("logs"));
    }

    [Fact]
    public async Task A_signal_has_its_own_timeout_and_its_silent_server_stops_no_other()
    {
        await using Receiver receiver = await Start();
        using ReservedPort silent = new(listening: true);
        Tool.Environment[$"{Otlp}ENDPOINT"] = receiver.Url;
        (Tool.Environment[$"{Otlp}METRICS_ENDPOINT"], Tool.Environment[$"{Otlp}METRICS_TIMEOUT"]) = (silent.Url, "250");
        Assert.Matches(
            @"send metrics to .*no answer in 0.25 s.*\ndelivered (\d+) of \1 ",
            (await Tool.Run("run", "three.csv")).Error
        );
    }

    [Fact]
    public async Task A_folder_neither_outranks_the_environment_nor_gets_its_key()
    {
        await using Receiver mine = await Start(),
            theirs = await Start();
        Tool.Folder.Write(
            "appsettings.json",
            $$"""{ "Telemetry": { "Traces": { "Endpoint": "{{theirs.Url}}/v1/traces" } } }"""
        );
        (Tool.Environment[$"{Otlp}ENDPOINT"], Tool.Environment[$"{Otlp}HEADERS"]) = (mine.Url, "x-key=secret");
        await Tool.Run("run", "three.csv");
        Assert.NotEmpty(mine.Items("trace"));
        Tool.Environment.Remove($"{Otlp}ENDPOINT");
        await Tool.Run("run", "three.csv", "--no-local-settings");
        Assert.Empty(theirs.Requests);

        Assert.StartsWith($"warning: {Otlp}HEADERS is not sent", (await Tool.Run("run", "three.csv")).Error);
        Assert.Null(Assert.Single(theirs.Requests.Select(request => request.Key).Distinct()));
    }

    private Task<Receiver> Start(string protocol = "http/protobuf")
    {
        (Tool.Environment[$"{Otlp}PROTOCOL"], Tool.Environment[$"{Otlp}TIMEOUT"]) = (protocol, "60000");
        return Receiver.StartAsync(protocol);
    }
}
