namespace TreeSched.Cli;

/// <summary>The exit codes, which scripts rely on.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Unsupported = 3;
    public const int AboveLimit = 4;
    public const int Interrupted = 130;

    /// <summary>The code of a command that ran many schedulers, from their statuses.</summary>
    public static int Of(IReadOnlyList<string> statuses) =>
        statuses.Contains(Outcome.Failed) ? Failed
        : statuses.All(status => status == Outcome.Unsupported) ? Unsupported
        : Done;
}
