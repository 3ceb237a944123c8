using System.Globalization;

namespace TreeSched.Scenarios;

/// <summary>Turns the times of -ttt, -tt and -r into nanoseconds on one clock that never runs back within a file.</summary>
internal sealed class StraceClock
{
    private const long Second = 1_000_000_000;
    private const long Day = 86_400 * Second;

    // Summer time sets a clock back by an hour; a larger step back is midnight.
    private const long LargestStepBack = 2 * 3600 * Second;

    private Style? style;
    private long origin;
    private long shift;
    private long? last;

    private enum Style
    {
        SinceEpoch,
        TimeOfDay,
        SincePrevious,
    }

    public bool IsRelative => style == Style.SincePrevious;

    /// <summary>How many lines had an earlier time than the line before.</summary>
    public int StepsBack { get; private set; }

    public void BeginFile() => (last, shift) = (null, 0);

    /// <summary>The line's time, or null if it is in whole seconds or not written as the log's first was.</summary>
    /// <exception cref="OverflowException">The time is past the year 2262.</exception>
    public long? Read(string stamp)
    {
        ReadOnlySpan<char> digits = stamp.AsSpan().TrimStart();
        int point = digits.IndexOf('.');
        bool ofDay = digits.Contains(':');
        if (point < 0 || (style is not null && ofDay != (style == Style.TimeOfDay)))
        {
            return null;
        }

        long seconds = ofDay
            ? (3600 * Whole(digits[..2])) + (60 * Whole(digits[3..5])) + Whole(digits[6..8])
            : Whole(digits[..point]);
        long time = checked(
            (seconds * Second) + (long)(decimal.Parse(digits[point..], CultureInfo.InvariantCulture) * Second)
        );
        if (style is null)
        {
            // -r starts at zero, and pads its seconds to six places.
            bool relative = time == 0 || (seconds < 100 && stamp.IndexOf('.') >= 6);
            (style, origin) = (
                ofDay ? Style.TimeOfDay
                : relative ? Style.SincePrevious
                : Style.SinceEpoch,
                time
            );
        }

        if (IsRelative)
        {
            return last = checked((last ?? 0) + time);
        }

        if (ofDay && last is null)
        {
            // Each file of -ff starts on the day that puts it nearest to the first file.
            shift = (time - origin) switch
            {
                > Day / 2 => -Day,
                < -Day / 2 => Day,
                _ => 0,
            };
        }
        else if (ofDay && time + shift < last - LargestStepBack)
        {
            shift += Day;
        }

        time = checked(time + shift);
        StepsBack += time < last ? 1 : 0;
        return last = Math.Max(time, last ?? time);
    }

    private static long Whole(ReadOnlySpan<char> digits) => long.Parse(digits, CultureInfo.InvariantCulture);
}
