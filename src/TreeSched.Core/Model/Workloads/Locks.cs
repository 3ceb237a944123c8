using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>The named resources that jobs hold while they run. All users of one lock conflict.</summary>
internal sealed class Locks
{
    private readonly TextIndex names = new();
    private readonly List<List<int>> users = [];

    // The locks that are held, job by job, and where each job's end. Jobs after the last that holds one are left out.
    private readonly List<int> held = [];
    private readonly List<int> ends = [];
    private long pairs;

    public bool IsEmpty => held.Count == 0;

    /// <summary>Notes that a job holds a lock. Jobs must come in order.</summary>
    /// <exception cref="WorkloadException">The name is no word, or the locks make too many conflicts.</exception>
    public void Add(int job, ReadOnlySpan<char> name)
    {
        JobRules.CheckLockName(job, name);
        if (names.TryAdd(name))
        {
            users.Add([]);
        }

        int number = names.IndexOf(name);
        if (users[number] is [.., int last] && last == job)
        {
            return;
        }

        if ((pairs += users[number].Count) > Limits.MaxLockConflicts)
        {
            throw new WorkloadException(
                WorkloadPart.Job,
                job,
                "locks",
                $"at user {users[number].Count + 1:N0} of '{name}', the locks put over {Limits.MaxLockConflicts:N0} pairs of jobs in conflict, which is the limit; split the lock or the workload"
            );
        }

        users[number].Add(job);
        ends.AddRange(Enumerable.Repeat(held.Count, job + 1 - ends.Count));
        held.Add(number);
        ends[job]++;
    }

    public string[] NamesOf(int job) => [.. Of(job).ToArray().Select(number => names.Texts[number].ToString())];

    /// <summary>The name of a lock that both jobs hold, or null.</summary>
    public string? Between(int first, int second) =>
        Of(first).IndexOfAny(Of(second)) is >= 0 and int place ? names.Texts[Of(first)[place]].ToString() : null;

    /// <summary>A conflict for each pair of a lock's users.</summary>
    public IEnumerable<Conflict> Conflicts() =>
        users.SelectMany(jobs =>
            jobs.SelectMany((job, earlier) => jobs.Take(earlier).Select(other => new Conflict(other, job)))
        );

    private ReadOnlySpan<int> Of(int job) =>
        job < ends.Count ? CollectionsMarshal.AsSpan(held)[(job == 0 ? 0 : ends[job - 1])..ends[job]] : [];
}
