namespace TreeSched.Reports;

/// <summary>What the time on a chain is spent on.</summary>
internal enum Spent
{
    Work,
    Delay,
    Core,
    Lock,
    Neighbour,

    /// <summary>A switch, or the scheduler's choice.</summary>
    Other,

    /// <summary>A wait that was not looked into.</summary>
    Untraced,
}

/// <summary>Ticks spent on one thing, with a job that was in the way, or −1.</summary>
internal readonly record struct Stay(Spent On, int Blocker, long Ticks);

/// <summary>Tells what the links of some chains waited for. Of very many, it looks only into those that waited longest.</summary>
internal sealed class Waits
{
    public const int MostJobs = 6_000;

    private const int MostSpells = 3_000_000;

    private readonly RunResult run;
    private readonly HashSet<int> jobs;
    private readonly Spells spells;

    public Waits(RunResult run, IEnumerable<Link> links)
    {
        this.run = run;
        jobs = [.. links.OrderByDescending(link => link.Wait).Select(link => link.Job).Distinct().Take(MostJobs)];
        spells = new Spells(run, jobs, MostSpells / Math.Max(1, jobs.Count));
    }

    /// <summary>The ticks of some links for each value of <see cref="Spent"/>.</summary>
    public double[] Split(IEnumerable<Link> links)
    {
        double[] ticks = new double[Enum.GetValues<Spent>().Length];
        foreach (Link link in links)
        {
            ticks[(int)(run.Workload.IsDelay(link.Job) ? Spent.Delay : Spent.Work)] += link.Work;
            Array.ForEach(Of(link), stay => ticks[(int)stay.On] += stay.Ticks);
        }

        return ticks;
    }

    /// <summary>What a link waited for longest, if it waited. Of locks and neighbours, that is the one job that ran longest meanwhile.</summary>
    public Stay? LongestOf(Link link)
    {
        Stay[] stays = Of(link);
        return stays.Length == 0 ? null
            : stays[0].On is Spent.Lock or Spent.Neighbour ? MostInTheWay(link) ?? stays[0]
            : stays[0];
    }

    private static bool IsBlocked(Spell spell) => spell.What is Doing.Conflict or Doing.Conflicts or Doing.Gap;

    /// <summary>A link's wait by kind, the longest first. A spell names only the job whose run ended it, which decides its kind.</summary>
    private Stay[] Of(Link link)
    {
        Stay[] known =
        [
            .. from spell in WaitsIn(link)
            group spell by IsBlocked(spell) ? KindOf(link.Job, spell.Blocker)
            : spell.What == Doing.Core ? Spent.Core
            : Spent.Other into kind
            select new Stay(kind.Key, kind.Last().Blocker, kind.Sum(spell => spell.To - spell.From)),
        ];
        Stay rest = new(Spent.Untraced, -1, link.Wait - known.Sum(stay => stay.Ticks));
        return [.. known.Append(rest).Where(stay => stay.Ticks > 0).OrderByDescending(stay => stay.Ticks)];
    }

    private IEnumerable<Spell> WaitsIn(Link link) =>
        from spell in jobs.Contains(link.Job) ? spells[link.Job] : []
        where spell.What is not (Doing.Working or Doing.Passing) && spell.To > link.From && spell.From < link.To
        select spell with
        {
            From = Math.Max(spell.From, link.From),
            To = Math.Min(spell.To, link.To),
        };

    private Stay? MostInTheWay(Link link)
    {
        Spell[] blocked = [.. WaitsIn(link).Where(IsBlocked)];
        long[] ends = Array.ConvertAll(blocked, spell => spell.To);
        var overlaps = run.Workload.Graph.RivalsOf(link.Job).Distinct().ToDictionary(rival => rival, _ => 0L);
        foreach ((int job, long start, long end) in run.Schedule.Runs)
        {
            if (end > link.From && start < link.To && overlaps.ContainsKey(job))
            {
                int found = Array.BinarySearch(ends, start + 1);
                for (int i = found >= 0 ? found : ~found; i < blocked.Length && blocked[i].From < end; i++)
                {
                    overlaps[job] += Math.Min(end, blocked[i].To) - Math.Max(start, blocked[i].From);
                }
            }
        }

        (int longest, long ticks) = overlaps.MaxBy(overlap => overlap.Value);
        return ticks > 0 ? new Stay(KindOf(link.Job, longest), longest, ticks) : null;
    }

    private Spent KindOf(int job, int blocker) =>
        run.Workload.Graph.Locks?.NameBetween(job, blocker) is null ? Spent.Neighbour : Spent.Lock;
}
