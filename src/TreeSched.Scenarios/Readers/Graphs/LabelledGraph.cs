namespace TreeSched.Scenarios;

/// <summary>The nodes and edges of a format with attributes, such as GraphML or GML. Faults are reported by line.</summary>
internal sealed class LabelledGraph(TextInput text, Import import)
{
    /// <summary>The deepest nesting of elements or lists in such a file.</summary>
    public const int MaxDepth = 64;

    private readonly ImportedGraph graph = new(import);
    private readonly List<int> edgeLines = [];
    private int nodes;
    private int nodesWithoutLength;

    /// <summary>Whether some edge has a <c>length</c>, which a user might expect to count.</summary>
    public bool EdgesHaveLengths { get; set; }

    public void AddNode(int line, string? id, string? length, string? label)
    {
        if (string.IsNullOrWhiteSpace(id))
        {
            throw text.Error(line, "the node has no id; give it one");
        }

        long ticks = 1;
        nodes++;
        if (string.IsNullOrWhiteSpace(length))
        {
            nodesWithoutLength++;
        }
        else if (WholeNumber.Parse(length, "length", out ticks) is { } fault)
        {
            throw text.Error(line, fault);
        }

        try
        {
            graph.AddNode(id, ticks, label.AsSpan().Trim());
        }
        catch (WorkloadException broken)
        {
            throw text.Error(line, broken.Message);
        }
    }

    public void AddEdge(int line, string? source, string? target)
    {
        if (string.IsNullOrEmpty(source) || string.IsNullOrEmpty(target))
        {
            throw text.Error(
                line,
                $"the edge has no {(string.IsNullOrEmpty(source) ? "source" : "target")}; give the id of a node"
            );
        }

        if (source != target)
        {
            edgeLines.Add(line);
        }

        try
        {
            graph.AddEdge(source, target);
        }
        catch (WorkloadException broken)
        {
            throw text.Error(line, broken.Message);
        }
    }

    public Workload Build()
    {
        if (nodes == 0)
        {
            throw text.Error("the graph has no nodes; add at least one");
        }

        if (nodesWithoutLength > 0 && nodesWithoutLength < nodes)
        {
            import.Note(
                $"gave the length 1 to {nodesWithoutLength:N0} of {Excerpt.Count(nodes, "node")}, for want of a 'length' attribute"
            );
        }

        if (EdgesHaveLengths)
        {
            import.Note("skipped the 'length' of edges; only that of a node counts");
        }

        try
        {
            return InNodeOrder(graph.Build());
        }
        catch (WorkloadException broken)
        {
            throw broken.Part == WorkloadPart.Conflict
                ? text.Error(edgeLines[broken.Index], broken.Message)
                : text.Error(broken.Message);
        }
    }

    /// <summary>Tools write one graph's edges in different orders, and the order would decide ties in a search.</summary>
    private static Workload InNodeOrder(Workload workload)
    {
        Conflict[] edges =
        [
            .. workload
                .Graph.All()
                .Select(edge => edge.First < edge.Second ? edge : new Conflict(edge.Second, edge.First))
                .OrderBy(edge => ((long)edge.First << 32) + edge.Second),
        ];
        return new Workload(
            workload.Columns,
            new ConflictGraph([.. workload.Graph.Parents], extras: edges),
            workload.Name,
            workload.Tick,
            workload.Cost
        );
    }
}
