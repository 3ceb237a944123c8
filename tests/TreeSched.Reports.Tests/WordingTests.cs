namespace TreeSched.Reports.Tests;

public class WordingTests
{
    [Fact]
    public void A_mean_shows_no_digit_that_it_does_not_have() =>
        Assert.Equal("9.007199255e15", Wording.Mean((1L << 53) + 1));

    [Theory]
    [InlineData(0.0419, 0.0801, "4.1 to 8.1%")]
    [InlineData(0.07, 0.14, "7.0 to 14%")]
    [InlineData(0.00259, 1.001, "0.25 to 101%")]
    [InlineData(0.00009, 0.05, "≤ 5.0%")]
    public void A_range_is_rounded_outwards(double least, double most, string expected) =>
        Assert.Equal(expected, $"{new Distance(most, IsExact: false, least)}");

    [Theory]
    [InlineData(1_000_000, true, "optimal")]
    [InlineData(1_000_001, true, "< 0.01%")]
    [InlineData(1_000_001, false, "≤ 0.01%")]
    [InlineData(1_025_100, true, "+2.5%")]
    [InlineData(1_025_100, false, "≤ 2.6%")]
    public void A_distance_never_claims_more_than_is_proven(long objective, bool boundIsOptimum, string expected)
    {
        RunSummary run = new()
        {
            Scenario = "",
            Scheduler = "",
            Objective = objective,
            LowerBound = 1_000_000,
            BoundIsOptimum = boundIsOptimum,
        };
        Assert.Equal(expected, $"{new Distance(run.Excess, run.BoundIsOptimum)}");
    }
}
