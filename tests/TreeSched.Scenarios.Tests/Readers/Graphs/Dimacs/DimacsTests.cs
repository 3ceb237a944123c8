namespace TreeSched.Scenarios.Tests;

public sealed class DimacsTests : FileTest
{
    internal const string Triangle = "c a triangle, and a node alone\np edge 4 3\nn 2 7\ne 1 2\ne 2 3\ne 3 1\nn 4 2\n";

    [Fact]
    public void Nodes_are_jobs_and_edges_are_conflicts()
    {
        Scenario scenario = Load(Triangle);
        Assert.Equal("1:1 2:7 3:1 4:2", Jobs(scenario.Workload));
        Assert.Equal([new(0, 1), new(1, 2), new(2, 0)], scenario.Workload.Graph.All());
        Assert.Empty(scenario.Notes);
    }

    [Fact]
    public void Spacing_case_and_line_ends_do_not_matter() =>
        Assert.Equal(
            Everything(Load(Triangle).Workload),
            Everything(
                Load(
                    "\r\nc\r\n P  COL\t4 3 \r\nN 2 7.0\r\n\r\nE 01 2\r\nc more\r\ne\t2\t3\r\ne 3 1\r\nn 4 2\r\n\x1A"
                ).Workload
            )
        );

    [Theory]
    [InlineData("p edge 2 2\ne 1 2\ne 2 1", "merged 1 repeated edge")]
    [InlineData("p edge 2 1\ne 1 2\ne 2 1", "merged 1 repeated edge")]
    [InlineData("p edge 2 2\ne 1 2\ne 2 2", "dropped 1 loop")]
    [InlineData("p edge 2 5\ne 1 2", "promises 5 edges, but the file lists 1")]
    public void What_is_merged_dropped_or_missing_gets_one_note(string text, string note)
    {
        Scenario scenario = Load(text);
        Assert.Equal((1, 1), (scenario.Workload.Graph.Count, scenario.Notes.Count));
        AssertNote(scenario, note);
    }

    [Theory]
    [InlineData("c x\np band 2 1\ne 1 1 5", "in:2: 'p band' is bandwidth colouring")]
    [InlineData("p cnf 2 1", "in:1: 'p cnf 2 1' is not the header")]
    [InlineData("p edge 0 0", "in:1: the node count 0 is out of range")]
    [InlineData("p edge 99999999999 1", "in:1: the node count 99999999999 is out of range")]
    [InlineData("p edge 2 99999999999", "in:1: the edge count 99999999999 is out of range")]
    [InlineData("p edge 20000000 1\ne 1 2", "in:1: the header promises 20,000,000 nodes")]
    [InlineData("e 1 2", "in:1: no header")]
    [InlineData("p edge 2 1\np edge 2 1", "in:2: there is already a header on line 1")]
    [InlineData("p edge 2 1\ne 0 1", "in:2: node 0 is out of range; use a whole number from 1 to 2")]
    [InlineData("p edge 2 1\ne 1 3", "in:2: node 3 is out of range")]
    [InlineData("p edge 2 1\ne 1 2 9", "in:2: the edge has 3 values")]
    [InlineData("p edge 2 1\nn 1 0", "in:2: length 0 is out of range")]
    [InlineData("p edge 2 1\nn 1 2.5", "in:2: length '2.5' is fractional")]
    [InlineData("p edge 2 1\nn 1 2.000", "in:2: length '2.000' may group thousands")]
    [InlineData("p edge 2 1\nn 1 2\nn 1 3", "in:3: node 1 already has the length 2")]
    [InlineData("p edge 2 1\nf 1 2", "in:2: 'f 1 2' is not understood")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.StartsWith(message, Refusal(text), StringComparison.Ordinal);
}
