namespace TreeSched.Scenarios;

/// <summary>Reads a table of edges, with the columns <c>from,to</c> or <c>source,target</c>.</summary>
internal static class EdgeTableReader
{
    private static readonly Column From = new(0, "from", Required: true, "source");
    private static readonly Column To = new(1, "to", Required: true, "target");

    public static bool Recognises(string head) =>
        TableHeader.Find(head, [From, To]) is { } header && header.FirstMissing([From, To]) is null;

    public static Workload Read(TextInput text, Import import) =>
        ImportedGraph.OfEdges(Edges(text, import), text, import);

    private static IEnumerable<(string, string, int)> Edges(TextInput text, Import import)
    {
        using var table = new TableReader(text, import, [From, To]);
        while (table.NextRow())
        {
            yield return (table[From].Trim().ToString(), table[To].Trim().ToString(), table.Line);
        }
    }
}
