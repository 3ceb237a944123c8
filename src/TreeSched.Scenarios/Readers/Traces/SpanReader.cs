namespace TreeSched.Scenarios;

/// <summary>Reads one span. OTLP and Jaeger differ in the keys for its name, its times and its parent.</summary>
internal static class SpanReader
{
    private const long Microsecond = 1000;

    public static void Read(ref TraceJson json, SpanForest forest)
    {
        (string trace, string id, string parentId, string name) = ("", "", "", "");
        (long? start, long? end, long? duration) = (null, null, null);
        List<(SpanKey Key, bool Follows)> references = [];
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "traceid":
                    trace = Id(ref json);
                    break;
                case "spanid":
                    id = Id(ref json);
                    break;
                case "parentspanid":
                    parentId = Id(ref json);
                    break;
                case "name" or "operationname":
                    name = json.Text("the span's name").Trim();
                    break;
                case "starttimeunixnano" or "starttime":
                    start = json.Nanoseconds("the start time", key == "starttime" ? Microsecond : 1);
                    break;
                case "endtimeunixnano":
                    end = json.Nanoseconds("the end time", 1);
                    break;
                case "duration":
                    duration = json.Nanoseconds("the duration", Microsecond);
                    break;
                case "references":
                    for (bool first = true; json.NextItem(key, first); first = false)
                    {
                        references.Add(Reference(ref json));
                    }

                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        if (id.Length == 0 || start is null)
        {
            throw json.Error(
                id.Length == 0
                    ? "the span that ends here has no id; give it a spanId (OTLP) or spanID (Jaeger)"
                    : $"span {Excerpt.Quote(id)} has no start; give it a startTimeUnixNano (OTLP) or startTime (Jaeger)"
            );
        }

        references.Insert(0, (new SpanKey(trace, parentId), false));
        SpanKey[] parents =
        [
            .. references
                .OrderBy(reference => reference.Follows)
                .Select(reference =>
                    reference.Key.Trace.Length > 0 ? reference.Key : reference.Key with { Trace = trace }
                )
                .Where(parent => parent.Unpadded.Id.Length > 0)
                .Distinct(),
        ];
        forest.FurtherReferences += Math.Max(0, parents.Length - 1);
        forest.Add(
            new TracedSpan(
                new SpanKey(trace, id),
                parents.Length == 0 ? null : parents[0],
                name,
                start.Value,
                end ?? start + duration ?? -1
            )
        );
    }

    private static string Id(ref TraceJson json) => SpanKey.Spelt(json.Text("an id").Trim());

    private static (SpanKey Key, bool Follows) Reference(ref TraceJson json)
    {
        (string trace, string id, bool follows) = ("", "", false);
        while (json.NextKey() is { } key)
        {
            trace = key == "traceid" ? Id(ref json) : trace;
            id = key == "spanid" ? Id(ref json) : id;
            follows |=
                key == "reftype" && json.Text("refType").Equals("FOLLOWS_FROM", StringComparison.OrdinalIgnoreCase);
            json.Skip();
        }

        return (new SpanKey(trace, id), follows);
    }
}
