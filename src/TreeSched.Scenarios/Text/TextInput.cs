using System.Text;

namespace TreeSched.Scenarios;

/// <summary>
/// The text of a file, a pipe or standard input, read once from start to end. Every format reads through this class,
/// so all agree on encodings, line ends and limits.
/// </summary>
internal sealed class TextInput : TextReader
{
    public const string StandardInput = "-";

    /// <summary>The most characters in a line, in formats that are made of lines.</summary>
    public const int MaxLineLength = 1 << 20;

    /// <summary>The header of a table or a listing must be among this many lines at the top.</summary>
    public const int HeaderLines = 50;

    private readonly Stream stream;
    private readonly TextDecoder decoder;
    private readonly CancellationToken cancellation;
    private readonly char[] block = new char[TextDecoder.BlockSize];
    private int position;
    private int end;

    public TextInput(Stream stream, string label, CancellationToken cancellation = default)
    {
        (this.stream, Label, this.cancellation) = (stream, label, cancellation);
        decoder = new TextDecoder(stream, label);
        Fill();

        // Some tools add a byte-order mark to text that has one.
        position = end - Rest.TrimStart('\uFEFF').Length;
        Head = Rest.ToString();
        HeadIsAll = decoder.AtEnd;
        if (
            Head.Take(1024).Count(character => character is < '\a' or (> '\r' and < '\x1A'))
            > Math.Min(Head.Length, 1024) / 16
        )
        {
            throw Error("the file is binary, not text; give a scenario, a table or a log");
        }
    }

    /// <summary>What messages call the file.</summary>
    public string Label { get; }

    /// <summary>The first block of the text, from which its format is recognised.</summary>
    public string Head { get; }

    /// <summary>The size of the file as it is stored; 0 for a pipe.</summary>
    public long Bytes => stream.CanSeek ? stream.Length : 0;

    public bool HeadIsAll { get; }

    /// <summary>The number of lines that <see cref="ReadLine()"/> has given.</summary>
    public int LinesRead { get; private set; }

    /// <summary>Whether the last line given stopped at the end of the text, without a line end.</summary>
    public bool LineWasCut { get; private set; }

    public string? EncodingNote =>
        decoder.UsedWindows1252
            ? "some bytes are not UTF-8 and were read as Windows-1252; save the file as UTF-8 if names look wrong"
            : null;

    private ReadOnlySpan<char> Rest => block.AsSpan(position, end - position);

    public static string LabelOf(string path) => path == StandardInput ? "<stdin>" : path;

    public static TextInput Open(string path, CancellationToken cancellation)
    {
        if (path != StandardInput && Directory.Exists(path))
        {
            throw new InputException(path, "this is a folder; give a file");
        }

        Stream? stream = null;
        try
        {
            stream = OpenStream(path);
            var text = new TextInput(stream, LabelOf(path), cancellation);
            stream = null;
            return text;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.OfFile(path, failure, writing: false);
        }
        finally
        {
            stream?.Dispose();
        }
    }

    /// <summary>The bytes of a file, a pipe or standard input, for a caller that must read them more than once.</summary>
    public static byte[] ReadAllBytes(string path)
    {
        try
        {
            using Stream stream = OpenStream(path);
            using MemoryStream bytes = new();
            stream.CopyTo(bytes);
            return bytes.ToArray();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.OfFile(path, failure, writing: false);
        }
    }

    public InputException Error(string causeAndFix) => new(Label, causeAndFix);

    public InputException Error(long line, string causeAndFix) => new($"{Label}:{line}", causeAndFix);

    public override int Peek() => HasMore() ? block[position] : -1;

    public override int Read() => HasMore() ? block[position++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = HasMore() ? Math.Min(buffer.Length, end - position) : 0;
        Rest[..count].CopyTo(buffer);
        position += count;
        return count;
    }

    /// <summary>Reads up to LF, CRLF or CR.</summary>
    public override string? ReadLine() => ReadLine(MaxLineLength);

    /// <summary>The same for a format with another limit on a line's characters.</summary>
    public string? ReadLine(int most)
    {
        if (!HasMore())
        {
            return null;
        }

        LinesRead++;
        StringBuilder? earlier = null;
        int length;
        while ((length = Rest.IndexOfAny('\n', '\r')) < 0)
        {
            RequireShort((earlier ??= new StringBuilder()).Append(Rest).Length, most);
            position = end;
            if (!HasMore())
            {
                LineWasCut = true;
                return earlier.ToString();
            }
        }

        string line = earlier?.Append(Rest[..length]).ToString() ?? Rest[..length].ToString();
        RequireShort(line.Length, most);
        position += length;
        if (Read() == '\r' && Peek() == '\n')
        {
            position++;
        }

        return line;
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }

    private void RequireShort(int length, int most)
    {
        if (length > most)
        {
            throw Error(LinesRead, $"the line has more than {most:N0} characters; shorten it");
        }
    }

    private static Stream OpenStream(string path) =>
        path == StandardInput
            ? Console.OpenStandardInput()
            : new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );

    private bool HasMore()
    {
        while (position == end && !decoder.AtEnd)
        {
            Fill();
        }

        return position < end;
    }

    private void Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            // A read from a silent pipe cannot be interrupted, so it waits on another thread.
            end =
                stream.CanSeek || !cancellation.CanBeCanceled
                    ? decoder.Read(block)
                    : Task.Run(() => decoder.Read(block)).WaitAsync(cancellation).GetAwaiter().GetResult();
            position = 0;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw InputException.OfFile(Label, failure, writing: false);
        }
    }
}
