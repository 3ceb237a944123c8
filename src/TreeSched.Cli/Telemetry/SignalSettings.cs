namespace TreeSched.Cli;

/// <summary>Reads where one signal goes. Of a general setting and the signal's own, the higher layer counts, and then its own.</summary>
internal sealed class SignalSettings(string signal, SettingReader reader)
{
    /// <summary>The destination, or null if the signal is off.</summary>
    public Destination? Read()
    {
        string key = Key("Endpoint");
        bool isNamed = reader.Text(key) is not null;
        if (
            (!isNamed && reader.Choice("Telemetry:Enabled", "true", "false") != "true")
            || reader.Text($"Telemetry:{signal}:Exporter")?.Contains("otlp", StringComparison.OrdinalIgnoreCase)
                == false
        )
        {
            return null;
        }

        Uri? endpoint = reader.Parsed(key, "an address such as http://127.0.0.1:4317", text =>
            ExportSettings.ParseEndpoint(text) ?? WithScheme(key, text)
        );
        if (isNamed && endpoint is null)
        {
            return null;
        }

        bool overHttp = IsOverHttp() ?? endpoint is { Port: ExportSettings.HttpPort } or { AbsolutePath.Length: > 1 };
        endpoint ??= new Uri($"http://127.0.0.1:{(overHttp ? ExportSettings.HttpPort : ExportSettings.GrpcPort)}");
        string name = signal.ToLowerInvariant();
        if (overHttp && key == "Telemetry:Endpoint")
        {
            endpoint = new UriBuilder(endpoint) { Path = $"{endpoint.AbsolutePath.TrimEnd('/')}/v1/{name}" }.Uri;
        }

        return new Destination(
            name,
            endpoint,
            overHttp,
            Headers(isNamed && reader.LayerOf(key) == SettingLayer.WorkingDirectory),
            Timeout(),
            reader.Choice(Key("Compression"), "gzip", "none") == "gzip"
        );
    }

    private string Key(string name)
    {
        (string general, string own) = ($"Telemetry:{name}", $"Telemetry:{signal}:{name}");
        return
            reader.Text(own) is not null
            && (reader.Text(general) is null || reader.LayerOf(own) >= reader.LayerOf(general))
            ? own
            : general;
    }

    /// <summary>HOST:PORT, which is secure unless it is this machine or the settings say otherwise.</summary>
    private Uri? WithScheme(string key, string text)
    {
        if (
            ExportSettings.ParseEndpoint($"http://{text}") is not { } plain
            || !text.Contains($":{plain.Port}", StringComparison.Ordinal)
        )
        {
            return null;
        }

        string scheme =
            plain.IsLoopback || reader.Choice(Key("Insecure"), "true", "false") == "true" ? "http" : "https";
        reader.Warn(key, $"has no scheme, so {scheme}:// is assumed");
        return new Uri($"{scheme}://{text}");
    }

    private bool? IsOverHttp()
    {
        string key = Key("Protocol");
        if ("http/json".Equals(reader.Text(key), StringComparison.OrdinalIgnoreCase))
        {
            reader.Warn(
                key,
                "is http/json, which is not supported; http/protobuf is sent, which collectors take at the same address"
            );
            return true;
        }

        return reader.Choice(key, "grpc", "http/protobuf") is { } protocol ? protocol != "grpc" : null;
    }

    private TimeSpan? Timeout()
    {
        string key = Key("TimeoutMilliseconds");
        double? milliseconds = reader.Number(key, 0, int.MaxValue);
        if (milliseconds == 0)
        {
            reader.Warn(
                key,
                "is 0, which means no limit: an endpoint that never answers holds the command until Ctrl+C"
            );
            return null;
        }

        return milliseconds is { } given ? TimeSpan.FromMilliseconds(given) : Destination.UsualTimeout;
    }

    /// <summary>Messages leave the text out, since headers hold keys.</summary>
    private List<(string, string)> Headers(bool onlyTheFolderNamesTheEndpoint)
    {
        string key = Key("Headers");
        string[] pairs = reader
            .Text(key)
            ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ?? [];
        if (pairs.Length > 0 && onlyTheFolderNamesTheEndpoint && reader.LayerOf(key) != SettingLayer.WorkingDirectory)
        {
            reader.Warn(
                key,
                "is not sent to an endpoint that only this folder's appsettings.json names; to send it, give the endpoint with --otlp"
            );
            return [];
        }

        List<(string, string)> headers = [];
        using HttpRequestMessage trial = new();
        foreach ((int index, string pair) in pairs.Index())
        {
            if (
                Array.ConvertAll(pair.Split('=', 2, StringSplitOptions.TrimEntries), Uri.UnescapeDataString)
                    is [string name, string value]
                && value.All(letter => letter is >= ' ' and <= '~')
                && trial.Headers.TryAddWithoutValidation(name, value)
            )
            {
                headers.Add((name, value));
            }
            else
            {
                reader.Refuse(
                    key,
                    $"has an entry, number {index + 1}, that cannot be sent as a header",
                    "name=value,name=value in ASCII"
                );
            }
        }

        return headers;
    }
}
