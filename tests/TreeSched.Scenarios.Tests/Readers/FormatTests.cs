namespace TreeSched.Scenarios.Tests;

public sealed class FormatTests : FileTest
{
    [Theory]
    [InlineData("```json\n{\"spans\":[]}\n```", "Markdown code fence")]
    [InlineData("\e[32mc graph\e[0m\np edge 1 0", "colour codes")]
    public void Pasted_text_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(text));
}
