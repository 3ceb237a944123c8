using System.Globalization;

namespace TreeSched.Scenarios;

/// <summary>Makes users' text fit for a message: short, on one line, and without terminal escapes.</summary>
internal static class Excerpt
{
    private const int LongestQuote = 60;
    private const int LongestLine = 400;

    public static string Quote(ReadOnlySpan<char> text) => $"'{Shorten(text, LongestQuote)}'";

    /// <summary>Escapes control characters, and cuts from the middle so that the cause and the fix both remain.</summary>
    public static string Line(string text)
    {
        string shortened = string.Join(
            ' ',
            text.Split(' ').Select(word => word.StartsWith('\'') ? Shorten(word, 2 * LongestQuote) : word)
        );
        return TerminalText.Visible(Shorten(shortened, LongestLine));
    }

    /// <summary>Gives "1 line" or "2,000 lines".</summary>
    public static string Count(long count, string noun) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('s') ? "es" : "s")}"
        );

    private static string Shorten(ReadOnlySpan<char> text, int most) =>
        text.Length <= most ? text.ToString() : $"{text[..(most / 2)]}...{text[^(most / 3)..]}";
}
