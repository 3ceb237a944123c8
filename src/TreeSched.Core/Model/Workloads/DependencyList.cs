using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>Collects the ids that jobs come after.</summary>
internal sealed class DependencyList
{
    private readonly TextColumn wanted = new();
    private readonly List<int> owners = [];

    public void Add(int job, ReadOnlySpan<char> id)
    {
        if (owners.Count == Limits.MaxDependencies)
        {
            throw Broken(
                job,
                $"more than {Limits.MaxDependencies:N0} dependencies; join many through a delay of length 0"
            );
        }

        wanted.Add(id);
        owners.Add(job);
    }

    /// <summary>The jobs that each comes after, with repeats left out; null if there are none.</summary>
    /// <exception cref="WorkloadException">An id is unknown.</exception>
    public Groups<int>? Resolve(TextIndex ids)
    {
        if (owners.Count == 0)
        {
            return null;
        }

        int[] found = ids.IndicesOf(wanted);
        int[] starts = new int[ids.Texts.Count + 1];
        int[] lastOwners = new int[ids.Texts.Count];
        Array.Fill(lastOwners, -1);
        List<int> kept = new(found.Length);
        foreach (int entry in Groups.PositionsByKey(CollectionsMarshal.AsSpan(owners), ids.Texts.Count).Items)
        {
            (int job, int other) = (owners[entry], found[entry]);
            if (other < 0)
            {
                throw Broken(job, $"unknown job '{wanted[entry]}' in 'after'; add a job with that id, or correct it");
            }

            if (lastOwners[other] != job)
            {
                lastOwners[other] = job;
                kept.Add(other);
                starts[job + 1]++;
            }
        }

        Groups.Accumulate(starts);
        return new Groups<int>(starts, [.. kept]);
    }

    private static WorkloadException Broken(int job, string message) => new(WorkloadPart.Job, job, "after", message);
}
