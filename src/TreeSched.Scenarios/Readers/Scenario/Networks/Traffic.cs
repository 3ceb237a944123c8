using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>A network's <c>traffic</c>: flows that are drawn from a pattern.</summary>
internal sealed class Traffic
{
    public const string Section = "network.traffic";

    public static readonly JsonKeys Keys = new(
        required: 1,
        "pattern",
        "sink",
        "source",
        "pairs",
        "packets",
        "spread",
        "seed"
    );
    public static readonly string[] Patterns = [AllToOne, OneToAll, Uniform];

    private const string AllToOne = "all-to-one";
    private const string OneToAll = "one-to-all";
    private const string Uniform = "uniform";

    private string pattern = "";
    private string? hub;
    private int? pairs;
    private int packets = 1;
    private long spread;
    private long seed = Draws.DefaultSeed;

    /// <summary>Whether the seed matters.</summary>
    public bool IsDrawn => pattern == Uniform || spread > 0;

    /// <summary>The one of sink, source and pairs that the pattern takes.</summary>
    private string OwnKey =>
        pattern switch
        {
            AllToOne => "sink",
            OneToAll => "source",
            _ => "pairs",
        };

    public static Traffic Read(ref JsonCursor json)
    {
        char[] buffer = [];
        var traffic = new Traffic();
        List<string> given = [];
        json.Enter(Section);
        json.Expect(JsonTokenType.StartObject, "an object such as { \"pattern\": \"all-to-one\" }");
        int seen = 0;
        while (json.NextKey(Keys, ref seen) is { } key)
        {
            given.Add(key);
            switch (key)
            {
                case "pattern":
                    traffic.pattern = Patterns[json.Choice(Patterns)];
                    break;
                case "sink" or "source":
                    traffic.hub = json.Text(ref buffer).ToString();
                    break;
                case "pairs":
                    traffic.pairs = (int)json.Number(1, Limits.MaxPackets);
                    break;
                case "packets":
                    traffic.packets = (int)json.Number(1, Limits.MaxPackets);
                    break;
                case "spread":
                    traffic.spread = json.Number(0, Limits.MaxTime);
                    break;
                case "seed":
                    traffic.seed = json.Number(0, long.MaxValue);
                    break;
            }
        }

        return given.Find(key => key is "sink" or "source" or "pairs" && key != traffic.OwnKey) is { } stray
            ? throw json.Error(
                $"the pattern {traffic.pattern} takes '{traffic.OwnKey}', not '{stray}'; remove that key, or change the pattern"
            )
            : traffic;
    }

    public Flow[] Draw(TextInput text, Workload topology, long? seedOverride)
    {
        int nodes = topology.Count;
        int count = pattern == Uniform ? pairs ?? nodes : nodes - 1;
        int centre = hub is null ? 0 : new JobLookup(topology).IndexOf(hub);
        (string? key, string? fault) =
            nodes == 1 ? (null, "the topology has one node, so packets have nowhere to go; give it two or more")
            : centre < 0 ? (OwnKey, UnknownNode.Explain(topology, hub))
            : (long)count * packets > Limits.MaxPackets
                ? (
                    "packets",
                    $"{Excerpt.Count(count, "flow")} of this size pass {Excerpt.Count(Limits.MaxPackets, "packet")} in all; send fewer"
                )
            : default((string?, string?));
        if (fault is not null)
        {
            throw JsonCursor.Error(text, Section, -1, key, fault);
        }

        var ends = new Draws(seedOverride ?? seed, Purpose.Pairs);
        var releases = new Draws(seedOverride ?? seed, Purpose.Spread);
        var flows = new Flow[count];
        for (int index = 0; index < count; index++)
        {
            (int one, int other) = pattern == Uniform ? (ends.Below(nodes), ends.Below(nodes - 1)) : (centre, index);
            other += other >= one ? 1 : 0;
            (int from, int to) = pattern == AllToOne ? (other, one) : (one, other);
            flows[index] = new Flow(from, to, packets, releases.Below(spread + 1));
        }

        return flows;
    }
}
