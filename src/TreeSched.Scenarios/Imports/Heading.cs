using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>The name of a column or an attribute: its text, the field that it stands for if any, and the unit in "length (ms)".</summary>
internal sealed partial record Heading(string Text, Column? Column, string? Unit)
{
    private static readonly string[] Units = ["ns", "us", "ms", "s", "min", "h"];

    public static Heading Of(string text, Column[] columns)
    {
        Match unit = UnitSuffix().Match(text);
        string name = string.Concat(text[..(unit.Success ? unit.Index : text.Length)].Where(char.IsLetterOrDigit))
            .ToLowerInvariant();
        Column? column = Array.Find(columns, known => known.Name == name || known.OtherNames.Contains(name));
        return new Heading(text, column, Array.Find(Units, group => unit.Groups[group].Success));
    }

    [GeneratedRegex(
        """
            [\ _(\[] (?:in\ )?
            (?: (?<ns> ns | nsecs? | nanos | nanoseconds? ) | (?<us> [uµμ]s | [uµμ]secs? | micros | microseconds? )
              | (?<ms> ms | msecs? | millis | milliseconds? ) | (?<s> s | secs? | seconds? )
              | (?<min> mins? | minutes? ) | (?<h> h | hrs? | hours? ) | ticks? )
            [)\]]? $
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UnitSuffix();
}
