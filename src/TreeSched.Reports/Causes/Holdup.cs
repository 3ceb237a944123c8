namespace TreeSched.Reports;

/// <summary>A cause of losses: one job's wait, which is the longest on the chains of one or more groups that lose.</summary>
/// <param name="Longest">The link of the job that waited.</param>
/// <param name="Stay">What it waited for longest; null if the chain has no wait.</param>
/// <param name="Groups">The groups, the worst first.</param>
/// <param name="Loss">What they lose together.</param>
/// <param name="Chain">The chain of the worst.</param>
/// <param name="Split">That chain's ticks for each value of <see cref="Spent"/>.</param>
internal sealed record Holdup(Link Longest, Stay? Stay, int[] Groups, Int128 Loss, Link[] Chain, double[] Split)
{
    private const int Listed = 10;
    private const int MostLosers = 2_000;
    private const int MostLinks = 200_000;

    public int Waiter => Longest.Job;

    /// <summary>The causes that cost most, among those of the groups that lose most.</summary>
    public static Holdup[] Of(Losses losses)
    {
        IEnumerable<int> worst = losses.Losers.OrderByDescending(losses.LossOf).Take(MostLosers);
        (Link Longest, int[] Groups, Int128 Loss, Link[] Chain)[] causes =
        [
            .. (
                from loser in new Chains(losses.Run).ToEndsOf(worst, MostLinks)
                let longest = loser.Chain.MaxBy(link => link.Wait)
                group (loser.Group, loser.Chain, Longest: longest) by longest.Job into cause
                let loss = cause.Aggregate(Int128.Zero, (sum, one) => sum + losses.LossOf(one.Group))
                orderby loss descending
                select (cause.First().Longest, cause.Select(one => one.Group).ToArray(), loss, cause.First().Chain)
            ).Take(Listed),
        ];
        Waits waits = new(losses.Run, causes.SelectMany(cause => cause.Chain));
        return Array.ConvertAll(causes, cause => new Holdup(
            cause.Longest,
            waits.LongestOf(cause.Longest),
            cause.Groups,
            cause.Loss,
            cause.Chain,
            waits.Split(cause.Chain)
        ));
    }
}
