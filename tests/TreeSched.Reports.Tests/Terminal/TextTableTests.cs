using Spectre.Console;

namespace TreeSched.Reports.Tests;

public class TextTableTests
{
    [Fact]
    public void A_narrow_terminal_is_told_what_it_lost()
    {
        using StringWriter text = new();
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Ansi = AnsiSupport.No,
                Out = new AnsiConsoleOutput(text),
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 30;
        new TextTable<int>([1])
            .Text("Name", _ => "a")
            .Number("Mean\nflow", _ => new('9', 20), dropOrder: 2)
            .Number("Peak", _ => "12345", dropOrder: 1)
            .WriteTo(console);
        Assert.Equal(
            "Name   Peak\na     12345\nToo narrow for: Mean flow.\n",
            text.ToString().ReplaceLineEndings("\n")
        );
    }
}
