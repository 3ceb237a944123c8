using System.Text;

namespace TreeSched.Scenarios;

/// <summary>The keys that one kind of object may have. The first <paramref name="required"/> must be there.</summary>
internal sealed class JsonKeys(int required, params string[] names)
{
    public string[] Names { get; } = names;

    public byte[][] Utf8Names { get; } = Array.ConvertAll(names, Encoding.UTF8.GetBytes);

    /// <summary>The first required key whose bit is not set, or null.</summary>
    public string? FirstMissing(int seen)
    {
        int first = int.TrailingZeroCount(~seen);
        return first < required ? Names[first] : null;
    }

    public string Unknown(string key) => $"unknown key {Excerpt.Quote(key)}; {Spelling.Advice(key, Names)}";
}
