namespace TreeSched.Reports;

/// <summary>A <see cref="TextTable{TRow}"/> on a page. It leaves out the columns that a terminal drops first, and on a phone more.</summary>
internal static class HtmlTable
{
    private const int MostDropOrder = 9;
    private const int MostDropOrderOnAPhone = 2;

    /// <param name="page">The page.</param>
    /// <param name="table">The table.</param>
    /// <param name="caption">Its title, if any.</param>
    /// <param name="colourOf">Each row's class in the <see cref="Palette"/>, if rows are schedulers.</param>
    /// <param name="barOf">The length of a bar beside each row's name, up to 1.</param>
    public static void Write<TRow>(
        Markup page,
        TextTable<TRow> table,
        string caption,
        Func<TRow, string>? colourOf = null,
        Func<TRow, double>? barOf = null
    )
    {
        (string Header, string[] Cells, string Class)[] columns =
        [
            .. from column in table.Contents
            where column.DropOrder <= MostDropOrder && column.Cells.Any(cell => cell.Length > 0)
            select (
                column.Header.Replace('\n', ' ').Trim(),
                column.Cells,
                column.DropOrder > MostDropOrderOnAPhone ? "wide" : ""
            ),
        ];
        page.Add($"<div class=\"card scroll\" tabindex=\"0\"><table><caption>{caption}</caption><thead><tr>");
        page.Add($"<th>{columns[0].Header}</th>");
        if (barOf is not null)
        {
            page.Add($"<td class=\"bar wide\"></td>");
        }

        Array.ForEach(columns[1..], column => page.Add($"<th class=\"{column.Class}\">{column.Header}</th>"));
        page.Add($"</tr></thead><tbody>");
        foreach ((int index, TRow row) in table.Rows.Index())
        {
            string colour = colourOf?.Invoke(row) ?? "";
            page.Add($"<tr class=\"{(table.IsBest(row) ? "best" : "")}\">");
            page.Add($"<th scope=\"row\"><i class=\"{colour}\"></i>{columns[0].Cells[index]}</th>");
            if (barOf is not null)
            {
                page.Add(
                    $"<td class=\"bar wide\"><svg class=\"{colour}\" aria-hidden=\"true\"><rect width=\"{100 * barOf(row)}%\" height=\"100%\" rx=\"2\"/></svg></td>"
                );
            }

            Array.ForEach(columns[1..], column => page.Add($"<td class=\"{column.Class}\">{column.Cells[index]}</td>"));
            page.Add($"</tr>");
        }

        page.Add($"</tbody></table></div>");
    }
}
