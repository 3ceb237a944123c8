namespace TreeSched.Scenarios.Tests;

public sealed class GmlTests : FileTest
{
    public const string Campus = """
        # Exported by hand
        Creator "a [tool]"
        graph [
          directed 1
          edge [ source 9 target 4 length 2.5 ]
          node [ id 9 label "R&D [#1]" length 5.0 graphics [ id 77 Line [ point [ x -1.5e3 ] ] ] ]
          node [ id 4 label "caf&#233; &amp; bar" ] # the same label twice
          node [ label "café & bar" id 6 Length "3" ]
          edge [ source 4 target 9 ]
          edge [ source 6 target 6 ]
          edge [ source 6 target 4 ]
        ]
        """;

    [Fact]
    public void Nodes_keep_their_order_and_labels_are_names()
    {
        Scenario scenario = Load(Campus);
        Assert.Equal(
            "9:5(R&D [#1]) 4:1(café & bar) 6:3(café & bar)|1ms|1,1,1|5,1,3|0-1+0,1-2+0|",
            Everything(scenario.Workload)
        );
        Assert.All(["1 repeated edge", "1 loop", "length 1 to 1 of 3 nodes", "'length' of edges"], note =>
            AssertNote(scenario, note)
        );
    }

    [Theory]
    [InlineData("graph [ ]", "in: the graph has no nodes")]
    [InlineData("graph [\nnode [ label \"a\" ] ]", "in:2: the node has no id")]
    [InlineData("graph [ node [ id 1 ]\r\nnode [ id 1 ] ]", "in:2: duplicate id '1'")]
    [InlineData("graph [ node [ id 1 length 1.5 ] ]", "in:1: length '1.5' is fractional")]
    [InlineData("graph [ node [ id 1 length 1 length 2 ] ]", "in:1: 'length' is a list or is given twice")]
    [InlineData(
        "graph [ node [ id 1 ] edge [ source 1 target 1 ]\nedge [ source 1 target 2 ] ]",
        "in:2: unknown job '2'"
    )]
    [InlineData("graph [ node [ id 1\nnode [ id 2 ] ] ]", "in:2: this node begins inside another")]
    [InlineData("graph [ node [ id 1 ]", "in:1: the file stops before")]
    [InlineData("graph [\nlabel \"a\n]", "in:2: the string that begins here never ends")]
    [InlineData("graph [ node [ id 1 ] ]\ngraph [ ]", "in:2: a second graph")]
    public void A_fault_names_its_line(string text, string start) => Assert.StartsWith(start, Refusal(text));

    [Fact]
    public void Nesting_and_size_are_limited()
    {
        Assert.Contains("nested more than 64", Refusal("graph [" + string.Concat(Enumerable.Repeat(" a [", 100_000))));
        Assert.Contains("more than 1,048,576", Refusal("graph [ a \"" + new string('x', 1 << 21)));
    }
}
