namespace TreeSched.Scenarios;

/// <summary>How many of some stretches overlap at each moment, and the share of a core that this leaves to each.</summary>
internal sealed class Crowd
{
    private readonly long[] times;

    // From each time to the next, and summed up to each time.
    private readonly double[] shares;
    private readonly double[] sums;

    public Crowd(IEnumerable<Stretch> stretches, double cores)
    {
        (long Time, int Change)[] changes = [.. stretches.SelectMany(one => new[] { (one.From, 1), (one.To, -1) })];
        Array.Sort(changes);
        times = Array.ConvertAll(changes, change => change.Time);
        (shares, sums) = (new double[times.Length], new double[times.Length]);
        (double count, double work, double company) = (0, 0, 0);
        for (int place = 0; place < times.Length; place++)
        {
            if (place > 0)
            {
                long length = times[place] - times[place - 1];
                sums[place] = sums[place - 1] + (shares[place - 1] * length);
                (work, company) = (work + (count * length), company + (count * count * length));
            }

            count += changes[place].Change;
            shares[place] = count > cores ? cores / count : 1;
        }

        UsualSize = work > 0 ? company / work : 0;
    }

    /// <summary>How many overlap at a moment drawn from all the stretches.</summary>
    public double UsualSize { get; }

    /// <summary>The nanoseconds of a stretch in which whoever wanted a core would have had one.</summary>
    public double FairTimeIn(Stretch stretch) => FairTimeUntil(stretch.To) - FairTimeUntil(stretch.From);

    private double FairTimeUntil(long time)
    {
        int found = Array.BinarySearch(times, time);
        int last = found >= 0 ? found : ~found - 1;
        return last >= 0 ? sums[last] + (shares[last] * (time - times[last])) : time - times[0];
    }
}
