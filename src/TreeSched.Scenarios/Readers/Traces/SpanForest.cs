using System.Runtime.InteropServices;

namespace TreeSched.Scenarios;

/// <summary>Collects spans in any order, merges exact repeats, and joins each to its parent.</summary>
internal sealed class SpanForest(TextInput text, Import import)
{
    private readonly List<TracedSpan> spans = [];
    private readonly Dictionary<SpanKey, int> positions = [];
    private readonly HashSet<TracedSpan> namesakes = [];
    private int repeats;

    public int Count => spans.Count;

    /// <summary>References besides the one that gave a span its parent.</summary>
    public long FurtherReferences { get; set; }

    public void Add(TracedSpan span)
    {
        SpanKey key = span.Key.Unpadded;
        if (
            positions.TryAdd(key, spans.Count)
            || (spans[positions[key]] with { Key = span.Key } != span && namesakes.Add(span))
        )
        {
            spans.Add(span);
        }
        else
        {
            repeats++;
        }

        if (spans.Count > Limits.MaxJobs)
        {
            throw text.Error($"there are more than {Limits.MaxJobs:N0} spans; split the file");
        }
    }

    public Workload ToWorkload()
    {
        List<Lifetime> lifetimes = new(spans.Count);
        Dictionary<string, int> uses = [];
        int orphans = 0;
        foreach ((SpanKey key, SpanKey? wanted, string name, long start, long end) in spans)
        {
            int use = ++CollectionsMarshal.GetValueRefOrAddDefault(uses, key.Id, out _);
            int parent = wanted is null ? -1 : positions.GetValueOrDefault(wanted.Value.Unpadded, -1);
            orphans += wanted is not null && parent < 0 ? 1 : 0;
            lifetimes.Add(
                new Lifetime(use == 1 ? key.Id : $"{key.Id}#{use}", name, parent, start, Math.Max(start, end))
            );
        }

        import.NoteCount(repeats, "repeated span", "merged {0}");
        import.NoteCount(
            spans.Count - uses.Count,
            "span",
            "gave an id ending in #2 or higher to {0} whose id had been used before"
        );
        import.NoteCount(orphans, "span", "made a root of {0} whose parent is not in the file");
        import.NoteCount(
            spans.Count(span => span.End < span.Start),
            "span",
            "gave no time to {0} whose end is missing or before the start"
        );
        import.NoteCount(FurtherReferences, "further reference", "skipped {0}; a span keeps one parent");
        try
        {
            return Recording.ToWorkload(lifetimes, import);
        }
        catch (WorkloadException broken)
        {
            throw new InputException($"{text.Label}: span {Excerpt.Quote(lifetimes[broken.Index].Id)}", broken.Message);
        }
    }
}
