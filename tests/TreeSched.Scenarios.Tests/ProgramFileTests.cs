namespace TreeSched.Scenarios.Tests;

/// <summary>Dependencies, groups, delays and arrivals in files.</summary>
public class ProgramFileTests : FileTest
{
    private const string Checkout = """
        id,length,after,group,delay
        parse,2,,checkout,
        stock,5,parse,checkout,
        payment,40,parse,checkout,true
        reply,1,stock payment,checkout,
        """;

    [Fact]
    public void A_table_needs_no_parent_and_every_form_keeps_the_program()
    {
        Scenario read = Load(
            Checkout + "\nthe end,0,\"['reply', 'stock']\",,TRUE\nlog,1,\"[\"\"the end\"\"]\",NA,false\n"
        );
        string[] expected =
        [
            "parse 2 [] checkout",
            "stock 5 [0] checkout",
            "payment 40 [0] checkout delay",
            "reply 1 [1 2] checkout",
            "the end 0 [3 1]  delay",
            "log 1 [4] ",
        ];
        Assert.Equal(expected, Rows(read.Workload));
        foreach (string name in (string[])["out.json", "out.csv"])
        {
            ScenarioFile.Save(read, Folder.PathOf(name));
            Assert.Equal(expected, Rows(ScenarioFile.Load(Folder.PathOf(name)).Workload));
        }
    }

    [Fact]
    public void A_data_frame_may_write_an_id_in_after_as_a_fraction() =>
        Assert.Equal(
            "1=1 2=1<1 2.0=1 3=1<2.0",
            Program(Load("id,length,after\n1,1,\n2,1,1.0\n2.0,1,\n3,1,2.0\n").Workload)
        );

