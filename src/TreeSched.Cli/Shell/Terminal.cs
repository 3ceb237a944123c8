using Spectre.Console;

namespace TreeSched.Cli;

/// <summary>The standard streams: results go to standard output, and all else to standard error.</summary>
internal static class Terminal
{
    private const int PipeWidth = 200;
    private const int LeastWidth = 20;

    private static bool NoColor => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static Stream OutputStream() => Console.OpenStandardOutput();

    /// <summary>Standard output for tables. In a pipe or under NO_COLOR it carries no escape codes, and a pipe is as wide as COLUMNS says.</summary>
    public static IAnsiConsole Output()
    {
        IAnsiConsole console = Over(
            Console.Out,
            Console.IsOutputRedirected || NoColor ? AnsiSupport.No : AnsiSupport.Detect
        );
        if (Console.IsOutputRedirected)
        {
            bool isSet =
                int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) && columns >= LeastWidth;
            console.Profile.Width = isSet ? columns : PipeWidth;
        }

        return console;
    }

    /// <summary>Standard error for a view that redraws itself, or null if it is no terminal that can.</summary>
    public static IAnsiConsole? LiveError() =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
            ? Over(Console.Error, AnsiSupport.Yes)
            : null;

    /// <summary>Tells the user of something that is not a result.</summary>
    public static void Say(string line) => Console.Error.WriteLine(TerminalText.Safe(line));

    private static IAnsiConsole Over(TextWriter writer, AnsiSupport ansi) =>
        AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = ansi,
                ColorSystem =
                    ansi == AnsiSupport.No || NoColor ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
                Interactive = ansi == AnsiSupport.Yes ? InteractionSupport.Yes : InteractionSupport.No,
                Out = new AnsiConsoleOutput(writer),
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
}
