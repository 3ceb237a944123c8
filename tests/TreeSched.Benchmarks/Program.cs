using System.Runtime.InteropServices;
using TreeSched.Benchmarks;

// Prints each suite as a Markdown table. Name suites to run only those.
OrderedDictionary<string, Func<Bench, Task>> suites = new()
{
    ["process"] = ProcessSuite.RunAsync,
    ["startup"] = StartupSuite.RunAsync,
    ["bundled"] = BundledSuite.RunAsync,
    ["simpy"] = SimPySuite.RunAsync,
    ["cp-sat"] = CpSatSuite.RunAsync,
    ["external"] = ExternalSuite.RunAsync,
    ["cores"] = CoreSuite.RunAsync,
    ["requests"] = RequestSuite.RunAsync,
    ["builds"] = BuildSuite.RunAsync,
    ["cycles"] = CycleSuite.RunAsync,
    ["networks"] = NetworkSuite.RunAsync,
    ["sweep"] = SweepSuite.RunAsync,
    ["growth"] = GrowthSuite.RunAsync,
    ["hard"] = HardInputSuite.RunAsync,
};
if (args.FirstOrDefault(name => !suites.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"unknown suite '{unknown}'; choose from {string.Join(", ", suites.Keys)}");
    return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores"
);
using Bench bench = new();
await bench.Engine.StartAsync(default);
foreach (string name in args.Length > 0 ? args : [.. suites.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    await suites[name](bench);
}

return 0;
