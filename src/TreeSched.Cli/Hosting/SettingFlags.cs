using System.CommandLine;

namespace TreeSched.Cli;

/// <summary>The flags that override appsettings.json and the environment.</summary>
internal static class SettingFlags
{
    static SettingFlags() => LogLevel.Recursive = true;

    public static Option<bool> NoLocalSettings { get; } =
        new("--no-local-settings")
        {
            Description = "Ignore the working directory's appsettings.json",
            Recursive = true,
        };

    public static Option<string> LogLevel { get; } =
        Flag.Choice("--log-level", "How much to say on standard error", "debug", "information", "warning", "error");

    public static Option<string> Otlp { get; } =
        new("--otlp")
        {
            HelpName = "URL",
            Description = "Export traces, metrics and logs over OTLP [default: http://127.0.0.1:4317]",
            Arity = ArgumentArity.ZeroOrOne,
            Validators =
            {
                result =>
                {
                    if (result.Tokens is [{ } token] && ExportSettings.ParseEndpoint(token.Value) is null)
                    {
                        result.AddError(
                            $"--otlp takes a URL such as http://127.0.0.1:4317, not '{token.Value}'; without a URL, put it after INPUT"
                        );
                    }
                },
            },
        };

    public static Option<long?> MaxSpans { get; } =
        Flag.Number(
            "--max-spans",
            "N",
            "The most spans in a run's trace [default: 20000]",
            1,
            ExportSettings.MostSpans
        );

    public static Option<double?> TimeLimit { get; } =
        Flag.Number(
            "--time-limit",
            "SECONDS",
            "Make a search hand in what it has after this long",
            0,
            Settings.MostSeconds
        );

    public static Option<long?> Memory { get; } =
        Flag.Number(
            "--memory",
            "MEGABYTES",
            "The budget for a solver's tables and a policy's runs [default: 2048]",
            1,
            Settings.MostMegabytes
        );

    public static void AddTo(Command command) =>
        command.AddAll(TimeLimit, Memory, Otlp, MaxSpans, PluginFile.Option, NamedValues.External);

    /// <summary>Moves a bare --otlp behind the file that follows it, which the parser would take for its URL.</summary>
    public static string[] WithInputBeforeOtlp(string[] arguments)
    {
        int at = Array.IndexOf(arguments, Otlp.Name);
        return at >= 0 && arguments[(at + 1)..] is [string next, .. string[] rest] && (next == "-" || Path.Exists(next))
            ? [.. arguments[..at], next, Otlp.Name, .. rest]
            : arguments;
    }

    /// <summary>The settings that the given flags stand for.</summary>
    public static Dictionary<string, string?> Read(ParseResult arguments)
    {
        Dictionary<string, string?> values = [];
        void Take(string key, Option flag)
        {
            if (arguments.GetResult(flag) is { Tokens: [.., { } token] })
            {
                values[key] = token.Value;
            }
        }

        Take("Logging:Level", LogLevel);
        Take("Limits:TimeLimitSeconds", TimeLimit);
        Take("Limits:MemoryMegabytes", Memory);
        Take("Telemetry:Endpoint", Otlp);
        Take("Telemetry:MaxSpans", MaxSpans);
        if (arguments.GetResult(Otlp) is not null)
        {
            values["Telemetry:Enabled"] = "true";
        }

        return values;
    }
}
