namespace TreeSched.Scenarios;

/// <summary>Turns a graph of any file format into a workload: a job for each node and a conflict or a dependency for each edge.</summary>
internal sealed class ImportedGraph(Import import)
{
    private long loops;
    private int dependencies;

    /// <summary>The edges given so far, with repeats and loops.</summary>
    public long EdgesListed { get; private set; }

    /// <summary>Takes the nodes.</summary>
    public WorkloadBuilder Nodes { get; } = new() { Name = import.Name, Tick = import.Tick };

    /// <summary>Adds an edge, whose direction does not matter and whose nodes may come later.</summary>
    /// <exception cref="WorkloadException">There are too many edges.</exception>
    public void AddEdge(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        EdgesListed++;
        if (first.SequenceEqual(second))
        {
            loops++;
        }
        else
        {
            Nodes.AddConflict(first, second);
        }
    }

    /// <summary>Adds an edge whose second node comes after its first. Both must be there.</summary>
    /// <exception cref="WorkloadException">There are too many edges.</exception>
    public void AddDependency(string first, string then)
    {
        Nodes.AddDependency(first, Nodes.IndexOf(then));
        dependencies++;
    }

    /// <summary>Merges parallel edges and drops loops, with a note for each kind.</summary>
    /// <exception cref="WorkloadException">There is no node, or an edge names an unknown one. Its index leaves out the loops.</exception>
    public Workload Build()
    {
        Workload workload = Nodes.Build();
        long repeats = EdgesListed - loops - workload.Graph.Stated.Count;
        import.NoteCount(repeats, "repeated edge", "merged {0}; two nodes conflict once, in either direction");
        import.NoteCount(dependencies - (workload.Columns.After?.Items.Length ?? 0), "repeated edge", "merged {0}");
        import.NoteCount(loops, "loop", "dropped {0}; a job does not conflict with itself");
        return workload;
    }

    /// <summary>The workload of a file that has only edges. Its nodes come in the order in which the edges name them.</summary>
    public static Workload OfEdges(IEnumerable<(string From, string To, int Line)> edges, TextInput text, Import import)
    {
        (ImportedGraph graph, TextIndex known) = (new(import), new());
        import.Findings.HasOrder = true;
        Action<string, string> add =
            import.Options.Dependencies == true ? graph.AddDependency : (from, to) => graph.AddEdge(from, to);
        int line = 1;
        try
        {
            foreach ((string from, string to, int at) in edges)
            {
                line = at;
                foreach (string node in (string[])[from, to])
                {
                    if (known.TryAdd(node))
                    {
                        graph.Nodes.AddJob(node, 1);
                    }
                }

                add(from, to);
            }

            return graph.Build();
        }
        catch (WorkloadException broken)
        {
            throw broken.Field == "after" ? text.Error(broken.Message) : text.Error(line, broken.Message);
        }
    }
}
