namespace TreeSched.Scenarios;

/// <summary>Finds a workload's jobs by the ids in a table.</summary>
internal sealed class JobLookup
{
    private readonly TextIndex ids = new();
    private readonly string name;

    public JobLookup(Workload workload)
    {
        name = workload.Name;
        for (int job = 0; job < workload.Count; job++)
        {
            ids.TryAdd(workload.Columns.Ids is { } known ? known[job] : workload.IdOf(job));
        }
    }

    /// <summary>Whether the id looks like "12.0", which is how data frames write whole numbers in a column with blanks.</summary>
    public static bool HasZeroFraction(ReadOnlySpan<char> id) =>
        id is [_, .., '.' or ',', '0'] && !id[..^2].ContainsAnyExceptInRange('0', '9');

    /// <summary>The job with exactly this id; failing that, job 12 for "12.0"; or −1.</summary>
    public int IndexOf(ReadOnlySpan<char> id)
    {
        int job = ids.IndexOf(id);
        return job < 0 && HasZeroFraction(id) ? ids.IndexOf(id[..^2]) : job;
    }

    /// <summary>The error for a cell in which <see cref="IndexOf"/> finds nothing.</summary>
    public string Unknown(string noun, ReadOnlySpan<char> id) =>
        $"unknown {noun} {Excerpt.Quote(id)}; use the ids of the workload {Excerpt.Quote(name)}";
}
