namespace TreeSched.Scenarios;

/// <summary>
/// Says how much of each stretch was work and how much a delay. What is left of it was a wait for a child, or for a core.
/// No recording names its machine's cores, so they are taken to be as many as were busy on average, rounded up.
/// </summary>
internal sealed class Effort
{
    // Two counts of hundredths of a second give a processor time, so that less than this says little.
    private const long Slack = 20_000_000;

    // A recording that used less of one core than this had no queue for it.
    private const double Saturated = 0.75;

    private readonly IReadOnlyList<Lifetime> lifetimes;
    private readonly Groups<Stretch> stretches;
    private readonly long[] ownTimes;
    private readonly Crowd? busy;
    private readonly bool isMostlyTimed;
    private readonly Rates[] rates;

    public Effort(IReadOnlyList<Lifetime> lifetimes, Groups<Stretch> stretches)
    {
        (this.lifetimes, this.stretches) = (lifetimes, stretches);
        ownTimes = [.. All.Select(one => OwnOf(one).Sum(stretch => stretch.Length))];
        double timed = All.Sum(one => lifetimes[one].ProcessorTime is null ? 0.0 : ownTimes[one]);
        isMostlyTimed = timed > 0 && 2 * timed >= ownTimes.Sum(time => (double)time);

        int[] working = [.. All.Where(one => lifetimes[one].ProcessorTime > Slack)];
        double duration = lifetimes.Max(one => one.End) - lifetimes.Min(one => one.Start);
        double cores = working.Sum(one => (double)lifetimes[one].ProcessorTime!.Value) / duration;
        busy = cores >= Saturated ? new Crowd(working.SelectMany(OwnOf), Math.Ceiling(cores - 0.05)) : null;
        rates = [.. All.Select(RatesOf)];
    }

    private IEnumerable<int> All => Enumerable.Range(0, lifetimes.Count);

    /// <summary>Nanoseconds of each. The work is above the stretch's length where threads ran side by side.</summary>
    public (double Work, double Delay) In(int lifetime, Stretch stretch)
    {
        (double ownWork, double ownDelay, double otherWork) = rates[lifetime];
        if (stretch.IsOwn)
        {
            return (ownWork * stretch.Length, ownDelay * stretch.Length);
        }

        // While a child is alive, the time up to another fork has to pass too.
        double work = otherWork * stretch.Length;
        return (work, stretch.Cut == Cut.Join ? 0 : Math.Max(0, FairTimeIn(stretch) - work));
    }

    public void Note(Import import, string noun)
    {
        double queued = All.Sum(one => ownTimes[one] * Math.Max(0, 1 - rates[one].OwnWork - rates[one].OwnDelay));
        if (queued >= import.Tick.Nanoseconds)
        {
            import.Note(
                $"left out {queued / import.Tick.Nanoseconds:N0} ticks, over all {noun}, that were more likely a wait for a core than a sleep; if they did sleep, or wait for a disk or a pipe, results are too fast"
            );
        }

        // Each service may have had a machine of its own.
        IEnumerable<int> untimed = All.Where(one =>
            !isMostlyTimed && lifetimes[one] is { ProcessorTime: null, IsRemote: false }
        );
        Crowd.NoteOverload(
            untimed.GroupBy(one => lifetimes[one].Service).Select(service => service.SelectMany(OwnOf)),
            noun,
            import
        );
    }

    private IEnumerable<Stretch> OwnOf(int lifetime) => stretches[lifetime].ToArray().Where(stretch => stretch.IsOwn);

    private double FairTimeIn(Stretch stretch) => busy?.FairTimeIn(stretch) ?? stretch.Length;

    private Rates RatesOf(int one)
    {
        Lifetime lifetime = lifetimes[one];
        (double own, double whole) = (Math.Max(1, ownTimes[one]), Math.Max(1, lifetime.End - lifetime.Start));
        double fair = OwnOf(one).Sum(FairTimeIn);
        if (lifetime.ProcessorTime is not { } used)
        {
            return lifetime.IsRemote ? new Rates(0, 1, 0) : new Rates(isMostlyTimed ? fair / own : 1, 0, 0);
        }

        if (used > own)
        {
            double threads = Math.Min(1 + lifetime.FurtherThreads, used / whole);
            return used > whole + Slack
                ? new Rates(threads, 0, threads)
                : new Rates(1, 0, Math.Min(1, (used - own) / Math.Max(1, whole - own)));
        }

        // What took half of its fair share wanted a core throughout. What took less slept.
        double unqueued = 2 * (used + Slack) >= fair ? fair : own;
        return new Rates(used / own, Math.Max(0, unqueued - used) / own, 0);
    }

    /// <summary>Work and delay for each nanosecond of a lifetime's own time, and work for each while a child is alive.</summary>
    private readonly record struct Rates(double OwnWork, double OwnDelay, double OtherWork);
}
