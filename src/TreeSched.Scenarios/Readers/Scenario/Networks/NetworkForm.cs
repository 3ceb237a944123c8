using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>A scenario's <c>network</c>: a topology that is listed, generated or imported, and flows that are listed or drawn.</summary>
internal sealed class NetworkForm
{
    public static readonly JsonKeys Keys = new(
        required: 0,
        "nodes",
        "links",
        "topology",
        "flows",
        "traffic",
        "interference",
        "root"
    );

    private const string Section = "network";
    private const int BlockedLinksShown = 3;

    private readonly ListedTopology listed = new();
    private GenerateForm? generated;
    private ImportForm? imported;
    private ListedFlows? flows;
    private Traffic? traffic;
    private Interference interference;
    private string? root;

    public static NetworkForm Read(ref JsonCursor json)
    {
        var form = new NetworkForm();
        json.Enter(Section);
        json.Expect(JsonTokenType.StartObject, "an object such as { \"links\": [ ... ], \"flows\": [ ... ] }");
        int seen = 0;
        while (json.NextKey(Keys, ref seen) is { } key)
        {
            switch (key)
            {
                case "nodes":
                    form.listed.ReadNodes(ref json);
                    break;
                case "links":
                    form.listed.ReadLinks(ref json);
                    break;
                case "topology":
                    form.ReadTopology(ref json);
                    break;
                case "flows":
                    form.flows = ListedFlows.Read(ref json);
                    break;
                case "traffic":
                    form.traffic = Traffic.Read(ref json);
                    break;
                case "interference":
                    form.interference = (Interference)json.Choice(InterferenceRules.Names);
                    break;
                case "root":
                    char[] buffer = [];
                    form.root = json.Text(ref buffer).ToString();
                    break;
            }

            json.Enter(Section);
        }

        return form.Fault() is { } fault ? throw json.Error(fault) : form;
    }

    public PacketNetwork Load(TextInput text, Import import, string name, Duration? scenarioTick)
    {
        // Only the graph is taken from the topology: not its noise or its traffic, should it have any.
        Import inner = import with { Findings = new() { Paths = import.Findings.Paths } };
        Workload source = generated?.Load(text, inner, scenarioTick)
            ?? imported?.Load(text, inner, scenarioTick)
            ?? listed.Build(text, import, scenarioTick);
        if (source.Graph.HasGaps)
        {
            import.Note("left out the topology's gaps; a network's links have none");
        }

        Workload topology = NodesAndLinks(source, name);
        try
        {
            var network = new PacketNetwork(
                topology,
                flows?.Resolve(text, topology) ?? traffic!.Draw(text, topology, import.Options.Seed),
                RootIn(text, topology)
            )
            {
                Interference = interference,
            };
            NoteBlockedLinks(network, import);
            import.Findings.IsDrawn |= traffic?.IsDrawn == true;
            return network;
        }
        catch (WorkloadException broken)
        {
            throw flows is null
                ? JsonCursor.Error(text, Traffic.Section, -1, null, broken.Message)
                : JsonCursor.Error(text, ListedFlows.Section, broken.Index, null, broken.Message);
        }
    }

    /// <summary>Gives every topology the form of a listed one, without parents, so that its saved copy has the same spanning tree.</summary>
    private static Workload NodesAndLinks(Workload source, string name)
    {
        JobColumns nodes = JobColumns.Of([.. Enumerable.Repeat(1L, source.Count)]) with
        {
            Ids = source.Columns.Ids,
            Names = source.Columns.Names,
        };
        var links = new ConflictGraph(
            [.. Enumerable.Repeat(-1, source.Count)],
            extras: [.. source.Graph.All().Select(link => link with { Gap = 0 })]
        );
        return new Workload(nodes, links, name, source.Tick, CostFunction.FinishTime);
    }

    private void NoteBlockedLinks(PacketNetwork network, Import import)
    {
        IReadOnlyList<Conflict> blocked = network.BlockedLinks;
        if (blocked.Count > 0)
        {
            string Node(int node) => Excerpt.Quote(network.Topology.IdOf(node));
            string first = string.Join(
                ", ",
                blocked.Take(BlockedLinksShown).Select(link => $"{Node(link.First)}-{Node(link.Second)}")
            );
            string rest =
                blocked.Count > BlockedLinksShown
                    ? $" and {Excerpt.Count(blocked.Count - BlockedLinksShown, "other")}"
                    : "";
            string choice = root is null ? $"; it grows from {Node(0)}, and network.root chooses another node" : "";
            import.Note(
                $"blocked {Excerpt.Count(blocked.Count, "link")} to leave a spanning tree: {first}{rest}{choice}"
            );
        }
    }

    private int RootIn(TextInput text, Workload topology) =>
        root is null ? 0
        : new JobLookup(topology).IndexOf(root) is >= 0 and int node ? node
        : throw JsonCursor.Error(text, Section, -1, "root", UnknownNode.Explain(topology, root));

    private void ReadTopology(ref JsonCursor json)
    {
        if (json.Token == JsonTokenType.StartObject)
        {
            generated = GenerateForm.Read(ref json, $"{Section}.topology");
        }
        else
        {
            string path = json.String(
                "a file's path in quotes, or an object such as { \"shape\": \"binary\", \"jobs\": 15 }"
            );
            imported = new ImportForm(path, new ImportOptions()) { PathKey = (Section, "topology") };
        }
    }

    private string? Fault()
    {
        bool hasTopology = generated is not null || imported is not null;
        return hasTopology && (listed.HasLinks || listed.HasNodes)
                ? "'topology' stands in place of 'nodes' and 'links'; keep one or the other"
            : !hasTopology && !listed.HasLinks ? "the network has no links; add 'links' or 'topology'"
            : flows is not null && traffic is not null ? "'traffic' stands in place of 'flows'; keep one of the two"
            : flows is null && traffic is null ? "the network has no packets; add 'flows' or 'traffic'"
            : null;
    }
}
