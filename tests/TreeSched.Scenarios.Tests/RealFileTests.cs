namespace TreeSched.Scenarios.Tests;

/// <summary>Holds the importers to the figures in the READMEs of the sibling folders shared/data and shared/graphs.</summary>
public sealed class RealFileTests : FileTest
{
    private static readonly string Data = Repository.PathOf("../shared/data");

    private static readonly Dictionary<string, string> Refused = new()
    {
        ["centos-7.7-ps-axu.txt"] = "no PPID",
        ["GEOM20.col"] = "own colours apart",
        ["small-notime.strace"] = "again with -ttt",
        ["small-t.strace"] = "again with -ttt",
        ["small-execve-only.strace"] = "again with -e trace=process",
        ["small-nofollow.strace"] = "again with -f",
    };

    public RealFileTests() => Assert.SkipUnless(Directory.Exists(Data), "The real files are not beside this checkout.");

    [Theory]
    [InlineData("ps/centos-7.7-ps-ef.txt", 109, 2)]
    [InlineData("ps/ubuntu-18.04-ps-ef.txt", 172, 2)]
    [InlineData("ps/osx-10.14.6-ps-ef.txt", 377, 1)]
    [InlineData("traces/deathstar-hotel-largest.json", 11, 1)]
    [InlineData("traces/deathstar-media-largest.json", 27, 1)]
    [InlineData("traces/jaeger-ui-flamegraph.json", 4, 1)]
    [InlineData("traces/jaeger-ui-tracegraph.json", 11, 1)]
    [InlineData("traces/jaeger-ui-multi.jsonl", 4, 1)]
    [InlineData("traces/opentelemetry-proto-example.json", 1, 1)]
    [InlineData("traces/otel-demo-collector-mixed.jsonl", 547, 141)]
    [InlineData("traces/robotframework-pabot.jsonl", 18, 6)]
    public void Listings_and_traces_have_their_jobs_and_roots(string file, int jobs, int roots)
    {
        Workload workload = Real(file);
        Assert.Equal((jobs, roots), (workload.Count, workload.Graph.Parents.Count(-1)));
    }

    [Theory]
    [InlineData("Amres", 25, 24, 36)]
    [InlineData("Azrena", 22, 21, 30)]
    [InlineData("Carnet", 44, 43, 54)]
    [InlineData("Renam", 5, 4, 6)]
    [InlineData("VisionNet", 24, 23, 36)]
    [InlineData("Zamren", 36, 34, 47)]
    [InlineData("Abilene", 11, 14, null)]
    [InlineData("Forthnet", 62, 62, null)]
    [InlineData("Interoute", 110, 146, null)]
    [InlineData("Kdl", 754, 895, null)]
    public void Both_formats_of_a_network_give_its_graph(string network, int nodes, int edges, int? optimum)
    {
        Workload workload = Real($"topology/{network}.graphml");
        Assert.Equal(Everything(workload), Everything(Real($"topology/{network}.gml")));
        Assert.Equal((nodes, edges), (workload.Count, workload.Graph.Count));
        Assert.Equal(optimum, workload.Graph.IsForest ? Plans.Solve("optimal", workload).Objective : (long?)null);
    }

    [Fact]
    public void Every_file_is_refused_with_its_reason_or_survives_saving()
    {
        string[] files =
        [
            .. Directory
                .GetDirectories(Data)
                .SelectMany(Directory.GetFileSystemEntries)
                .Where(file => Path.GetFileName(file) != "parents.json"),
        ];
        Assert.Empty(Refused.Keys.Except(files.Select(Path.GetFileName)));
        Assert.All(files, file =>
        {
            if (Refused.TryGetValue(Path.GetFileName(file), out string reason))
            {
                Assert.Contains(reason, Refusal(() => Real(file)));
                return;
            }

            Workload workload = Real(file);
            bool fitsTable = workload.Graph.Count == workload.Count - workload.Graph.Parents.Count(-1);
            foreach (string copy in fitsTable ? ["copy.json", "copy.csv"] : new[] { "copy.json" })
            {
                ScenarioFile.Save(workload, Folder.PathOf(copy));
                Assert.Equal(Everything(workload), Everything(ScenarioFile.Load(Folder.PathOf(copy)).Workload));
            }
        });
    }

    [Fact]
    public void With_unlimited_cores_every_recording_takes_as_long_as_it_did_or_a_note_says_why_not()
    {
        string[] files =
        [
            .. from file in Directory
                .GetFiles($"{Data}/traces")
                .Concat(Directory.GetFiles($"{Data}/strace", "*.strace"))
            where !Refused.ContainsKey(Path.GetFileName(file))
            select file,
        ];
        Assert.All(files, file =>
        {
            Scenario scenario = ScenarioFile.Load(file, new() { Dependencies = true });
            double flow = scenario.Workload.Grouping.Flows(FifoFinishes(scenario.Workload)).Average();
            bool isExplained = scenario.Notes.Any(note => note.Contains("clocks differ"));
            Assert.InRange(
                flow,
                scenario.Recorded.MeanFlow - 1,
                isExplained ? 1.01 * (scenario.Recorded.MeanFlow + 1) : scenario.Recorded.MeanFlow + 1
            );
        });
    }

    [Theory]
    [InlineData("jasminegraph", 58, 128_721, 19_403, 33_828, 33_825, 19_403, 19_403)]
    [InlineData("workflows/blast.json.gz", 43, 382_932, 10_415, 95_802, 95_798, 28_189, 28_086)]
    [InlineData("workflows/montage.json.gz", 103, 362_633, 21_122, 98_190, 97_393, 35_290, 35_038)]
    [InlineData("workflows/epigenomics.json.gz", 515, 8_790_647, 164_370, 2_239_231, 2_229_633, 605_470, 602_752)]
    [InlineData("workflows/epigenomics-1.3.json.gz", 515, 8_790_647, 164_370, 2_239_231, 2_229_633, 605_470, 602_752)]
    [InlineData("workflows/rnaseq.json.gz", 141, 2_580_360, 759_454, 759_454, 759_454, 759_454, 759_454)]
    public void Builds_and_workflows_have_their_figures(
        string file,
        int jobs,
        long work,
        long path,
        long bestOn4,
        long boundOn4,
        long bestOn16,
        long boundOn16
    )
    {
        Workload workload = Real($"../graphs/{file}");
        Assert.Equal((jobs, work, path), (workload.WorkCount, workload.Lengths.ToArray().Sum(), Makespan(workload)));
        foreach ((int cores, long best, long bound) in new[] { (4, bestOn4, boundOn4), (16, bestOn16, boundOn16) })
        {
            Workload limited = workload.On(new() { Cores = cores });
            Plan plan = ((IPlanner)Plans.Named("auto")).Plan(limited, new());
            Assert.InRange(Plans.ObjectiveOf(limited, plan.Schedule), bound, 1.01 * best);
            Assert.InRange(plan.LowerBound.Value, 0.99 * bound, best);
        }
    }

    private static Workload Real(string file) => ScenarioFile.Load(Path.Combine(Data, file)).Workload;
}
