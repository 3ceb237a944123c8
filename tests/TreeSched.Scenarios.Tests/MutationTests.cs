using System.Text;

namespace TreeSched.Scenarios.Tests;

public sealed class MutationTests : FileTest
{
    private const int Rounds = 1500;

    private static readonly byte[][] Splices =
    [
        [0],
        [0xFF],
        [0xC3],
        .. new[]
        {
            "\"",
            "\n",
            "\r",
            ",",
            ";",
            "-",
            "[",
            "{",
            "}",
            "]",
            "0",
            ".5",
            "e99",
            "99999999999999999999",
            "\\ud800",
            "\\",
            "null",
            "/*",
            "ms",
            " = ",
            " <unfinished ...>",
        }.Select(Encoding.UTF8.GetBytes),
    ];

    [Theory]
    [InlineData("scenario.json")]
    [InlineData("jobs.csv")]
    public Task A_damaged_workload_gives_a_result_or_an_input_error(string file) =>
        Survives(File.ReadAllBytes(Frozen(file)), path => ScenarioFile.Load(path));

    [Fact]
    public Task A_damaged_import_gives_a_result_or_an_input_error()
    {
        File.Copy(Frozen("jobs.csv"), Folder.PathOf("j"));
        return Survives(
            """{"import":{"path":"j","from":"csv","tick":"2us","together":true},"conflicts":[{"between":[7,"b"]}]}"""u8.ToArray(),
            path => ScenarioFile.Load(path)
        );
    }

    [Theory]
    [InlineData(
        """{"noise":0.5,"generate":{"shape":"fork","jobs":9,"lengths":"lognormal:50:1.5","seed":3,"fanOut":2,"forkRate":0.5}}"""
    )]
    [InlineData(
        """{"network":{"nodes":["a",{"id":2,"name":"n"},"c"],"links":[["a",2],[2,"c"],["c","a"]],"flows":[{"from":"a","to":"c","packets":3,"release":1}]}}"""
    )]
    [InlineData(
        """{"network":{"topology":{"shape":"star","jobs":5},"traffic":{"pattern":"all-to-one","sink":"j1","packets":2,"spread":9,"seed":4}}}"""
    )]
    public Task A_damaged_generator_or_network_gives_a_result_or_an_input_error(string json) =>
        Survives(Encoding.UTF8.GetBytes(json), path => ScenarioFile.Load(path));

    [Theory]
    [InlineData(StraceTests.Threads)]
    [InlineData(StraceTests.StandardError)]
    [InlineData(StraceTests.Midnight)]
    public Task A_damaged_log_gives_a_result_or_an_input_error(string log) =>
        Survives(Encoding.UTF8.GetBytes(log), path => ScenarioFile.Load(path));

    [Theory]
    [InlineData(PsTests.Full)]
    [InlineData(TraceTests.Otlp)]
    [InlineData(TraceTests.Jaeger)]
    [InlineData(GraphMlTests.Campus)]
    [InlineData(GmlTests.Campus)]
    public Task A_damaged_listing_trace_or_graph_gives_a_result_or_an_input_error(string text) =>
        Survives(Encoding.UTF8.GetBytes(text), path => ScenarioFile.Load(path));

    public static TheoryData<string> InputsWithAnOrder =>
        [
            Encoding.UTF8.GetString(FieldFile("27")),
            StraceTests.Threads,
            ChainTests.Page,
            TraceTests.Jaeger,
            WfFormatTests.Split,
            WfFormatTests.Older,
            "graph [ directed 1 node [ id 1 length 3 ] node [ id 2 ] node [ id 3 ] edge [ source 2 target 1 ] edge [ source 1 target 3 ] ]",
        ];

    [Theory]
    [MemberData(nameof(InputsWithAnOrder))]
    public Task A_damaged_input_with_an_order_gives_a_result_or_an_input_error(string text) =>
        Survives(Encoding.UTF8.GetBytes(text), path => ScenarioFile.Load(path, new() { Dependencies = true }));

    [Theory]
    [InlineData(NinjaTests.Manifest, ".ninja_log", NinjaTests.Log)]
    [InlineData(NinjaTests.Log, "build.ninja", NinjaTests.Manifest)]
    public Task A_damaged_half_of_a_Ninja_build_gives_a_result_or_an_input_error(string half, string name, string other)
    {
        Folder.Write(name, other);
        return Survives(
            Encoding.UTF8.GetBytes(half),
            path => ScenarioFile.Load(path, new() { From = InputFormat.Ninja })
        );
    }

    [Fact]
    public Task A_damaged_DIMACS_graph_gives_a_result_or_an_input_error() =>
        Survives(Encoding.UTF8.GetBytes(DimacsTests.Triangle), path => ScenarioFile.Load(path));

    [Fact]
    public Task A_damaged_schedule_gives_a_result_or_an_input_error()
    {
        Workload workload = ScenarioFile.Load(Frozen("jobs.csv")).Workload;
        return Survives(File.ReadAllBytes(Frozen("schedule.csv")), path => ScheduleFile.Load(path, workload));
    }

    private static byte[] Mutate(byte[] bytes, SeededRandom random)
    {
        int at = random.Below(bytes.Length + 1);
        int to = Math.Min(bytes.Length, at + random.Below(random.Below(2) == 0 ? 3 : 90));
        int elsewhere = random.Below(bytes.Length + 1);
        return random.Below(9) switch
        {
            0 => bytes[..at],
            1 or 2 => [.. bytes[..at], .. bytes[to..]],
            3 or 4 => [.. bytes[..elsewhere], .. bytes[at..to], .. bytes[elsewhere..]],
            5 => [.. bytes[..at], (byte)random.Below(256), .. bytes[to..]],
            _ => [.. bytes[..at], .. Splices[random.Below(Splices.Length)], .. bytes[at..]],
        };
    }

    private Task Survives(byte[] sample, Action<string> load) =>
        Task.Run(() =>
            {
                var random = new SeededRandom(sample.Length);
                int refused = 0;
                for (int round = 0; round < Rounds; round++)
                {
                    byte[] bytes = Enumerable
                        .Range(0, 1 + random.Below(3))
                        .Aggregate(sample, (damaged, _) => Mutate(damaged, random));
                    File.Delete(Folder.PathOf("in"));
                    File.WriteAllBytes(Folder.PathOf("in"), bytes);
                    if (Record.Exception(() => load(Folder.PathOf("in"))) is { } failure)
                    {
                        Assert.True(failure is InputException, $"{Encoding.UTF8.GetString(bytes)}\n{failure}");
                        Assert.Matches(@"\A\P{Cc}+: \P{Cc}+; \P{Cc}+\z", failure.Message);
                        refused++;
                    }
                }

                Assert.InRange(refused, 1, Rounds - 1);
            })
            .WaitAsync(TimeSpan.FromMinutes(2));
}
