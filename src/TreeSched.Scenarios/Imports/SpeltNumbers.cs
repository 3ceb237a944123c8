using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeSched.Scenarios;

/// <summary>What becomes of a time with a unit that is not a whole number of ticks.</summary>
internal enum Rounding
{
    /// <summary>The cell is no time, so it takes no unit.</summary>
    NoUnit,
    Never,
    Down,
    Up,
}

/// <summary>Reads numbers as people write them: <c>5</c>, <c>5.0</c>, <c>5,0</c> or <c>250ms</c>.</summary>
/// <param name="error">Makes the exception for a fault at the current place.</param>
/// <param name="hasDecimalCommas">Whether the file comes from a land where a point groups thousands.</param>
internal partial class SpeltNumbers(Func<string, InputException> error, bool hasDecimalCommas)
{
    private const int LongestNumber = 64;

    public Duration Tick { get; set; }

    private int Rounded { get; set; }

    /// <summary>Says how many times were not a whole number of ticks.</summary>
    public void NoteRounding(Import import) =>
        import.NoteCount(
            Rounded,
            "time",
            $"rounded {{0}} to ticks of {Tick}, releases down and the others up; a finer --tick keeps more"
        );

    public long? Read(ReadOnlySpan<char> cell, string field, string? unit, Rounding rounding)
    {
        if (cell.IsEmpty)
        {
            return null;
        }

        if (cell.Length > LongestNumber)
        {
            throw error(
                $"{field} {Excerpt.Quote(cell)} is too large or not a number; write a whole number in plain digits"
            );
        }

        bool isTime = rounding != Rounding.NoUnit && (unit is not null || char.IsLetter(cell[^1]));

        // With a unit, 1.250s is an everyday way to write a fraction, unless the table comes from a land of decimal commas.
        if (ThousandsOrFraction().IsMatch(cell) && (!isTime || cell.Contains(',') || hasDecimalCommas))
        {
            throw error(
                $"{field} {Excerpt.Quote(cell)} is ambiguous, as its mark may group thousands or begin a fraction; write a whole number in plain digits"
            );
        }

        Span<char> text = stackalloc char[LongestNumber + 4];
        cell.Replace(text, ',', '.');
        ReadOnlySpan<char> suffix = isTime && !char.IsLetter(cell[^1]) ? unit : [];
        suffix.CopyTo(text[cell.Length..]);
        if (isTime && Duration.TryParseNanoseconds(text[..(cell.Length + suffix.Length)], out decimal nanoseconds))
        {
            return ToTicks(nanoseconds, cell, field, rounding);
        }

        if (isTime)
        {
            throw error(
                $"{field} {Excerpt.Quote(cell)} is {(cell[0] == '-' ? "negative" : "not a number")}; write whole ticks, or a time in ns, us, ms, s, min or h"
            );
        }

        bool isFraction =
            decimal.TryParse(
                text[..cell.Length],
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out decimal number
            ) && !decimal.IsInteger(number);
        if (isFraction && rounding != Rounding.NoUnit)
        {
            throw error(
                $"{field} {Excerpt.Quote(cell)} is fractional, and a bare number counts ticks; give it a unit, as in {cell}s, or name the column '{field} (s)'"
            );
        }

        return WholeNumber.Parse(text[..cell.Length], field, out long value) is null
            ? value
            : throw error(
                WholeNumber.Parse(
                    cell.Count(',') == 1 && !cell.Contains('.') ? text[..cell.Length] : cell,
                    field,
                    out _
                )!
            );
    }

    private long ToTicks(decimal nanoseconds, ReadOnlySpan<char> cell, string field, Rounding rounding)
    {
        decimal rest = nanoseconds % Tick.Nanoseconds;
        decimal ticks = (nanoseconds - rest) / Tick.Nanoseconds;
        if (ticks > Limits.MaxScheduleTime)
        {
            throw error($"{field} {Excerpt.Quote(cell)} is too large; use a coarser tick than {Tick}");
        }

        if (rest != 0 && rounding == Rounding.Never)
        {
            throw error(
                $"{field} {Excerpt.Quote(cell)} falls between ticks of {Tick}; use a whole number of ticks"
            );
        }

        Rounded += rest != 0 ? 1 : 0;
        return (long)ticks + (rest != 0 && rounding == Rounding.Up ? 1 : 0);
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,eE])")]
    private static partial Regex ThousandsOrFraction();
}
