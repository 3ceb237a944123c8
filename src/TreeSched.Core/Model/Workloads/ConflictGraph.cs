namespace TreeSched.Core;

/// <summary>Which jobs may not run together: every job and its parent, and the extra conflicts.</summary>
public sealed class ConflictGraph
{
    private readonly int[] parents;
    private readonly long[] parentGaps;
    private readonly Conflict[] extras;
    private readonly Lazy<Adjacency> adjacency;
    private readonly Lazy<Forest> spanningForest;
    private readonly Lazy<Groups<Conflict>> ownedExtras;

    /// <summary>Takes over the arrays. Parents must not loop; extras may repeat each other or a parent's conflict.</summary>
    internal ConflictGraph(int[] parents, long[]? parentGaps = null, Conflict[]? extras = null)
    {
        this.parents = parents;
        this.parentGaps = parentGaps ?? new long[parents.Length];
        this.extras = MergeRepeats(extras ?? []);
        Count = parents.Length - parents.AsSpan().Count(-1) + this.extras.Length;
        HasGaps = ParentGaps.ContainsAnyExcept(0) || Array.Exists(this.extras, extra => extra.Gap > 0);
        adjacency = new(() => new Adjacency(this));
        spanningForest = new(() =>
            this.extras.Length == 0 ? Forest.FromParents(parents, this.parentGaps) : Forest.Spanning(this)
        );
        ownedExtras = new(AssignExtras);
    }

    /// <summary>The number of conflicts.</summary>
    public int Count { get; }

    /// <summary>Whether any conflict has a gap.</summary>
    public bool HasGaps { get; }

    /// <summary>Whether the conflicts close no cycle.</summary>
    public bool IsForest => extras.Length == 0 || Count == parents.Length - SpanningForest.RootCount;

    /// <summary>Each job's parent, or −1.</summary>
    public ReadOnlySpan<int> Parents => parents;

    /// <summary>The gap between each job and its parent.</summary>
    public ReadOnlySpan<long> ParentGaps => parentGaps;

    /// <summary>The conflicts that are not between a job and its parent, each once.</summary>
    public ReadOnlySpan<Conflict> Extras => extras;

    internal Adjacency Adjacency => adjacency.Value;

    /// <summary>A breadth-first forest over all jobs. It holds every conflict when <see cref="IsForest"/>.</summary>
    internal Forest SpanningForest => spanningForest.Value;

    /// <summary>The forest of the parents alone.</summary>
    internal Forest ParentForest => extras.Length == 0 ? SpanningForest : Forest.FromParents(parents, parentGaps);

    /// <summary>Every conflict once: those with a parent first, by child, then the extras.</summary>
    public IEnumerable<Conflict> All()
    {
        for (int job = 0; job < parents.Length; job++)
        {
            if (parents[job] >= 0)
            {
                yield return new Conflict(parents[job], job, parentGaps[job]);
            }
        }

        foreach (Conflict extra in extras)
        {
            yield return extra;
        }
    }

    /// <summary>The jobs that conflict with this one.</summary>
    public ReadOnlySpan<int> NeighboursOf(int job) => Adjacency.NeighboursOf(job);

    /// <summary>The gaps to the jobs of <see cref="NeighboursOf"/>, in the same order.</summary>
    public ReadOnlySpan<long> GapsOf(int job) => Adjacency.GapsOf(job);

    /// <summary>
    /// The extra conflicts that a job looks after, with the job as <see cref="Conflict.First"/>. Each belongs to its
    /// end with fewer extras, as a parent's conflict belongs to the child, so that a hub looks after few.
    /// </summary>
    internal ReadOnlySpan<Conflict> ExtrasOwnedBy(int job) => extras.Length == 0 ? [] : ownedExtras.Value[job];

    private Groups<Conflict> AssignExtras()
    {
        int[] degree = new int[parents.Length];
        foreach ((int first, int second, _) in extras)
        {
            degree[first]++;
            degree[second]++;
        }

        Conflict[] owned = Array.ConvertAll(extras, extra =>
            degree[extra.First] <= degree[extra.Second] ? extra : new Conflict(extra.Second, extra.First, extra.Gap)
        );
        return Groups.ByKey<Conflict>(owned, parents.Length, extra => extra.First);
    }

    private Conflict[] MergeRepeats(Conflict[] given)
    {
        List<Conflict> kept = [];
        Dictionary<(int, int), int> places = [];
        foreach (Conflict conflict in given)
        {
            (int first, int second, long gap) = conflict;
            (int, int) pair = (Math.Min(first, second), Math.Max(first, second));
            if (parents[first] == second || parents[second] == first)
            {
                int child = parents[first] == second ? first : second;
                parentGaps[child] = Math.Max(parentGaps[child], gap);
            }
            else if (places.TryAdd(pair, kept.Count))
            {
                kept.Add(conflict);
            }
            else if (gap > kept[places[pair]].Gap)
            {
                kept[places[pair]] = conflict;
            }
        }

        return [.. kept];
    }
}
