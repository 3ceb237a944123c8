using System.Globalization;

namespace TreeSched.Core;

/// <summary>A positive stretch of real time, such as the length of a tick, exact to the nanosecond.</summary>
public readonly record struct Duration
{
    private static readonly (string Name, long Nanoseconds)[] Units =
    [
        ("h", 3_600_000_000_000),
        ("min", 60_000_000_000),
        ("s", 1_000_000_000),
        ("ms", 1_000_000),
        ("us", 1_000),
        ("µs", 1_000),
        ("μs", 1_000),
        ("ns", 1),
    ];

    /// <summary>Creates a duration of at least one nanosecond.</summary>
    public Duration(long nanoseconds)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(nanoseconds);
        Nanoseconds = nanoseconds;
    }

    /// <summary>One millisecond, the tick unless another is given.</summary>
    public static Duration Millisecond { get; } = new(1_000_000);

    /// <summary>The duration in nanoseconds.</summary>
    public long Nanoseconds { get; }

    /// <summary>Reads a number and a unit, such as <c>250ms</c> or <c>1.5 s</c>.</summary>
    /// <returns>False unless the text is a positive whole number of nanoseconds in ns, us, ms, s, min or h.</returns>
    public static bool TryParse(ReadOnlySpan<char> text, out Duration duration)
    {
        bool valid =
            TryParseNanoseconds(text, out decimal nanoseconds)
            && nanoseconds is >= 1 and <= long.MaxValue
            && decimal.IsInteger(nanoseconds);
        duration = valid ? new Duration((long)nanoseconds) : default;
        return valid;
    }

    /// <summary>Refuses <c>default(Duration)</c>, the one value that no constructor has checked.</summary>
    internal Duration RequireSet(string name) =>
        Nanoseconds > 0
            ? this
            : throw new ArgumentOutOfRangeException(name, $"{name} is zero; use a duration of at least 1ns");

    /// <summary>Reads any unsigned number with a unit, zero and fractions of a nanosecond included.</summary>
    internal static bool TryParseNanoseconds(ReadOnlySpan<char> text, out decimal nanoseconds)
    {
        text = text.Trim();
        foreach ((string name, long scale) in Units)
        {
            if (
                text.EndsWith(name, StringComparison.OrdinalIgnoreCase)
                && decimal.TryParse(
                    text[..^name.Length].TrimEnd(),
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out decimal count
                )
                && count <= decimal.MaxValue / scale / 2
            )
            {
                nanoseconds = count * scale;
                return true;
            }
        }

        nanoseconds = 0;
        return false;
    }

    /// <summary>The duration in the largest unit that keeps it whole, such as <c>250ms</c>.</summary>
    public override string ToString()
    {
        long nanoseconds = Nanoseconds;
        (string name, long scale) = Units.First(unit => nanoseconds % unit.Nanoseconds == 0);
        return string.Create(CultureInfo.InvariantCulture, $"{nanoseconds / scale}{name}");
    }
}
