using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace TreeSched.Scenarios;

/// <summary>Reads GraphML. Nodes keep the order of their opening tags, and graphs inside nodes are flattened.</summary>
internal sealed partial class GraphMlReader(XmlNodes xml, LabelledGraph graph, Import import)
{
    /// <summary>The attribute that each key stands for, in lower case.</summary>
    private readonly Dictionary<string, string> attributes = [];
    private readonly Dictionary<string, string> defaults = [];

    /// <summary>The outermost open node and those nested in it, since its data may follow them.</summary>
    private readonly List<Node> waiting = [];
    private readonly Stack<Node> open = [];
    private string? nodeAttribute;
    private bool hasGraph;
    private int nestedGraphs;

    /// <summary>Any XML, so that another kind is refused as such.</summary>
    public static bool Recognises(string head) => Start().IsMatch(head);

    public static Workload Read(TextInput text, Import import)
    {
        using var xml = new XmlNodes(text);
        return new GraphMlReader(xml, new LabelledGraph(text, import), import).Read();
    }

    [GeneratedRegex(@"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml\b)")]
    private static partial Regex Start();

    private Workload Read()
    {
        while (xml.Read())
        {
            bool opens = xml.Current.NodeType == XmlNodeType.Element;
            bool closesNode =
                xml.Current.LocalName == "node"
                && (opens ? xml.Current.IsEmptyElement : xml.Current.NodeType == XmlNodeType.EndElement);
            if (opens)
            {
                ReadElement();
            }

            if (closesNode)
            {
                CloseNode();
            }
        }

        import.NoteCount(
            nestedGraphs,
            "nested graph",
            "flattened {0}; a group is a job too, and conflicts only along its edges"
        );
        return graph.Build();
    }

    private void ReadElement()
    {
        XmlReader element = xml.Current;
        switch (element.LocalName)
        {
            case not "graphml" when element.Depth == 0:
                throw xml.Error(
                    $"this XML is {Excerpt.Quote(element.Name)}, not 'graphml'; export the graph as GraphML or GML"
                );
            case "key":
                ReadKey(element);
                break;
            case "default" when nodeAttribute is not null:
                defaults[nodeAttribute] = Content().Plain;
                break;
            case "graph" when element.Depth > 1:
                nestedGraphs++;
                break;
            case "graph":
                hasGraph = !hasGraph ? true : throw xml.Error("a second graph begins here; keep one graph in a file");
                graph.IsDirected = element.GetAttribute("edgedefault") == "directed";
                break;
            case "node":
                open.Push(new Node(xml.Line, element.Depth, element.GetAttribute("id")));
                waiting.Add(open.Peek());
                break;
            case "edge":
                bool? isDirected = element.GetAttribute("directed") is { } given ? given is "true" or "1" : null;
                graph.AddEdge(xml.Line, element.GetAttribute("source"), element.GetAttribute("target"), isDirected);
                break;
            case "data":
                ReadData(element);
                break;
            case "hyperedge":
                throw xml.Error(
                    "a hyperedge joins any number of nodes, and a conflict joins two; write an edge for each pair"
                );
            case "locator":
                throw xml.Error(
                    "a locator points to another file, which is never opened; put its nodes and edges here"
                );
        }
    }

    private void ReadKey(XmlReader key)
    {
        string id = key.GetAttribute("id") ?? "";
        string attribute = attributes[id] = (key.GetAttribute("attr.name") ?? id).Trim().ToLowerInvariant();
        string? owner = key.GetAttribute("for");
        nodeAttribute = owner is null or "node" or "all" ? attribute : null;
        graph.EdgesHaveLengths |= owner == "edge" && attribute == "length";
        if (hasGraph && nodeAttribute is not null && Heading.Of(attribute, [JobFields.Length]).Column is not null)
        {
            throw xml.Error($"the key for '{attribute}' comes after the graph; move it above");
        }
    }

    private void ReadData(XmlReader data)
    {
        string key = data.GetAttribute("key") ?? "";
        string attribute = attributes.GetValueOrDefault(key) ?? key.ToLowerInvariant();
        Node? node = open.TryPeek(out Node? innermost) && innermost.Depth == data.Depth - 1 ? innermost : null;
        (string plain, string? drawn) = Content();
        if (node is null)
        {
            return;
        }

        node.Drawn ??= drawn;
        if (drawn is null && !node.Values.TryAdd(attribute, plain) && attribute != "id" && NodeFields.Counts(attribute))
        {
            throw xml.Error($"the node has '{attribute}' twice; keep one");
        }
    }

    /// <summary>Reads the element to its end. Gives its text, and that of the first label that yEd draws in it.</summary>
    private (string Plain, string? Drawn) Content()
    {
        int depth = xml.Current.Depth;
        var plain = new StringBuilder();
        string? drawn = null;
        bool inLabel = false;
        bool isEmpty = xml.Current.IsEmptyElement;
        while (!isEmpty && xml.Read() && xml.Current.Depth > depth)
        {
            drawn ??= inLabel && !string.IsNullOrWhiteSpace(xml.Text) ? xml.Text : null;
            inLabel = xml.Current is { LocalName: "NodeLabel", NodeType: XmlNodeType.Element };
            if (plain.Append(xml.Text).Length > XmlNodes.MaxNodeLength)
            {
                throw xml.Error($"the value has more than {XmlNodes.MaxNodeLength:N0} characters; shorten it");
            }
        }

        return (plain.ToString(), drawn);
    }

    private void CloseNode()
    {
        open.Pop();
        if (open.Count > 0)
        {
            return;
        }

        foreach (Node node in waiting)
        {
            foreach ((string attribute, string usual) in defaults)
            {
                node.Values.TryAdd(attribute, usual);
            }

            if (node.Drawn is not null && !node.Values.ContainsKey("name"))
            {
                node.Values.TryAdd("label", node.Drawn);
            }

            graph.AddNode(node.Line, node.Id, node.Values);
        }

        waiting.Clear();
    }

    private sealed record Node(int Line, int Depth, string? Id)
    {
        public Dictionary<string, string> Values { get; } = [];

        public string? Drawn { get; set; }
    }
}
