namespace TreeSched.Core.Tests;

public class DurationTests
{
    [Theory]
    [InlineData("250ms", 250_000_000, "250ms")]
    [InlineData("1.5 s", 1_500_000_000, "1500ms")]
    [InlineData("10µs", 10_000, "10us")]
    [InlineData("120s", 120_000_000_000, "2min")]
    public void Reads_and_writes_units(string text, long nanoseconds, string written)
    {
        Assert.True(Duration.TryParse(text, out Duration duration));
        Assert.Equal((nanoseconds, written), (duration.Nanoseconds, duration.ToString()));
    }

    [Theory]
    [InlineData("5")]
    [InlineData("0ms")]
    [InlineData("-1s")]
    [InlineData("0.5ns")]
    [InlineData("9999999999999999999999999h")]
    public void Refuses_what_is_not_a_positive_whole_number_of_nanoseconds(string text) =>
        Assert.False(Duration.TryParse(text, out _));
}
