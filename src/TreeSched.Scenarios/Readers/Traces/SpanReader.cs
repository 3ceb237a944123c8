using System.Text;
using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>Reads one span. OTLP and Jaeger differ in the keys for its name, its times and its parent.</summary>
internal static class SpanReader
{
    private const long Microsecond = 1000;

    public static void Read(ref LooseJson json, SpanForest forest)
    {
        (string trace, string id, string parentId, string name) = ("", "", "", "");
        (long? start, long? end, long? duration) = (null, null, null);
        List<(SpanKey Key, bool Follows)> references = [];
        (SpanSide side, string process, string? service) = (SpanSide.Neither, "", null);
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
                    duration = json.IsNegative() ? -1 : json.Nanoseconds("the duration", Microsecond);
                    break;
                case "kind":
                    side = SideOf(json.Scalar());
                    break;
                case "tags" when json.Token == JsonTokenType.StartArray:
                    side = SpanTags.Find(ref json, "span.kind") is { } kind ? SideOf(kind) : side;
                    break;
                case "processid":
                    process = LooseJson.Fold(Encoding.UTF8.GetBytes(json.Scalar()));
                    break;
                case "process":
                    service = SpanTags.ServiceIn(ref json);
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
        (SpanKey Key, bool Follows)[] named =
        [
            .. references
                .OrderBy(reference => reference.Follows)
                .Select(reference =>
                    reference.Key.Trace.Length > 0
                        ? reference
                        : reference with
                        {
                            Key = reference.Key with { Trace = trace },
                        }
                )
                .Where(parent => parent.Key.Unpadded.Id.Length > 0)
                .DistinctBy(parent => parent.Key),
        ];
        string own = new SpanKey(trace, id).Unpadded.Trace;
        (SpanKey Key, bool Follows)[] parents = Array.FindAll(named, parent =>
            own.Length == 0 || parent.Key.Unpadded.Trace == own
        );
        forest.ForeignReferences += named.Length - parents.Length;
        forest.FurtherReferences += Math.Max(0, parents.Length - 1);
        forest.Add(
            new TracedSpan(
                new SpanKey(trace, id),
                parents.Length == 0 ? null : parents[0].Key,
                name,
                start.Value,
                end ?? start + duration ?? -1
            )
            {
                Follows = parents is [(_, true), ..],
                Side = side,
            },
            process,
            service
        );
    }

    private static SpanSide SideOf(string kind) =>
        kind.ToUpperInvariant() switch
        {
            "2" or "SERVER" or "SPAN_KIND_SERVER" => SpanSide.Server,
            "3" or "CLIENT" or "SPAN_KIND_CLIENT" => SpanSide.Client,
            "4" or "PRODUCER" or "SPAN_KIND_PRODUCER" => SpanSide.Producer,
            _ => SpanSide.Neither,
        };

    private static string Id(ref LooseJson json) => SpanKey.Spelt(json.Text("an id").Trim());

    private static (SpanKey Key, bool Follows) Reference(ref LooseJson json)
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
