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
    private readonly List<(string Process, string? Name)> services = [];
    private int repeats;

    public int Count => spans.Count;

    /// <summary>References besides the one that gave a span its parent.</summary>
    public long FurtherReferences { get; set; }

    /// <summary>References to spans of other traces.</summary>
    public long ForeignReferences { get; set; }

    /// <param name="span">The span.</param>
    /// <param name="process">Jaeger's key for its service, if it has one.</param>
    /// <param name="service">The name of its service, if the span itself gives it.</param>
    public void Add(TracedSpan span, string process, string? service)
    {
        SpanKey key = span.Key.Unpadded;
        if (
            positions.TryAdd(key, spans.Count)
            || (spans[positions[key]] with { Key = span.Key } != span && namesakes.Add(span))
        )
        {
            spans.Add(span);
            services.Add((process, service));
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

    /// <summary>Names the service of each span from a position on that has none, by its process.</summary>
    public void NameServices(int first, Func<string, string?> nameOf)
    {
        for (int span = first; span < spans.Count; span++)
        {
            services[span] = services[span] with { Name = services[span].Name ?? nameOf(services[span].Process) };
        }
    }

    public Workload ToWorkload()
    {
        CheckServices();
        int[] parents = Parents();
        bool hasDates = spans.Exists(span => span.Start > LongAgo);
        int[] kept = [.. Enumerable.Range(0, spans.Count).Where(span => !hasDates || spans[span].Start > 0)];
        List<Lifetime> lifetimes = new(kept.Length);
        Dictionary<string, int> uses = [];
        Dictionary<string, string> traces = [];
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
            traces.TryAdd(key.Unpadded.Trace, key.Trace);
            int use = ++CollectionsMarshal.GetValueRefOrAddDefault(uses, key.Id, out _);
            lifetimes.Add(
                new Lifetime(
                    use == 1 ? key.Id : $"{key.Id}#{use}",
                    name,
                    Math.Max(-1, place),
                    start,
                    Math.Max(start, end)
                )
                {
                    Trace = key.Trace.Length == 0 ? null : traces[key.Unpadded.Trace],
                    Service = services[span].Name,
                    OnlyFollows = spans[span].Follows,
                    IsRemote =
                        spans[span].Side is SpanSide.Client or SpanSide.Producer
                        || (import.Options.Service is { } local && services[span].Name != local),
                }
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
            return Recording.ToWorkload(lifetimes, "spans", import);
        }
        catch (WorkloadException broken)
        {
            throw new InputException($"{text.Label}: span {Excerpt.Quote(lifetimes[broken.Index].Id)}", broken.Message);
        }
    }

    private void CheckServices()
    {
        const int MostNamed = 8;
        import.Findings.HasServices = true;
        string[] names =
        [
            .. services.Select(service => service.Name).OfType<string>().Distinct().Order(StringComparer.Ordinal),
        ];
        string listed = string.Join(", ", names.Take(MostNamed)) + (names.Length > MostNamed ? " and others" : "");
        if (import.Options.Service is { } local && !names.Contains(local))
        {
            string fix =
                names.Length == 0 ? "these spans name none, so leave it out"
                : Spelling.Nearest(local, names) is { } near ? $"did you mean {Excerpt.Quote(near)}?"
                : $"choose from {listed}";
            throw text.Error($"no span is of the service {Excerpt.Quote(local)}; {fix}");
        }

        if (import.Options is { Dependencies: true, Service: null } && names.Length > 1)
        {
            import.Note(
                $"{names.Length:N0} services share the cores here; --service NAME makes all others' time a delay: {listed}"
            );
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
