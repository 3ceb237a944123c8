using System.IO.Compression;

namespace TreeSched.Scenarios;

/// <summary>Unpacks gzip as it is read, from a stream whose first bytes have been taken already and which may be a pipe.</summary>
internal sealed class Gunzip(ReadOnlyMemory<byte> taken, Stream rest) : Stream
{
    // Without this, a file that is cut off just ends early.
    private const string Strict = "System.IO.Compression.UseStrictValidation";

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static Stream Open(ReadOnlySpan<byte> taken, Stream rest)
    {
        if (!AppContext.TryGetSwitch(Strict, out _))
        {
            AppContext.SetSwitch(Strict, true);
        }

        return new GZipStream(new Gunzip(taken.ToArray(), rest), CompressionMode.Decompress);
    }

    /// <summary>A file's name without the ending that gzip gave it.</summary>
    public static string Unpacked(string path) =>
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int early = Math.Min(count, taken.Length);
        taken[..early].CopyTo(buffer.AsMemory(offset));
        taken = taken[early..];
        return early > 0 ? early : rest.Read(buffer, offset, count);
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
