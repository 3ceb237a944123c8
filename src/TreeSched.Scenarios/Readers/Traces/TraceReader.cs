using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>Finds the lists of spans in OTLP or Jaeger JSON, however they are wrapped, and makes a job of each span.</summary>
internal static class TraceReader
{
    public static bool RecognisesOtlp(string head) => FormatOf(head) == InputFormat.Otlp;

    public static bool RecognisesJaeger(string head) => FormatOf(head) == InputFormat.Jaeger;

    public static Workload Read(TextInput text, Import import)
    {
        var json = new LooseJson(text, "export the trace again as OTLP or Jaeger JSON", manyDocuments: true);
        var forest = new SpanForest(text, import);
        int otherSignals = 0;
        while (json.Read())
        {
            Search(ref json, forest, ref otherSignals);
        }

        if (forest.Count == 0)
        {
            throw text.Error(
                otherSignals > 0
                    ? "there are logs or metrics here but no spans; export traces too"
                    : "there are no spans here; export at least one trace as OTLP or Jaeger JSON"
            );
        }

        import.NoteCount(otherSignals, "record", "skipped {0} of logs, metrics or profiles");
        return forest.ToWorkload();
    }

    /// <summary>The first key that only one of the formats has decides. No scenario has any of them.</summary>
    private static InputFormat? FormatOf(string head)
    {
        List<string> keys = LooseJson.KeysIn(head).ConvertAll(key => key.Name);
        return keys.Find(key => IsOtlpWrapper(key) || IsOtherSignal(key) || key == "spans") switch
        {
            "spans" => InputFormat.Jaeger,
            not null => InputFormat.Otlp,

            // Jaeger's answer to a search that found nothing has no other mark.
            null => keys is ["data", ..] ? InputFormat.Jaeger : null,
        };
    }

    private static bool IsOtlpWrapper(string key) =>
        key is "resourcespans" or "scopespans" or "instrumentationlibraryspans" or "batches";

    private static bool IsOtherSignal(string key) => key is "resourcelogs" or "resourcemetrics" or "resourceprofiles";

    /// <summary>Reads the current value to its end. The JSON's nesting limit bounds the recursion.</summary>
    private static void Search(ref LooseJson json, SpanForest forest, ref int otherSignals)
    {
        if (json.Token == JsonTokenType.StartArray)
        {
            while (json.Read() && json.Token != JsonTokenType.EndArray)
            {
                Search(ref json, forest, ref otherSignals);
            }

            return;
        }

        // A service may be named before or after its spans.
        (int firstSpan, bool isObject) = (forest.Count, json.Token == JsonTokenType.StartObject);
        (string? service, Dictionary<string, string>? processes) = (null, null);
        while (isObject && json.NextKey() is { } key)
        {
            if (key == "spans")
            {
                for (bool first = true; json.NextItem(key, first); first = false)
                {
                    SpanReader.Read(ref json, forest);
                }
            }
            else if (key is "resource" or "process")
            {
                service = SpanTags.ServiceIn(ref json);
            }
            else if (key == "processes")
            {
                processes = SpanTags.ServicesIn(ref json);
            }
            else if (IsOtlpWrapper(key) || key is "data" or "result" or "trace" or "traces")
            {
                Search(ref json, forest, ref otherSignals);
            }
            else
            {
                otherSignals += IsOtherSignal(key) ? 1 : 0;
                json.Skip();
            }
        }

        if (service is not null || processes is not null)
        {
            forest.NameServices(firstSpan, process => processes?.GetValueOrDefault(process) ?? service);
        }
    }
}
