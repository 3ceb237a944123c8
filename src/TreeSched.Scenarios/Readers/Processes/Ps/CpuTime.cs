using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>Reads the TIME column: 102, 1:42, 9443:14, 1:08.04, 00:01:42, 2-03:04:05, and BusyBox's 1h02 and 2d03.</summary>
internal static partial class CpuTime
{
    /// <summary>The time in nanoseconds, or null if the text is not one.</summary>
    public static Int128? Parse(string text)
    {
        Match time = Spellings().Match(text);
        long Part(string name) =>
            time.Groups[name].Success ? long.Parse(time.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        long seconds = (((((Part("d") * 24) + Part("h")) * 60) + Part("m")) * 60) + Part("s");
        return time.Success
            ? ((Int128)seconds * 1_000_000_000)
                + long.Parse(time.Groups["f"].Value.PadRight(9, '0'), CultureInfo.InvariantCulture)
            : null;
    }

    [GeneratedRegex(
        """
            \A(?: (?<s>[0-9]{1,12})
                | (?:(?:(?<d>[0-9]{1,9})-)?(?<h>[0-9]{1,9}):)? (?<m>[0-9]{1,9}):(?<s>[0-5][0-9]) (?:[.,](?<f>[0-9]{1,9}))?
                | (?<h>[0-9]{1,9})h(?<m>[0-5][0-9])
                | (?<d>[0-9]{1,9})d(?<h>[0-2][0-9]) )\z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Spellings();
}
