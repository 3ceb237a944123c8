using System.Security.Cryptography;

namespace TreeSched.Sweeps.Tests;

public class FingerprintTests : SweepTest
{
    private const string Jobs = """
        { "jobs": [ { "id": "a", "length": 5, "actual": 5, "release": 0, "weight": 1, "locks": ["db"] },
                    { "id": "b", "length": 2, "parent": "a", "gap": 0, "forkAt": 1 },
                    { "id": "c", "length": 1, "locks": ["log"] },
                    { "id": "d", "length": 1, "after": ["b"], "group": "g", "delay": false },
                    { "id": "e", "length": 1, "group": "h" } ],
          "conflicts": [ { "between": ["b", "c"] } ], "cost": [ { "from": 2, "value": 1 } ],
          "machine": { "cores": 2, "causal": true, "switchCost": 0, "holdLocks": false } }
        """;

    // Labels decide no result, and the others follow from what is changed below.
    private static readonly string[] NotHashed = ["Ids", "Names", "Features", "Ideal"];

    private static readonly Dictionary<string, (string From, string To)> Changes = new()
    {
        ["Lengths"] = ("\"length\": 5", "\"length\": 6"),
        ["Actuals"] = ("\"actual\": 5", "\"actual\": 6"),
        ["Releases"] = ("\"release\": 0", "\"release\": 1"),
        ["Weights"] = ("\"weight\": 1", "\"weight\": 2"),
        ["Forks"] = ("\"forkAt\": 1", "\"forkAt\": 2"),
        ["Cores"] = ("\"cores\": 2", "\"cores\": 3"),
        ["Causal"] = ("true", "false"),
        ["After"] = ("[\"b\"]", "[\"c\"]"),
        ["Groups"] = ("\"h\"", "\"g\""),
        ["Delays"] = ("\"delay\": false", "\"delay\": true"),
        ["SwitchCost"] = ("\"switchCost\": 0", "\"switchCost\": 1"),
        ["HoldLocks"] = ("\"holdLocks\": false", "\"holdLocks\": true"),
        ["Parents"] = ("\"parent\": \"a\"", "\"parent\": \"c\""),
        ["Gaps"] = ("\"gap\": 0", "\"gap\": 1"),
        ["Extras"] = ("[\"b\", \"c\"]", "[\"a\", \"c\"]"),
        ["Locks"] = ("log", "db"),
        ["Cost"] = ("\"value\": 1", "\"value\": 2"),
    };

    /// <summary>A journal holds the hash of its scenario's bytes, so even a new comment would keep a stopped sweep from carrying on.</summary>
    [Fact]
    public void The_bundled_scenarios_of_release_0_2_0_keep_their_bytes()
    {
        const string Names =
            "build-as-recorded build campus channels deadlines estimates fork-tree four-cores locks sensors shortest-first study three waiting weights";
        byte[] all =
        [
            .. Names.Split().SelectMany(name => File.ReadAllBytes(Repository.PathOf($"scenarios/{name}.json"))),
        ];
        Assert.Equal(
            "c89cc48ace58c41d300760cb2a0316913372d0bf37b350faef3b9bc4e4329307",
            Convert.ToHexStringLower(SHA256.HashData(all))
        );
    }

    /// <summary>The changes are to an imported file, which the hash sees only as its workload.</summary>
    [Fact]
    public void Every_column_and_setting_of_a_workload_counts()
    {
        string HashOf(string jobs)
        {
            Folder.Write("jobs.json", jobs);
            return Grid("""{ "import": { "path": "jobs.json" } }""").Identity;
        }

        var fields = typeof(JobColumns)
            .GetProperties()
            .Concat(typeof(MachineSpec).GetProperties())
            .Select(field => field.Name);
        Assert.Empty(fields.Except(NotHashed).Except(Changes.Keys));
        Assert.All(Changes.Values, change =>
            Assert.NotEqual(HashOf(Jobs), HashOf(Jobs.Replace(change.From, change.To, StringComparison.Ordinal)))
        );
    }
}
