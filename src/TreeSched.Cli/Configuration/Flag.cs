using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace TreeSched.Cli;

/// <summary>Makes flags that refuse a bad value with a line that says what they take.</summary>
internal static class Flag
{
    public static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    /// <summary>One of a few words, in any case. The value is null if the flag is not given.</summary>
    public static Option<string> Choice(string name, string description, params string[] words) =>
        Parsed(name, string.Join('|', words), description, $"one of {string.Join(", ", words)}", text =>
            Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
        )!;

    public static Option<T?> Number<T>(string name, string placeholder, string description, T least, T most)
        where T : struct, INumber<T> =>
        Parsed<T?>(
            name,
            placeholder,
            description,
            string.Create(
                CultureInfo.InvariantCulture,
                $"a {(T.Zero is double ? "" : "whole ")}number from {least:#,0.######} to {most:#,0.######}"
            ),
            text =>
                T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
                && value >= least
                && value <= most
                    ? value
                    : null
        );

    public static Option<Duration?> Time(string name, string description) =>
        Parsed<Duration?>(name, "DURATION", description, "a time with a unit, such as 100us, 10ms or 1s", text =>
            Duration.TryParse(text, out Duration time) ? time : null
        );

    /// <summary>A percentage with its sign, as a ratio.</summary>
    public static Option<double?> Percent(string name, string description) =>
        Parsed<double?>(name, "PERCENT", description, "a percentage such as 5% or 0%", text =>
            text is [.. string digits, '%']
            && decimal.TryParse(
                digits,
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out decimal percent
            )
                ? (double)(percent / 100)
                : null
        );

    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    private static Option<T> Parsed<T>(
        string name,
        string placeholder,
        string description,
        string expected,
        Func<string, T> parse
    ) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            CustomParser = result =>
            {
                T value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'");
                }

                return value;
            },
        };
}
