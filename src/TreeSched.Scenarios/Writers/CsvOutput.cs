using System.Buffers;
using System.Globalization;
using System.Text;

namespace TreeSched.Scenarios;

/// <summary>
/// Writes a table as UTF-8 CSV with LF line ends, cell by cell and without allocating. Disposing writes out the rest
/// and leaves the stream open.
/// </summary>
internal sealed class CsvOutput(Stream stream, CancellationToken cancellation = default) : IDisposable
{
    private const int BlockSize = 1 << 16;
    private const int LongestNumber = 400;

    // Semicolons and tabs too, since a spreadsheet may split at them and find a formula behind.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly ArrayBufferWriter<byte> pending = new(2 * BlockSize);
    private bool inRow;

    /// <summary>Writes a whole row of column names.</summary>
    public void Header(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            Text(name);
        }

        EndRow();
    }

    /// <summary>Writes text, quoted and guarded as needed. Empty text is an empty cell.</summary>
    public CsvOutput Text(ReadOnlySpan<char> text)
    {
        BeginCell();
        bool quoted = text.ContainsAny(NeedQuotes) || text.Trim().Length < text.Length;
        if (quoted)
        {
            Put('"');
        }

        if (FormulaGuard.IsNeeded(text))
        {
            Put(FormulaGuard.Mark);
        }

        for (int quote; quoted && (quote = text.IndexOf('"')) >= 0; text = text[(quote + 1)..])
        {
            Put(text[..(quote + 1)]);
            Put('"');
        }

        Put(text);
        if (quoted)
        {
            Put('"');
        }

        return this;
    }

    /// <summary>Writes a job's id, or an empty cell for −1.</summary>
    public CsvOutput Id(Workload workload, int job) =>
        Text(
            job < 0 ? []
            : workload.Columns.Ids is { } ids ? ids[job]
            : workload.IdOf(job)
        );

    /// <summary>Writes a job's name, or an empty cell if it has none.</summary>
    public CsvOutput Name(Workload workload, int job) => Text(workload.Columns.Names is { } names ? names[job] : []);

    public CsvOutput Number(long value) => Formatted(value, default);

    /// <summary>Writes a number in a .NET format such as "0.###", by default the shortest that reads back exactly.</summary>
    public CsvOutput Number(double value, ReadOnlySpan<char> format = default) => Formatted(value, format);

    public void EndRow()
    {
        Put('\n');
        inRow = false;
        if (pending.WrittenCount >= BlockSize)
        {
            cancellation.ThrowIfCancellationRequested();
            Flush();
        }
    }

    public void Dispose() => Flush();

    private void Flush()
    {
        ReadOnlySpan<byte> bytes = pending.WrittenSpan;
        pending.ResetWrittenCount();
        stream.Write(bytes);
    }

    private CsvOutput Formatted<T>(T value, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        BeginCell();
        if (!value.TryFormat(pending.GetSpan(LongestNumber), out int written, format, CultureInfo.InvariantCulture))
        {
            throw new ArgumentException("The format gives too long a number.", nameof(format));
        }

        pending.Advance(written);
        return this;
    }

    private void BeginCell()
    {
        if (inRow)
        {
            Put(',');
        }

        inRow = true;
    }

    private void Put(char ascii)
    {
        pending.GetSpan(1)[0] = (byte)ascii;
        pending.Advance(1);
    }

    private void Put(ReadOnlySpan<char> text) =>
        pending.Advance(Encoding.UTF8.GetBytes(text, pending.GetSpan((3 * text.Length) + 1)));
}
