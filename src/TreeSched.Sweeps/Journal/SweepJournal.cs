using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace TreeSched.Sweeps;

/// <summary>
/// The finished cells of a sweep, as JSON Lines that are only ever appended to. A line that a kill or a full disk has
/// torn does not parse, and its cell simply runs again. The file is locked while it is open.
/// </summary>
internal sealed class SweepJournal(string path, Stream file) : IDisposable
{
    private const int Version = 1;

    /// <summary>Opens or creates the journal, and puts the results that it holds in their places.</summary>
    /// <exception cref="InputException">It belongs to another sweep, is in use, or cannot be written.</exception>
    public static SweepJournal Open(string path, string identity, CellResult?[] results)
    {
        Stream file;
        try
        {
            file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException busy) when (File.Exists(path))
        {
            throw new InputException(
                path,
                "another sweep is writing this journal; wait for it, or choose another --out",
                busy
            );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw InputException.OfFile(path, failure, writing: true);
        }

        return Over(file, path, identity, results);
    }

    /// <summary>Whether the file is a journal of the sweep with this identity.</summary>
    public static bool IsOf(string path, string identity)
    {
        try
        {
            return Parse(File.ReadLines(path).FirstOrDefault(""), JournalLines.Default.JournalHeader)
                == new JournalHeader(Version, identity);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Opening it will say what is wrong.
            return false;
        }
    }

    /// <summary>Opens a journal on a stream, which the journal then owns.</summary>
    public static SweepJournal Over(Stream file, string path, string identity, CellResult?[] results)
    {
        SweepJournal journal = new(path, file);
        try
        {
            journal.Resume(new JournalHeader(Version, identity), results);
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <summary>Hands the line to the system before it returns, so that it outlasts a kill.</summary>
    public void Append(int cell, CellResult result) =>
        Write(JsonSerializer.Serialize(new JournalEntry(cell, result), JournalLines.Default.JournalEntry));

    /// <summary>Removes the journal, once the results are safe elsewhere.</summary>
    public void Delete()
    {
        Dispose();
        File.Delete(path);
    }

    public void Dispose() => file.Dispose();

    private static T? Parse<T>(string line, JsonTypeInfo<T> form)
    {
        try
        {
            return JsonSerializer.Deserialize(line, form);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private void Resume(JournalHeader header, CellResult?[] results)
    {
        string expected = JsonSerializer.Serialize(header, JournalLines.Default.JournalHeader);
        using StreamReader reader = new(file, Encoding.UTF8, bufferSize: 1 << 16, leaveOpen: true);
        string first = reader.ReadLine() ?? "";
        if (reader.EndOfStream && expected.StartsWith(first, StringComparison.Ordinal))
        {
            file.SetLength(0);
            Write(expected);
            return;
        }

        JournalHeader? found = Parse(first, JournalLines.Default.JournalHeader);
        if (found != header)
        {
            string cause =
                found is null ? "this is not a sweep's journal; move it"
                : found.TreeschedJournal > Version ? "a newer TreeSched wrote this journal; update"
                : "this journal is from another sweep; finish that one with its own command, delete the journal";
            throw new InputException(path, $"{cause}, or choose another --out");
        }

        while (reader.ReadLine() is { } line)
        {
            if (
                Parse(line, JournalLines.Default.JournalEntry) is (int cell, CellResult result)
                && (uint)cell < results.Length
            )
            {
                results[cell] = result;
            }
        }

        // Ends a torn line, if there is one.
        Write("");
    }

    private void Write(string line)
    {
        try
        {
            file.Write(Encoding.UTF8.GetBytes(line + "\n"));
        }
        catch (IOException failure)
        {
            throw InputException.OfFile(path, failure, writing: true);
        }
    }
}
