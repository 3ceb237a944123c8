using System.Globalization;
using System.Text;

namespace TreeSched.Scenarios;

/// <summary>Keeps users' text from acting on the terminal.</summary>
internal static class TerminalText
{
    /// <summary>Spells out control characters, line separators and direction overrides, as in <c>\u001b</c>.</summary>
    public static string Safe(string text) => SpellOut(text, Acts);

    /// <summary>Also spells out what is merely invisible, such as a joiner, since it may be why an id was not found.</summary>
    public static string Visible(string text) =>
        SpellOut(text, rune => Acts(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format);

    private static bool Acts(Rune rune) =>
        Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202e) or (>= 0x2066 and <= 0x2069);

    private static string SpellOut(string text, Func<Rune, bool> isHidden)
    {
        StringBuilder shown = new(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            _ = isHidden(rune) ? shown.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}") : shown.Append(rune);
        }

        return shown.ToString();
    }
}
