using System.CommandLine;

namespace TreeSched.Cli;

/// <summary><c>--report</c>, which <c>run</c> and <c>compare</c> share.</summary>
internal static class ReportFlag
{
    public static Option<string> Option { get; } =
        Flag.Text("--report", "FILE.html", "Save a page with charts that works offline");

    /// <summary>Writes the page if it was asked for, after a run of <c>auto</c> where the page needs one as its reference.</summary>
    public static async Task WriteAsync(
        ParseResult arguments,
        Session session,
        LoadedInput input,
        Comparison comparison,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        if (arguments.GetValue(Option) is not { } path)
        {
            return;
        }

        using var status = StatusLine.Show($"writing {path}");
        RunResult? reference = Losses.NeedReference(comparison)
            ? await session.InformedRunAsync(input, "auto", options, status, cancellation)
            : null;

        OutputFile.Write(path, stream => HtmlReport.Write(stream, comparison, reference), cancellation);
    }
}
