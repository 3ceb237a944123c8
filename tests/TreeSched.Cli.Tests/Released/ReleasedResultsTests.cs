using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace TreeSched.Cli.Tests;

/// <summary>Each file here is what release 0.1.0 printed for <c>compare NAME --format csv</c> with all its schedulers.</summary>
public class ReleasedResultsTests : ToolTest
{
    private static readonly string Folder = Repository.PathOf("tests/TreeSched.Cli.Tests/Released");
    private static readonly string[] Searches = ["preemptive", "ptas", "forest-search"];
    private static readonly string[] FromTheBound = ["lowerBound", "boundIsOptimum", "excess", "flowExcess", "status"];

    public static TheoryData<string> Scenarios =>
        new(Directory.GetFiles(Folder, "*.csv").Select(Path.GetFileNameWithoutExtension).Order());

    [Theory]
    [MemberData(nameof(Scenarios))]
    public async Task Results_are_as_released_unless_a_search_or_a_bound_is_better(string scenario)
    {
        var released = Rows(File.ReadAllText(Path.Combine(Folder, $"{scenario}.csv")));
        string schedulers = string.Join(',', released.Select(row => row["scheduler"]));
        Reply reply = await Tool.Run("compare", scenario, "--schedulers", schedulers, "--format", "csv");
        var current = Rows(reply.Output);

        Assert.Equal((0, released.Count), (reply.Code, current.Count));
        foreach (var (then, now) in released.Zip(current))
        {
            Assert.Empty(then.Keys.Except(now.Keys));
            if (then["status"] == "unsupported")
            {
                Assert.NotEqual("failed", now["status"]);
                continue;
            }

            long Gain(string field) =>
                long.Parse(now[field], CultureInfo.InvariantCulture)
                - long.Parse(then[field], CultureInfo.InvariantCulture);
            if (Searches.Contains(then["scheduler"]) && Gain("objective") < 0)
            {
                continue;
            }

            string[] same = [.. then.Keys.Except(Gain("lowerBound") > 0 ? FromTheBound : [])];
            Assert.Equal(
                same.Select(field => $"{then["scheduler"]} {field} {then[field]}"),
                same.Select(field => $"{now["scheduler"]} {field} {now[field]}")
            );
        }
    }

    private static List<Dictionary<string, string>> Rows(string csv)
    {
        using TextFieldParser parser = new(new StringReader(csv)) { Delimiters = [","] };
        string[] header = parser.ReadFields();
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }
}