    [Theory]
    [InlineData("id,length,after\na,1,\nb,1,c\n", "in:3: unknown job 'c' in 'after'")]
    [InlineData(
        "id,length,after\nx,1,a\na,1,c\nb,1,a\nc,1,b\n",
        "in:3: loop a -> c -> b -> a, in which each comes after the next"
    )]
    [InlineData("id,length,after\na,1,a\n", "in:2: loop a -> a")]
    [InlineData("id,parent,length,delay\na,,1,true\nb,a,1,\n", "in:2: the delay 'a' is the parent or child of 'b'")]
    [InlineData("id,length,delay,locks\na,1,,\nb,1,true,db\n", "in:3: the delay 'b' holds the lock 'db'")]
    [InlineData("id,length,delay\na,1,true\n", "every job is a delay")]
    [InlineData("id,length,delay\na,1,250\n", "in:2: delay '250' is neither true nor false")]
    [InlineData("id,length,delay\na,0,\n", "in:2: length")]
    [InlineData(
        """{"jobs":[{"id":"a","length":1,"after":["b"]},{"id":"b","parent":"a","length":1}],"machine":{"causal":true}}""",
        "loop a -> b -> a, in which each comes after the next, or is forked by it"
    )]
    [InlineData("""{"jobs":[{"id":"a","length":1}],"arrivals":{"count":2}}""", "$.arrivals: arrivals need a rate")]
    [InlineData("""{"jobs":[{"id":"a","length":1}],"arrivals":{"count":2,"load":0.5}}""", "add --cores")]
    [InlineData(
        """{"generate":{"shape":"star","jobs":1000},"arrivals":{"count":30000,"every":1}}""",
        "over 20,000,000 jobs"
    )]
    public void A_fault_names_its_place_and_cause(string text, string part) => Assert.Contains(part, Refusal(text));

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 4)]
    [InlineData(15, 4)]
    [InlineData(500, 1)]
    [InlineData(500, 12)]
    public void Fork_join_is_one_group_with_one_beginning_and_one_end(int jobs, int fanOut)
    {
        Workload request = WorkloadGenerator
            .Generate(
                new()
                {
                    Shape = WorkloadShape.ForkJoin,
                    Jobs = jobs,
                    FanOut = fanOut,
                }
            )
            .Workload;
        int[][] after = [.. Enumerable.Range(0, jobs).Select(job => request.AfterOf(job).ToArray())];
        Assert.Equal((jobs, 1, 0), (request.Count, request.Grouping.Count, request.Graph.Count));
        Assert.All(
            after.Index(),
            job => Assert.InRange(job.Item.Count(other => other < job.Index), Math.Min(job.Index, 1), fanOut)
        );
        Assert.Equal(Enumerable.Range(0, jobs - 1), after.SelectMany(others => others).Distinct().Order());
    }

    [Fact]
    public void An_importing_scenario_changes_the_rate_and_keeps_the_count()
    {
        Folder.Write(
            "inner.json",
            """{ "generate": { "shape": "star", "jobs": 3 }, "arrivals": { "count": 7, "every": 1000000 }, "machine": { "cores": 2 } }"""
        );
        Scenario loaded = ScenarioFile.Load(
            Folder.Write("outer.json", """{ "import": { "path": "inner.json" }, "arrivals": { "load": 85 } }""")
        );
        Assert.Equal(21, loaded.Workload.Count);
        Assert.InRange(loaded.Workload.Releases[^1], 0, 1000);
        Assert.Contains("85% is written 0.85", Assert.Single(loaded.Notes));
    }

    /// <summary>The parts do 8 and 4 ticks of work, so at half the load of two cores one arrives every 6 ticks.</summary>
    [Fact]
    public void Arrivals_copy_whole_parts_at_the_rate_of_the_load()
    {
        string path = Folder.Write(
            "parts.json",
            """
            { "jobs": [ { "id": "a", "length": 3, "release": 10, "group": "g", "locks": ["db"] },
                        { "id": "x", "length": 3 },
                        { "id": "wait", "length": 99, "release": 10, "group": "g", "delay": true, "after": ["a"] },
                        { "id": "b", "length": 5, "release": 12, "group": "g", "after": ["wait"] },
                        { "id": "y", "length": 1 } ],
              "conflicts": [ { "between": ["y", "x"], "gap": 2 } ] }
            """
        );
        Workload load = ScenarioFile.Load(path, new() { Arrivals = 4000, Load = 0.5, Cores = 2 }).Workload;
        int[] firsts = [.. Enumerable.Range(0, load.Count).Where(job => load.IdOf(job)[0] == 'a')];
        Assert.InRange(firsts.Length, 1900, 2100);
        Assert.InRange(load.Releases[^1] / 4000.0, 5.7, 6.3);
        Assert.Equal(firsts.Length + (2 * (4000 - firsts.Length)), load.Grouping.Count);
        Assert.All(firsts, a =>
        {
            Assert.Equal(
                $"{load.IdOf(a).Replace('a', 'b')} 5 [{a + 1}] {load.IdOf(a).Replace('a', 'g')}",
                Row(load, a + 2)
            );
            Assert.Equal(
                (2, true, "db"),
                (load.Releases[a + 2] - load.Releases[a], load.IsDelay(a + 1), load.LocksOf(a)[0])
            );
        });
        Assert.Equal(
            4000 - firsts.Length,
            load.StatedConflicts().Count(pair => pair.Gap == 2 && Math.Abs(pair.First - pair.Second) == 1)
        );
    }

    [Fact]
    public void Generated_arrivals_are_fresh_trees_of_any_shape()
    {
        Workload load = Load(
            """{"generate":{"shape":"fork","jobs":10},"arrivals":{"count":50,"every":1000}}"""
        ).Workload;
        Assert.Equal((500, 450, 500), (load.Count, load.Graph.Count, load.Grouping.Count));
        Assert.All(
            load.Graph.All(),
            pair =>
                Assert.True(
                    pair.First / 10 == pair.Second / 10 && load.Releases[pair.First] <= load.Releases[pair.Second]
                )
        );
        Assert.Equal(50, load.Lengths.ToArray().Chunk(10).Select(tree => string.Join(' ', tree)).Distinct().Count());
    }

    private static IEnumerable<string> Rows(Workload workload) =>
        Enumerable.Range(0, workload.Count).Select(job => Row(workload, job));

    private static string Row(Workload workload, int job) =>
        $"{workload.IdOf(job)} {workload.Lengths[job]} [{string.Join(' ', workload.AfterOf(job).ToArray())}] {workload.GroupOf(job)}{(workload.IsDelay(job) ? " delay" : "")}";
}
