using System.CommandLine;

namespace TreeSched.Cli;

/// <summary>A flag or a setting is wrong. The message is one line with the cause and the fix.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static UsageException Of(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = command is RootCommand ? "treesched --help" : $"treesched {command.Name} --help";
        if (parsed.UnmatchedTokens.Count == 0)
        {
            return new($"{parsed.Errors[0].Message.TrimEnd('.')}; see {help}");
        }

        // An unknown flag before the input is taken for the input, which leaves the real one unmatched.
        string[] known =
        [
            .. command.Subcommands.Select(sub => sub.Name),
            .. command.Options.Select(option => option.Name),
        ];
        string unknown = parsed
            .CommandResult.Tokens.Select(token => token.Value)
            .FirstOrDefault(text => text.StartsWith("--", StringComparison.Ordinal))
            ?? parsed.UnmatchedTokens[0];
        return new(
            Spelling.Nearest(unknown, known) is { } nearest
                ? $"unknown '{unknown}'; did you mean {nearest}?"
                : $"unexpected '{unknown}'; see {help}"
        );
    }
}
