namespace TreeSched.Core.Tests;

public class PercentileTests
{
    [Fact]
    public void Is_the_nearest_rank_in_sorted_order()
    {
        Random random = new(1);
        for (int count = 1; count < 300; count++)
        {
            long[] values = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(40))];
            Assert.Equal(values.Order().ElementAt((int)Math.Ceiling(count * 0.95m) - 1), Percentile.Of(values, 95));
        }
    }
}
