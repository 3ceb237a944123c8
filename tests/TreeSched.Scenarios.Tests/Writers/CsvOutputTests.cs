using System.Text;

namespace TreeSched.Scenarios.Tests;

public sealed class CsvOutputTests
{
    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("=A1", "'=A1")]
    [InlineData("@x", "'@x")]
    [InlineData("'-x", "''-x")]
    [InlineData("'tis", "'tis")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a;=\"b\"", "\"a;=\"\"b\"\"\"")]
    public void Text_stays_text_and_numbers_stay_numbers(string text, string cell)
    {
        using var stream = new MemoryStream();
        using (var csv = new CsvOutput(stream))
        {
            csv.Text(text).Number(-5).Number(2.0 / 3, "0.###").Text("").EndRow();
        }

        Assert.Equal($"{cell},-5,0.667,\n", Encoding.UTF8.GetString(stream.ToArray()));
    }
}
