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

    /// <summary>For stretches without processor times, by the machine that they ran on. Most recordings are read where they were made.</summary>
    public static void NoteOverload(IEnumerable<IEnumerable<Stretch>> machines, string nouns, Import import)
    {
        double atOnce = machines.Select(stretches => new Crowd(stretches, 1).UsualSize).DefaultIfEmpty().Max();
        if (atOnce > Environment.ProcessorCount + 0.5)
        {
            import.Note(
                $"the recording looks overloaded: about {atOnce:N0} {nouns} ran at once, this machine has {Excerpt.Count(Environment.ProcessorCount, "core")}, and processor times are missing. If it was made on so few, waits for a core count as work and results are too slow; record with no more at once than there are cores"
            );
        }
    }

    /// <summary>The nanoseconds of a stretch in which whoever wanted a core would have had one.</summary>
    public double FairTimeIn(Stretch stretch) => FairTimeUntil(stretch.To) - FairTimeUntil(stretch.From);

    private double FairTimeUntil(long time)
    {
        int found = Array.BinarySearch(times, time);
        int last = found >= 0 ? found : ~found - 1;
        return last >= 0 ? sums[last] + (shares[last] * (time - times[last])) : time - times[0];
    }
}
