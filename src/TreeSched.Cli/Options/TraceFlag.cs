using System.CommandLine;

namespace TreeSched.Cli;

/// <summary><c>--trace-out</c>, which <c>run</c> and <c>compare</c> share.</summary>
internal static class TraceFlag
{
    public static Option<string> Option { get; } =
        Flag.Text("--trace-out", "FILE.json", "Save the schedules as trace events, for Perfetto");

    public static void Write(ParseResult arguments, Comparison comparison, CancellationToken cancellation)
    {
        if (arguments.GetValue(Option) is { } path)
        {
            using var status = StatusLine.Show($"writing {path}");
            OutputFile.Write(path, stream => TraceEvents.Write(stream, comparison, cancellation), cancellation);
        }
    }
}
