using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>A network's <c>flows</c>, held by id until the nodes are known.</summary>
internal sealed class ListedFlows
{
    public const string Section = "network.flows";

    public static readonly JsonKeys Keys = new(required: 2, "from", "to", "packets", "release");

    private readonly TextColumn senders = new();
    private readonly TextColumn receivers = new();
    private readonly List<Flow> loads = [];

    public static ListedFlows Read(ref JsonCursor json)
    {
        char[] buffer = [];
        var flows = new ListedFlows();
        json.Enter(Section);
        json.Expect(JsonTokenType.StartArray, "a list of flows");
        while (json.NextItem("a flow such as { \"from\": \"a\", \"to\": \"b\" }"))
        {
            var load = new Flow(0, 0);
            int seen = 0;
            while (json.NextKey(Keys, ref seen) is { } key)
            {
                switch (key)
                {
                    case "from":
                        flows.senders.Add(json.Text(ref buffer));
                        break;
                    case "to":
                        flows.receivers.Add(json.Text(ref buffer));
                        break;
                    case "packets":
                        load = load with { Packets = (int)json.Number(1, Limits.MaxPackets) };
                        break;
                    case "release":
                        load = load with { Release = json.Number(0, Limits.MaxTime) };
                        break;
                }
            }

            flows.loads.Add(load);
        }

        return flows.loads.Count > 0 ? flows : throw json.SectionError("there are no flows; add at least one");
    }

    public IEnumerable<Flow> Resolve(TextInput text, Workload topology)
    {
        var nodes = new JobLookup(topology);
        return loads.Select(
            (load, index) =>
                load with
                {
                    From = Find(index, "from", senders[index]),
                    To = Find(index, "to", receivers[index]),
                }
        );

        int Find(int index, string key, ReadOnlySpan<char> id) =>
            nodes.IndexOf(id) is >= 0 and int node
                ? node
                : throw JsonCursor.Error(
                    text,
                    Section,
                    index,
                    key,
                    $"the flow from {Excerpt.Quote(senders[index])} to {Excerpt.Quote(receivers[index])} has the {UnknownNode.Explain(topology, id)}"
                );
    }
}
