namespace TreeSched.Scenarios;

/// <summary>A span's identity. Its id is unique only within its trace.</summary>
internal readonly record struct SpanKey(string Trace, string Id)
{
    /// <summary>Hexadecimal ids are the same in any case; others, such as base64, are not.</summary>
    public static string Spelt(string id) => IsHex(id) ? id.ToLowerInvariant() : id;

    /// <summary>The form in which keys are compared: some of Jaeger's writers drop leading zeros.</summary>
    public SpanKey Unpadded => new(Unpad(Trace), Unpad(Id));

    private static string Unpad(string id) => id.StartsWith('0') && IsHex(id) ? id.TrimStart('0') : id;

    private static bool IsHex(string id) => id.All(char.IsAsciiHexDigit);
}

/// <summary>A span as its file gives it, with times in nanoseconds.</summary>
internal readonly record struct TracedSpan(SpanKey Key, SpanKey? Parent, string Name, long Start, long End)
{
    /// <summary>Whether it only follows from its parent, and is no child of it.</summary>
    public bool Follows { get; init; }

    public SpanSide Side { get; init; }
}

/// <summary>The sender of a message, or the two ends of a remote call, which some tracers give one id.</summary>
internal enum SpanSide
{
    Neither,
    Client,
    Server,
    Producer,
}
