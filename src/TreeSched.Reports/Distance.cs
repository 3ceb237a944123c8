using System.Globalization;

namespace TreeSched.Reports;

/// <summary>The one distance from the optimum that people are told, in the input's <see cref="Measure"/>.</summary>
/// <param name="Excess">The ratio to the bound, less 1; null if the bound is 0 and the run's figure is not.</param>
/// <param name="IsExact">Whether the bound is the optimum. If not, the excess is an upper limit.</param>
/// <param name="Least">The same ratio to the best schedule that is known, which is a lower limit; 0 if none is given.</param>
internal readonly record struct Distance(double? Excess, bool IsExact, double Least = 0)
{
    private const double Smallest = 0.0001;

    public bool IsRange => !IsExact && Excess is not null && Least >= Smallest;

    /// <summary>What the signs in these distances mean.</summary>
    public static IEnumerable<string> Notes(IReadOnlyCollection<Distance> distances)
    {
        if (distances.Any(distance => distance.IsRange))
        {
            yield return "A range is measured from the best schedule found to a proven bound.";
        }
        else if (distances.Any(distance => !distance.IsExact))
        {
            yield return "≤ is measured from a lower bound: the true distance may be smaller.";
        }
    }

    /// <summary>
    /// "optimal" only for a proven optimum, "+2.5%" for a known distance, and else "1.2 to 2.5%" or "≤ 2.5%", rounded outwards.
    /// </summary>
    public override string ToString() =>
        Excess switch
        {
            0 => "optimal",
            null => "unbounded",
            { } ratio when IsRange =>
                $"{Rounded(Least, MidpointRounding.ToZero)} to {Rounded(ratio, MidpointRounding.ToPositiveInfinity)}%",
            { } ratio when !IsExact => $"≤ {Wording.Percent(Math.Round(ratio, ratio < 0.01 ? 4 : 3, MidpointRounding.ToPositiveInfinity))}",
            < Smallest => "< 0.01%",
            { } ratio => $"+{Wording.Percent(ratio)}",
        };

    /// <summary>The same for a sentence.</summary>
    public string InWords() =>
        ToString()
            .TrimStart('+')
            .Replace("≤", "at most", StringComparison.Ordinal)
            .Replace("<", "under", StringComparison.Ordinal);

    /// <summary>A percentage with about two digits. Decimals keep a ratio such as 0.07 from being rounded up to 7.1.</summary>
    private static string Rounded(double ratio, MidpointRounding direction)
    {
        int decimals =
            ratio < 0.01 ? 2
            : ratio < 0.1 ? 1
            : 0;
        return Math.Round((decimal)(100 * ratio), decimals, direction)
            .ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }
}
