using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace TreeSched.Reports;

/// <summary>HTML under construction. Only the literal parts of an interpolated string are tags; every hole is text.</summary>
internal sealed class Markup
{
    private readonly StringBuilder html = new();

    /// <summary>The sections so far, for the page's navigation.</summary>
    public List<(string Id, string Title)> Sections { get; } = [];

    public void Add(Fragment fragment) => html.Append(fragment.Html).Append('\n');

    /// <summary>Opens a section, with its title as a heading or only as its name.</summary>
    public void BeginSection(string id, string title, bool shown = true)
    {
        Sections.Add((id, title));
        Add($"<section id=\"{id}\" aria-label=\"{title}\">");
        if (shown)
        {
            Add($"<h2>{title}</h2>");
        }
    }

    public override string ToString() => html.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Fragment(int literalLength, int formattedCount)
    {
        public StringBuilder Html { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string tags) => Html.Append(tags.ReplaceLineEndings("\n"));

        public void AppendFormatted(string? text) => Html.Append(WebUtility.HtmlEncode(TerminalText.Safe(text ?? "")));

        public void AppendFormatted(double number) =>
            Html.Append(number.ToString("0.##", CultureInfo.InvariantCulture));
    }
}
