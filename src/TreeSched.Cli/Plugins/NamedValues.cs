using System.CommandLine;

namespace TreeSched.Cli;

/// <summary>Flags of the form NAME=VALUE that add a scheduler. Only flags can, never a file or a variable.</summary>
internal static class NamedValues
{
    public const string NameRule = "begin with a letter or digit, and use only those and - _ . +";

    public static Option<string[]> External { get; } =
        new("--external")
        {
            HelpName = "NAME=COMMAND",
            Description = "Add a policy that is another program; may be repeated",
        };

    /// <summary>Whether --schedulers can take the name.</summary>
    public static bool IsName(string? name) =>
        name is [char first, ..]
        && char.IsLetterOrDigit(first)
        && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or '+');

    /// <summary>The flag's values, whose names must be new.</summary>
    public static List<(string Name, string Value)> Read(
        ParseResult arguments,
        Option<string[]> flag,
        Func<string, bool> isTaken
    )
    {
        List<(string Name, string Value)> all = [];
        foreach (string text in arguments.GetValue(flag) ?? [])
        {
            string? fault =
                text.Split('=', 2) is not [string name, { Length: > 0 }] ? $"write {flag.HelpName}"
                : !IsName(name) ? $"a name must {NameRule}"
                : isTaken(name) || all.Exists(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ? "the name is taken; choose another"
                : null;
            all.Add(
                fault is null
                    ? (text.Split('=')[0], text.Split('=', 2)[1])
                    : throw new UsageException($"{flag.Name} {Excerpt.Quote(text)}: {fault}")
            );
        }

        return all;
    }
}
