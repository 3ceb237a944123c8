using MathNet.Numerics.Distributions;

namespace TreeSched.Sweeps;

/// <summary>A sample's mean, and the half-width of its 95% confidence interval by Student's t; null for a single value.</summary>
internal sealed record Estimate(double Mean, double? Margin, int Count)
{
    /// <summary>Whether the interval leaves out zero.</summary>
    public bool IsClearOfZero => Math.Abs(Mean) > Margin;

    /// <summary>The estimate, or null for no values.</summary>
    public static Estimate? Of(IEnumerable<double> values)
    {
        double[] sample = [.. values];
        if (sample.Length < 2)
        {
            return sample.Length == 0 ? null : new Estimate(sample[0], null, 1);
        }

        if (!sample.AsSpan().ContainsAnyExcept(sample[0]))
        {
            return new Estimate(sample[0], 0, sample.Length);
        }

        double mean = sample.Average();
        double variance = sample.Sum(value => (value - mean) * (value - mean)) / (sample.Length - 1);
        return new Estimate(
            mean,
            StudentT.InvCDF(0, 1, sample.Length - 1, 0.975) * Math.Sqrt(variance / sample.Length),
            sample.Length
        );
    }
}
