using System.Runtime.InteropServices;

namespace TreeSched.Scenarios;

/// <summary>Collects spans in any order, merges exact repeats, and joins each to its parent.</summary>
internal sealed class SpanForest(TextInput text, Import import)
{
    // Nanoseconds since 1970 pass this in 1973, and no clock that counts from a trace's start does.
    private const long LongAgo = 100_000_000_000_000_000;

    private readonly List<TracedSpan> spans = [];
    private readonly Dictionary<SpanKey, int> positions = [];
    private readonly HashSet<TracedSpan> namesakes = [];
    private int repeats;

    public int Count => spans.Count;

    /// <summary>References besides the one that gave a span its parent.</summary>
    public long FurtherReferences { get; set; }

    /// <summary>References to spans of other traces.</summary>
    public long ForeignReferences { get; set; }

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
        int[] parents = Parents();
        bool hasDates = spans.Exists(span => span.Start > LongAgo);
        int[] kept = [.. Enumerable.Range(0, spans.Count).Where(span => !hasDates || spans[span].Start > 0)];
        List<Lifetime> lifetimes = new(kept.Length);
        Dictionary<string, int> uses = [];
        foreach (int span in kept)
        {
            // The children of a span that is skipped go to its parent.
            (int parent, int place) = (parents[span], -1);
            for (
                int steps = 0;
                parent >= 0 && (place = Array.BinarySearch(kept, parent)) < 0 && steps < spans.Count - kept.Length;
                steps++
            )
            {
                parent = parents[parent];
            }

            (SpanKey key, _, string name, long start, long end) = spans[span];
            int use = ++CollectionsMarshal.GetValueRefOrAddDefault(uses, key.Id, out _);
            lifetimes.Add(
                new Lifetime(
                    use == 1 ? key.Id : $"{key.Id}#{use}",
                    name,
                    Math.Max(-1, place),
                    start,
                    Math.Max(start, end)
                )
            );
        }

        string firstUnset = hasDates && spans.Find(span => span.Start == 0).Key.Id is { } id ? Excerpt.Quote(id) : "";
        import.NoteCount(
            spans.Count - kept.Length,
            "span",
            $"skipped {{0}} whose start is 0, which means unset; the first is {firstUnset}"
        );
        import.NoteCount(ForeignReferences, "reference", "skipped {0} into another trace; a parent is in the same one");
        import.NoteCount(repeats, "repeated span", "merged {0}");
        import.NoteCount(
            kept.Length - uses.Count,
            "span",
            "gave an id ending in #2 or higher to {0} whose id had been used before"
        );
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

    /// <summary>Each span's parent, or −1. Where a client and a server share an id, the server is the client's child and has the children.</summary>
    private int[] Parents()
    {
        Dictionary<int, int> clientOf = [];
        for (int span = 0; span < spans.Count; span++)
        {
            int first = positions[spans[span].Key.Unpadded];
            if (
                (spans[first].Side, spans[span].Side)
                is
                    (SpanSide.Client, SpanSide.Server)
                    or
                    (SpanSide.Server, SpanSide.Client)
            )
            {
                (int client, int server) = spans[span].Side == SpanSide.Server ? (first, span) : (span, first);
                (clientOf[server], positions[spans[span].Key.Unpadded]) = (client, server);
            }
        }

        int[] parents =
        [
            .. spans.Select(
                (span, place) =>
                    clientOf.TryGetValue(place, out int client) ? client
                    : span.Parent is { } wanted ? positions.GetValueOrDefault(wanted.Unpadded, -1)
                    : -1
            ),
        ];
        import.NoteCount(clientOf.Count, "server span", "put {0} under the client span with the same id");
        import.NoteCount(
            spans.Where((span, place) => span.Parent is not null && parents[place] < 0).Count(),
            "span",
            "made a root of {0} whose parent is not in the file"
        );
        import.NoteCount(
            CutLoops(parents),
            "span",
            "made a root of {0} that is its own parent, or follows from its own descendant"
        );
        return parents;
    }

    /// <summary>Cuts each loop of one span, and each loop at a span that only follows. Any other loop is a fault.</summary>
    private int CutLoops(int[] parents)
    {
        (int[] walkOf, int cuts) = (new int[parents.Length], 0);
        for (int first = 0; first < parents.Length; first++)
        {
            int span = first;
            for (; span >= 0 && walkOf[span] == 0; span = parents[span])
            {
                walkOf[span] = first + 1;
            }

            for (
                int met = span, steps = 0;
                met >= 0 && walkOf[met] == first + 1 && (steps == 0 || met != span);
                met = parents[met], steps++
            )
            {
                if (spans[met].Follows || parents[met] == met)
                {
                    (parents[met], cuts) = (-1, cuts + 1);
                }
            }
        }

        return cuts;
    }
}
