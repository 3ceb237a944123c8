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

/// <summary>Reads a table's numbers: plain digits quickly, and otherwise <c>5.0</c>, <c>5,0</c> or <c>250ms</c>.</summary>
internal sealed partial class NumberCells(TableReader table)
{
    private const int MostPlainDigits = 18;
    private const int LongestNumber = 64;

    public Duration Tick { get; set; }

    /// <summary>How many times were not a whole number of ticks.</summary>
    public int Rounded { get; private set; }

    public long Required(Column column, Rounding rounding) =>
        Optional(column, rounding)
        ?? throw table.Error(
            $"the {column.Name} is missing; give every row one, and separate its cells as in the header"
        );

    public long? Optional(Column column, Rounding rounding)
    {
        ReadOnlySpan<char> cell = table[column];
        if (cell.IsEmpty)
        {
            return null;
        }

        string? unit = table.HeadingOf(column)!.Unit;
        if (unit is not null || cell.Length > MostPlainDigits)
        {
            return Spelt(cell.Trim(), column.Name, unit, rounding);
        }

        long value = 0;
        foreach (char digit in cell)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return Spelt(cell.Trim(), column.Name, unit, rounding);
            }

            value = (10 * value) + (digit - '0');
        }

        return value;
    }

    private long? Spelt(ReadOnlySpan<char> cell, string field, string? unit, Rounding rounding)
    {
        if (cell.IsEmpty)
        {
            return null;
        }

        if (cell.Length > LongestNumber)
        {
            throw table.Error(
                $"{field} {Excerpt.Quote(cell)} is too large or not a number; write a whole number in plain digits"
            );
        }

        bool isTime = rounding != Rounding.NoUnit && (unit is not null || char.IsLetter(cell[^1]));

        // With a unit, 1.250s is an everyday way to write a fraction, unless the table comes from a land of decimal commas.
        if (ThousandsOrFraction().IsMatch(cell) && (!isTime || cell.Contains(',') || table.Separator == ';'))
        {
            throw table.Error(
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
            throw table.Error(
                $"{field} {Excerpt.Quote(cell)} is {(cell[0] == '-' ? "negative" : "not a number")}; write whole ticks, or a time in ns, us, ms, s, min or h"
            );
        }

        return WholeNumber.Parse(text[..cell.Length], field, out long value) is null
            ? value
            : throw table.Error(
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
            throw table.Error($"{field} {Excerpt.Quote(cell)} is too large; use a coarser tick than {Tick}");
        }

        if (rest != 0 && rounding == Rounding.Never)
        {
            throw table.Error(
                $"{field} {Excerpt.Quote(cell)} falls between ticks of {Tick}; use a whole number of ticks"
            );
        }

        Rounded += rest != 0 ? 1 : 0;
        return (long)ticks + (rest != 0 && rounding == Rounding.Up ? 1 : 0);
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,eE])")]
    private static partial Regex ThousandsOrFraction();
}
