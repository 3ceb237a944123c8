namespace TreeSched.Core;

/// <summary>
/// The named resources that jobs hold while they run. All users of one lock conflict, but it is kept as one resource and
/// not as their pairs. A lock is a number, given in the order in which jobs first named them.
/// </summary>
internal sealed class Locks
{
    /// <summary>So many pairs can be listed and proven with in a moment.</summary>
    public const int FewPairs = 50_000;

    private readonly TextColumn names;
    private readonly Groups<int> named;
    private readonly Groups<int> users;
    private readonly Groups<int> shared;

    /// <param name="names">Each lock's name.</param>
    /// <param name="named">Each job's locks, as it names them.</param>
    /// <param name="mostPairs">The most pairs that anybody may list.</param>
    public Locks(TextColumn names, Groups<int> named, long mostPairs = Limits.MaxLockConflicts)
    {
        (this.names, this.named, MostPairs) = (names, named, mostPairs);
        users = Groups.Inverse(named, names.Count);
        shared = Groups.Inverse(Groups.Of(Count, held => users[held].Length > 1 ? users[held] : []), named.Count);
        Pairs = Enumerable.Range(0, Count).Sum(PairsOf);
    }

    public int Count => users.Count;

    /// <summary>The pairs of users over all locks. Two jobs count once for each lock that they share.</summary>
    public long Pairs { get; }

    /// <summary>The locks are crowded if they have more <see cref="Pairs"/> than this.</summary>
    public long MostPairs { get; }

    /// <summary>The job's locks that another job holds too, by rising number.</summary>
    public ReadOnlySpan<int> SharedBy(int job) => shared[job];

    /// <summary>The jobs that hold a lock, in file order.</summary>
    public ReadOnlySpan<int> UsersOf(int held) => users[held];

    public string NameOf(int held) => names[held].ToString();

    public string[] NamesOf(int job) => [.. named[job].ToArray().Select(NameOf)];

    /// <summary>The lowest lock that two jobs share, or −1.</summary>
    public int FirstBetween(int first, int second) =>
        SharedBy(first).IndexOfAny(SharedBy(second)) is >= 0 and int place ? SharedBy(first)[place] : -1;

    /// <summary>The name of a lock that two jobs share, or null.</summary>
    public string? NameBetween(int first, int second) =>
        FirstBetween(first, second) is >= 0 and int held ? NameOf(held) : null;

    /// <summary>How many other jobs share a lock with this one. Each counts at the lowest that they share.</summary>
    public int SharersOf(int job)
    {
        int count = SharedBy(job) is [int lowest, ..] ? users[lowest].Length - 1 : 0;
        for (int place = 1; place < SharedBy(job).Length; place++)
        {
            foreach (int other in users[SharedBy(job)[place]])
            {
                count += SharedBy(job)[..place].ContainsAny(SharedBy(other)) ? 0 : 1;
            }
        }

        return count;
    }

    /// <summary>Each pair of jobs that share a lock, once.</summary>
    public IEnumerable<Conflict> Conflicts()
    {
        for (int held = 0; held < Count; held++)
        {
            int[] jobs = users[held].ToArray();
            for (int later = 1; later < jobs.Length; later++)
            {
                for (int earlier = 0; earlier < later; earlier++)
                {
                    if (FirstBetween(jobs[earlier], jobs[later]) == held)
                    {
                        yield return new Conflict(jobs[earlier], jobs[later]);
                    }
                }
            }
        }
    }

    /// <summary>The number of <see cref="Conflicts"/>, found without listing them.</summary>
    public long CountConflicts() =>
        Enumerable.Range(0, Count).Sum(held => PairsOf(held) - SharingAfter(held, users[held].ToArray()));

    /// <summary>The locks of the given jobs, which are numbered afresh in that order.</summary>
    public Locks Of(int[] jobs) => new(names, Groups.Of(jobs.Length, place => named[jobs[place]]), MostPairs);

    public Locks Within(long mostPairs) => new(names, named, mostPairs);

    /// <summary>The largest locks, as few as leave the others not crowded.</summary>
    public List<int> Largest()
    {
        List<int> largest = [];
        long pairs = Pairs;
        foreach (int held in Enumerable.Range(0, Count).OrderByDescending(PairsOf).TakeWhile(_ => pairs > MostPairs))
        {
            largest.Add(held);
            pairs -= PairsOf(held);
        }

        return largest;
    }

    public Locks WithoutLargest()
    {
        HashSet<int> dropped = [.. Largest()];
        int[] KeptBy(int job) => Array.FindAll(named[job].ToArray(), held => !dropped.Contains(held));
        return new(names, Groups.Of<int>(named.Count, job => KeptBy(job)), MostPairs);
    }

    private long PairsOf(int held) => PairsAmong(users[held].Length);

    private static long PairsAmong(int count) => (long)count * (count - 1) / 2;

    /// <summary>How many pairs of these jobs share a lock above the given one. A pair counts at the highest that it shares.</summary>
    private long SharingAfter(int held, int[] jobs)
    {
        ReadOnlySpan<int> LaterOf(int job) => SharedBy(job)[(SharedBy(job).BinarySearch(held) + 1)..];
        long entries = jobs.Length < 2 ? 0 : jobs.Sum(job => (long)LaterOf(job).Length);
        if (entries < 2)
        {
            return 0;
        }

        // Jobs with k locks each can take 2^k steps below, so a few with many are compared one by one.
        if (entries / jobs.Length > int.Log2(jobs.Length))
        {
            return jobs.Index()
                .Sum(one => jobs.Take(one.Index).LongCount(other => LaterOf(one.Item).ContainsAny(LaterOf(other))));
        }

        ILookup<int, int> byLock = jobs.SelectMany(job => LaterOf(job).ToArray(), (job, later) => (job, later))
            .ToLookup(entry => entry.later, entry => entry.job);
        return byLock.Any(sharers => sharers.Count() == jobs.Length)
            ? PairsAmong(jobs.Length)
            : byLock.Sum(sharers => PairsAmong(sharers.Count()) - SharingAfter(sharers.Key, [.. sharers]));
    }
}
