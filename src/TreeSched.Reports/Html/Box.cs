namespace TreeSched.Reports;

/// <summary>A rectangle of an SVG, with a name where it has room and its facts on hover.</summary>
internal readonly record struct Box(double X, double Y, double Width, double Height)
{
    private const double LetterWidth = 6.5;

    /// <summary>The class of one of five shades of orange for a share up to 1, or the given one for next to nothing.</summary>
    public static string Heat(double share, string cold) =>
        (int)Math.Round(5 * Math.Sqrt(Math.Clamp(share, 0, 1))) is > 0 and int shade ? $"heat{shade}" : cold;

    public void Write(Markup page, string colour, string label, string facts)
    {
        page.Add(
            $"<rect class=\"{colour}\" x=\"{X}\" y=\"{Y}\" width=\"{Math.Max(0.5, Width - 0.5)}\" height=\"{Height - 1}\"><title>{facts}</title></rect>"
        );
        if (
            Height >= 14
            && label.Length > 0
            && (int)((Width - 6) / LetterWidth) is int room
            && room >= Math.Min(4, label.Length)
        )
        {
            page.Add(
                $"<text x=\"{X + 3}\" y=\"{Y + (Height / 2) + 3.5}\">{(label.Length <= room ? label : GanttRows.Shorten(label, room - 1))}</text>"
            );
        }
    }
}
