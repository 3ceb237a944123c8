namespace TreeSched.Scenarios;

/// <summary>
/// Keeps a spreadsheet from running text as a formula, by a leading apostrophe. Text that already looks guarded gets
/// one more, so that removing one always gives the original back.
/// </summary>
internal static class FormulaGuard
{
    public const char Mark = '\'';

    public static bool IsNeeded(ReadOnlySpan<char> text) =>
        text.TrimStart(Mark) is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) =>
        cell is [Mark, ..] && IsNeeded(cell) ? cell[1..] : cell;
}
