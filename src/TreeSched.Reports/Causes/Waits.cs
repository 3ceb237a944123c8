namespace TreeSched.Reports;

/// <summary>What the time on a chain is spent on.</summary>
internal enum Spent
{
    Work,
    Delay,
    Core,
    Lock,
    Neighbour,

    /// <summary>A switch, the scheduler's choice, or a wait that was not looked into.</summary>
    Other,
}

/// <summary>Ticks spent on one thing, with the job that was in the way, or −1.</summary>
internal readonly record struct Stay(Spent On, int Blocker, long Ticks);

/// <summary>Tells what the links of some chains waited for. Of very many, it looks only into those that waited longest.</summary>
internal sealed class Waits
{
    public const int MostJobs = 6_000;

    private const int MostSpellsEach = 1_000;

    private readonly Workload workload;
    private readonly HashSet<int> jobs;
    private readonly Spells spells;

    public Waits(RunResult run, IEnumerable<Link> links)
    {
        workload = run.Workload;
        jobs = [.. links.OrderByDescending(link => link.Wait).Select(link => link.Job).Distinct().Take(MostJobs)];
        spells = new Spells(run, jobs, MostSpellsEach);
    }

    /// <summary>A link's wait by cause, the longest first. Together they make the whole wait.</summary>
    public Stay[] Of(Link link)
    {
        Stay[] known =
        [
            .. from spell in jobs.Contains(link.Job) ? spells[link.Job] : []
            let ticks = Math.Min(spell.To, link.To) - Math.Max(spell.From, link.From)
            where ticks > 0 && spell.What is Doing.Core or Doing.Conflict or Doing.Conflicts or Doing.Gap
            group ticks by spell.Blocker into cause
            select new Stay(KindOf(link.Job, cause.Key), cause.Key, cause.Sum()),
        ];
        Stay rest = new(Spent.Other, -1, link.Wait - known.Sum(stay => stay.Ticks));
        return [.. known.Append(rest).Where(stay => stay.Ticks > 0).OrderByDescending(stay => stay.Ticks)];
    }

    /// <summary>The ticks of some links for each value of <see cref="Spent"/>.</summary>
    public double[] Split(IEnumerable<Link> links)
    {
        double[] ticks = new double[Enum.GetValues<Spent>().Length];
        foreach (Link link in links)
        {
            ticks[(int)(workload.IsDelay(link.Job) ? Spent.Delay : Spent.Work)] += link.Work;
            Array.ForEach(Of(link), stay => ticks[(int)stay.On] += stay.Ticks);
        }

        return ticks;
    }

    private Spent KindOf(int job, int blocker) =>
        blocker < 0 ? Spent.Core
        : workload.Graph.Locks?.NameBetween(job, blocker) is null ? Spent.Neighbour
        : Spent.Lock;
}
