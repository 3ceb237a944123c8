using System.Globalization;
using System.Text;

namespace TreeSched.Reports;

/// <summary>Keeps users' text from acting on the terminal.</summary>
internal static class TerminalText
{
    /// <summary>Spells out control characters, line separators and direction overrides, as in <c>\u001b</c>.</summary>
    public static string Safe(string text)
    {
        StringBuilder safe = new(text.Length);
        foreach (char letter in text)
        {
            bool acts =
                char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            _ = acts ? safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}") : safe.Append(letter);
        }

        return safe.ToString();
    }
}
