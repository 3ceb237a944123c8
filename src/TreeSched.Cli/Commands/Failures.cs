namespace TreeSched.Cli;

/// <summary>Turns whatever ended a command into one line on standard error and an exit code.</summary>
internal static class Failures
{
    public static int Report(Exception failure, bool detailed)
    {
        (int code, string message) = failure switch
        {
            OperationCanceledException => (ExitCode.Interrupted, "interrupted"),
            UsageException or InputException or WorkloadException => (ExitCode.BadInput, failure.Message),
            UnsupportedWorkloadException => (ExitCode.Unsupported, failure.Message),
            Sweeps.ClusterException => (ExitCode.Failed, failure.Message),
            _ => (ExitCode.Failed, Outcome.Explain(failure).Reason),
        };
        Console.Error.WriteLine($"error: {TerminalText.Safe(BundledScenarios.Shorten(message))}");
        if (detailed)
        {
            Console.Error.WriteLine(string.Join('\n', failure.ToString().Split('\n').Select(TerminalText.Safe)));
        }

        return code;
    }
}
