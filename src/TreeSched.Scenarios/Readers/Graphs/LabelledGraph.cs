namespace TreeSched.Scenarios;

/// <summary>The nodes and edges of a format with attributes, such as GraphML or GML. Faults are reported by line.</summary>
internal sealed class LabelledGraph(TextInput text, Import import)
{
    /// <summary>The deepest nesting of elements or lists in such a file.</summary>
    public const int MaxDepth = 64;

    private readonly List<GraphNode> nodes = [];
    private readonly List<Edge> edges = [];
    private bool keepsOrder;

    /// <summary>Whether some edge has a <c>length</c>, which a user might expect to count.</summary>
    public bool EdgesHaveLengths { get; set; }

    /// <summary>Whether an edge that does not say so itself has a direction.</summary>
    public bool IsDirected { get; set; }

    public void AddNode(int line, string? id, Dictionary<string, string> values) =>
        nodes.Add(
            string.IsNullOrWhiteSpace(id) ? throw text.Error(line, "the node has no id; give it one")
            : nodes.Count == Limits.MaxJobs
                ? throw text.Error(line, $"more than {Limits.MaxJobs:N0} nodes; split the graph")
            : new GraphNode(line, id, values)
        );

    public void AddEdge(int line, string? source, string? target, bool? isDirected = null)
    {
        if (string.IsNullOrEmpty(source) || string.IsNullOrEmpty(target))
        {
            throw text.Error(
                line,
                $"the edge has no {(string.IsNullOrEmpty(source) ? "source" : "target")}; give the id of a node"
            );
        }

        edges.Add(
            edges.Count < Limits.MaxExtraConflicts
                ? new Edge(line, source, target, isDirected)
                : throw text.Error(line, $"more than {Limits.MaxExtraConflicts:N0} edges; split the graph")
        );
    }

    public Workload Build()
    {
        if (nodes.Count == 0)
        {
            throw text.Error("the graph has no nodes; add at least one");
        }

        if (EdgesHaveLengths)
        {
            import.Note("skipped the 'length' of edges; only that of a node counts");
        }

        keepsOrder =
            edges.Exists(edge => edge.IsDirected ?? IsDirected)
            && import.KeepsOrder("the two nodes of a directed edge only conflict");
        RequireEndsOfDependencies();
        NodeFields fields = new(nodes, text, import);
        Workload? workload;
        while ((workload = TryBuild(fields)) is null) { }

        fields.Note(nodes.Count);
        return InNodeOrder(workload);
    }

    /// <summary>The workload, or null if an attribute did not fit and has been dropped.</summary>
    private Workload? TryBuild(NodeFields fields)
    {
        try
        {
            ImportedGraph graph = new(import);
            fields.AddAll(nodes, graph.Nodes);
            edges.ForEach(edge => Add(graph, edge));
            return graph.Build();
        }
        catch (InputException fault) when (fields.TrySkip(fields.LastField, fault.Message))
        {
            return null;
        }
        catch (WorkloadException broken)
        {
            return broken.Part == WorkloadPart.Job && fields.TrySkip(broken.Field, broken.Message)
                ? null
                : throw broken.Part switch
                {
                    WorkloadPart.Job => text.Error(nodes[broken.Index].Line, broken.Message),
                    WorkloadPart.Conflict => text.Error(
                        edges
                            .Where(edge => edge.Source != edge.Target && !IsDependency(edge))
                            .ElementAt(broken.Index)
                            .Line,
                        broken.Message
                    ),
                    _ => text.Error(broken.Message),
                };
        }
    }

    private bool IsDependency(Edge edge) => keepsOrder && (edge.IsDirected ?? IsDirected);

    private void RequireEndsOfDependencies()
    {
        HashSet<string> ids = keepsOrder ? [.. nodes.Select(node => node.Id)] : [];
        foreach (Edge edge in edges.Where(IsDependency))
        {
            if (Array.Find([edge.Source, edge.Target], id => !ids.Contains(id)) is { } unknown)
            {
                throw text.Error(edge.Line, $"unknown node {Excerpt.Quote(unknown)}; add it, or correct the edge");
            }
        }
    }

    private void Add(ImportedGraph graph, Edge edge)
    {
        if (!IsDependency(edge))
        {
            graph.AddEdge(edge.Source, edge.Target);
        }
        else
        {
            graph.AddDependency(edge.Source, edge.Target);
        }
    }

    /// <summary>Tools write one graph's edges in different orders, and the order would decide ties in a search.</summary>
    private static Workload InNodeOrder(Workload workload) => workload.With(workload.Graph.InJobOrder());

    private readonly record struct Edge(int Line, string Source, string Target, bool? IsDirected);
}
