namespace TreeSched.Scenarios;

/// <summary>Reads a table's numbers: plain digits quickly, and otherwise <c>5.0</c>, <c>5,0</c> or <c>250ms</c>.</summary>
internal sealed class NumberCells(TableReader table) : SpeltNumbers(table.Error, table.Separator == ';')
{
    private const int MostPlainDigits = 18;

    public long Required(Column column, Rounding rounding) =>
        Optional(column, rounding)
        ?? throw table.Error(
            $"the {column.Name} is missing; give every row one, and separate its cells as in the header"
        );

    public long? Optional(Column column, Rounding rounding) => table.Has(column) ? Parse(column, rounding) : null;

    private long? Parse(Column column, Rounding rounding)
    {
        ReadOnlySpan<char> cell = table[column];
        if (cell.IsEmpty)
        {
            return null;
        }

        string? unit = table.HeadingOf(column)!.Unit;
        if (unit is not null || cell.Length > MostPlainDigits)
        {
            return Read(cell.Trim(), column.Name, unit, rounding);
        }

        long value = 0;
        foreach (char digit in cell)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return Read(cell.Trim(), column.Name, unit, rounding);
            }

            value = (10 * value) + (digit - '0');
        }

        return value;
    }
}
