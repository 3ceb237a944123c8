using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>Finds the few values that matter among OTLP's attributes and Jaeger's tags and processes.</summary>
internal static class SpanTags
{
    /// <summary>Reads a list of keys and values to its end, and gives the text of one.</summary>
    public static string? Find(ref LooseJson json, string wanted)
    {
        string? found = null;
        bool isList = json.Token == JsonTokenType.StartArray;
        while (isList && json.Read() && json.Token != JsonTokenType.EndArray)
        {
            (string tag, string? value, bool isObject) = ("", null, json.Token == JsonTokenType.StartObject);
            while (isObject && json.NextKey() is { } key)
            {
                // Other tags' values can be long, and most writers put the key first.
                value = key == "value" && (tag == wanted || tag.Length == 0) ? TextIn(ref json) : value;
                tag = key == "key" ? json.Scalar() : tag;
                json.Skip();
            }

            json.Skip();
            found = tag == wanted ? value : found;
        }

        json.Skip();
        return found;
    }

    /// <summary>Reads an OTLP resource or a Jaeger process to its end, and gives the name of its service.</summary>
    public static string? ServiceIn(ref LooseJson json)
    {
        (string? service, bool isObject) = (null, json.Token == JsonTokenType.StartObject);
        while (isObject && json.NextKey() is { } key)
        {
            service = key switch
            {
                "servicename" => TextIn(ref json),
                "attributes" => Find(ref json, "service.name"),
                _ => service,
            };
            json.Skip();
        }

        json.Skip();
        return service;
    }

    /// <summary>The same for Jaeger's processes, by their folded keys.</summary>
    public static Dictionary<string, string> ServicesIn(ref LooseJson json)
    {
        Dictionary<string, string> services = [];
        bool isObject = json.Token == JsonTokenType.StartObject;
        while (isObject && json.NextKey() is { } process)
        {
            if (ServiceIn(ref json) is { } service)
            {
                services[process] = service;
            }
        }

        json.Skip();
        return services;
    }

    /// <summary>A text, bare or in OTLP's wrapping.</summary>
    private static string? TextIn(ref LooseJson json)
    {
        (string? text, bool isObject) = (null, json.Token == JsonTokenType.StartObject);
        while (isObject && json.NextKey() is { } key)
        {
            text = key == "stringvalue" ? TextIn(ref json) : text;
            json.Skip();
        }

        return json.Token == JsonTokenType.String ? json.Label() : text;
    }
}
