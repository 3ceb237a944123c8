using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>Reads the few arguments and results of system calls that the process tree depends on.</summary>
internal static partial class CallText
{
    /// <summary>The result of a call that never came back, as when its process was killed.</summary>
    public const int NeverReturned = -2;

    private const int Failed = -1;
    private const long CloneThread = 0x10000;

    /// <summary>The call's result if the text ends with one: a number from 0, or below 0 if it gave none.</summary>
    public static int? Result(string text)
    {
        int equals = text.LastIndexOf(" = ", StringComparison.Ordinal);
        if (equals < 0 || !text.AsSpan(0, equals).TrimEnd().EndsWith(')') || text.AsSpan(equals).Contains('"'))
        {
            return null;
        }

        ReadOnlySpan<char> result = text.AsSpan(equals + 3);
        if (result.StartsWith('?'))
        {
            return result.Contains("ERESTART", StringComparison.Ordinal) ? Failed : NeverReturned;
        }

        // --pidns-translation adds the pid that the log's own lines use.
        if (
            result.Contains("in strace's PID NS", StringComparison.Ordinal)
            && result.IndexOf("/* ") is >= 0 and int comment
        )
        {
            result = result[(comment + 3)..];
        }

        int length = result.IndexOfAnyExceptInRange('0', '9');
        return int.TryParse(length < 0 ? result : result[..length], CultureInfo.InvariantCulture, out int value)
            ? value
            : Failed;
    }

    /// <summary>Whether a clone's arguments are bare addresses and numbers, as under <c>-e verbose=none</c> or <c>-e raw</c>.</summary>
    public static bool HidesFlags(string arguments) => arguments.StartsWith("0x", StringComparison.Ordinal);

    public static bool MakesThread(string arguments) =>
        arguments.Contains("CLONE_THREAD", StringComparison.Ordinal)
        || (
            RawFlags().Match(arguments) is { Success: true } raw
            && (long.Parse(raw.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture) & CloneThread)
                != 0
        );

    /// <summary>The file name in the first string that is not empty: the path, or for a descriptor the first argument.</summary>
    public static string? Program(string arguments)
    {
        if (Quoted().Matches(arguments).FirstOrDefault(match => match.Length > 2) is not { } path)
        {
            return null;
        }

        // Escapes stand for bytes, which Latin-1 carries one to a character until they can be read as UTF-8.
        string bytes = Escape().Replace(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(path.Value[1..^1])), Unescape);
        string text = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(bytes));
        return text[(text.LastIndexOf('/') + 1)..];
    }

    /// <summary>The pid or count that follows the phrase, or 0.</summary>
    public static int NumberAfter(string text, string phrase)
    {
        int at = text.LastIndexOf(phrase, StringComparison.Ordinal);
        ReadOnlySpan<char> rest = at < 0 ? [] : text.AsSpan(at + phrase.Length);
        return int.TryParse(
            rest[..Math.Max(0, rest.IndexOfAnyExceptInRange('0', '9'))],
            CultureInfo.InvariantCulture,
            out int pid
        )
            ? pid
            : 0;
    }

    private static string Unescape(Match escape) =>
        escape.Value[1] switch
        {
            'x' when escape.Length == 4 => $"{(char)Convert.ToInt32(escape.Value[2..], 16)}",
            >= '0' and <= '7' => $"{(char)Convert.ToInt32(escape.Value[1..], 8)}",
            'n' => "\n",
            't' => "\t",
            'r' => "\r",
            'v' => "\v",
            'f' => "\f",
            _ => escape.Value[1..],
        };

    [GeneratedRegex("flags=0x([0-9a-f]{1,15})")]
    private static partial Regex RawFlags();

    [GeneratedRegex("""(?<!\\)"(?>[^"\\]+|\\.)*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\\(?:x[0-9a-fA-F]{2}|[0-7]{1,3}|.)")]
    private static partial Regex Escape();
}
