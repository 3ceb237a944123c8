using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>One line of strace, split into what its options put first and the event itself.</summary>
/// <param name="Pid">The thread that the line is about, or 0 if it does not say.</param>
/// <param name="Stamp">The time as written, with the padding before it; empty if there is none.</param>
/// <param name="Call">The system call's name, or "+++" for an end, or "---" for a signal.</param>
/// <param name="Resumes">Whether it continues a call that an earlier line began.</param>
/// <param name="Rest">What follows the name.</param>
internal readonly partial record struct StraceLine(int Pid, string Stamp, string Call, bool Resumes, string Rest)
{
    public const string End = "+++";
    public const string Signal = "---";

    /// <summary>Reads a line. On standard error the traced program's own output may come before it.</summary>
    public static StraceLine? Parse(string text)
    {
        Match match = Whole().Match(text);
        if (
            !match.Groups["stamp"].Success
            && LateStart().Match(text) is { Success: true, Index: > 0 } late
            && !match.Groups["pid"].Success
        )
        {
            text = text[late.Index..];
            match = Whole().Match(text);
        }

        if (!match.Success)
        {
            return null;
        }

        GroupCollection parts = match.Groups;
        int pid = parts["pid"].Success ? int.Parse(parts["pid"].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return new StraceLine(
            pid,
            parts["stamp"].Value,
            parts["call"].Value,
            parts["resumes"].Success,
            text[match.Length..].TrimEnd()
        );
    }

    // In order: the pid, perhaps with -Y's name; the time; -r beside another time; -n and -i; the event.
    [GeneratedRegex(
        """
            \A (?: (?: \[pid\ + (?<pid>[0-9]{1,7}) (?:<[^>]{0,64}>)? \] | \ * (?<pid>[0-9]{1,7}) (?:<[^>]{0,64}>)? ) [\ \t] )?
            (?: (?<stamp> (?>[\ \t]*) (?: [0-9]{2}:[0-9]{2}:[0-9]{2} | [0-9]{1,10} ) (?:\.[0-9]{1,9})? ) [\ \t] )?
            (?: \(\+\ *[0-9.]+\)\ )?
            (?>\ *) (?: \[[\ 0-9a-f?]+\]\ ){0,2}
            (?: (?<call>\+\+\+|---)\  | (?<resumes><\.\.\.\ ) (?<call>[a-z_0-9?]+) \ resumed> | (?<call>[a-z_][a-z_0-9]*) \( )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Whole();

    [GeneratedRegex(@"\[pid +[0-9]|[0-9]{10}\.[0-9]{3,9} |[0-9]{2}:[0-9]{2}:[0-9]{2}\.[0-9]{3,9} ")]
    private static partial Regex LateStart();
}
