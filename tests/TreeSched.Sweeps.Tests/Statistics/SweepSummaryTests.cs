namespace TreeSched.Sweeps.Tests;

public class SweepSummaryTests : SweepTest
{
    private const string Loaded = """
        { "generate": { "shape": "fork", "jobs": 3 }, "arrivals": { "count": 40, "load": 0.8 }, "machine": { "cores": 4 } }
        """;

    [Fact]
    public void Gives_the_interval_of_Students_sleep_data()
    {
        // The paired differences of Student (1908) have mean 1.58 and the 95% interval 0.7001 to 2.4599.
        Estimate estimate = Estimate.Of([1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4]);
        Assert.Equal(0.7001, estimate.Mean - estimate.Margin.Value, 4);
        Assert.Equal(2.4599, estimate.Mean + estimate.Margin.Value, 4);
    }

    [Fact]
    public void Pairing_tells_a_small_steady_difference_from_a_larger_noisy_one()
    {
        SweepGrid grid = Grid(schedulers: "steady,best,noisy,same", seeds: 3);
        double[] flows = [101, 100, 130, 100, 502, 500, 490, 500, 901, 900, 905, 900];
        SweepSummary summary = new(grid, [.. flows.Select((flow, index) => Result(grid[index].Scheduler, flow))]);
        var table = SweepTables.Of(summary, summary.Points[0]).Contents;
        Assert.Equal(["best", "same", "steady", "noisy"], table[0].Cells);
        Assert.Equal(["", "the same", "within noise", "within noise"], table[^1].Cells);

        // With differences of 1, 1.1 and 1 the margin is 4.303 × 0.0333.
        flows[4] = 501.1;
        summary = new(grid, [.. flows.Select((flow, index) => Result(grid[index].Scheduler, flow))]);
        table = SweepTables.Of(summary, summary.Points[0]).Contents;
        Assert.Equal(("+1.03 ± 0.14", ""), (table[^2].Cells[2], table[^1].Cells[2]));
    }

    [Fact]
    public void A_scheduler_that_lacks_seeds_is_paired_on_the_rest_and_ranked_last()
    {
        SweepGrid grid = Grid(schedulers: "some,all", seeds: 2);
        SweepSummary summary = new(
            grid,
            [Result("some", 12), Result("all", 10), new("unsupported", Reason: "too hard"), Result("all", 90)]
        );
        Assert.Equal(
            [("all", null), ("some", 2)],
            summary.Points[0].Standings.Select(row => (row.Scheduler, row.Behind?.Mean))
        );
        Assert.Equal(["unsupported: 1 cell of some; the first: too hard"], summary.Gaps);
    }

    [Theory]
    [InlineData("sjf", "sjf", "No seed changes this workload, so it ran once.")]
    [InlineData("random", "", "One seed gives no confidence interval.")]
    [InlineData("chandy-misra", "", "One seed gives no confidence interval.")]
    public void One_run_of_a_fixed_input_names_a_winner_unless_a_policy_draws_lots(
        string policy,
        string winner,
        string footnote
    )
    {
        SweepGrid grid = Grid("""{ "jobs": [{ "id": "a", "length": 2 }] }""", $"{policy},fifo", seeds: 1);
        SweepSummary summary = new(grid, [Result(policy, 10), Result("fifo", 11)]);
        Assert.Equal((winner, footnote), (summary.Points[0].Winner ?? "", SweepTables.Footnotes(summary).First()));
    }

    [Fact]
    public void A_baseline_changes_the_differences_but_not_the_winner()
    {
        PointSummary point = new SweepSummary(
            Grid(schedulers: "a,b"),
            [Result("a", 10), Result("b", 13), Result("a", 20), Result("b", 23)],
            "b"
        ).Points[0];
        Assert.Equal([("a", -3), ("b", null)], point.Standings.Select(row => (row.Scheduler, row.Behind?.Mean)));
        Assert.Equal("a", point.Winner);
    }

    [Fact]
    public void The_headline_names_a_clear_loser()
    {
        SweepGrid grid = Grid(schedulers: "a,b,c");
        SweepSummary summary = new(
            grid,
            [.. ((double[])[10, 14, 30, 24, 20, 40]).Select((flow, index) => Result(grid[index].Scheduler, flow))]
        );
        Assert.Equal("No scheduler is clearly ahead", SweepTables.Verdict(summary));
        summary = new(
            grid,
            [.. ((double[])[10, 10, 30, 20, 20, 40]).Select((flow, index) => Result(grid[index].Scheduler, flow))]
        );
        Assert.Equal("No scheduler is clearly ahead; c is clearly the worst", SweepTables.Verdict(summary));
    }

    /// <summary>The flows are those of a policy that never interrupts and of one that may, at each value.</summary>
    [Theory]
    [InlineData("cores=1,2,4", new[] { 90.0, 80, 50, 52, 48, 49 }, "More cores stop paying at 2")]
    [InlineData("cores=1,4,8", new[] { 90.0, 80, 50, 52, 48, 49 }, "More cores stop paying between 1 and 4")]
    [InlineData("cores=1,2,4", new[] { 90.0, 80, 50, 52, 47, 49 }, "4 cores still beat 2")]
    [InlineData("cores=15,16,17", new[] { 90.0, 80, 50, 52, 48, 49 }, "Going from 16 to 17 cores gains little")]
    [InlineData("cores=32,64", new[] { 50.0, 52, 50, 52 }, "More cores stop paying at 32 or fewer")]
    [InlineData(
        "switchCost=0,5,9",
        new[] { 10.0, 8, 10, 11, 10, 14 },
        "Interrupting has stopped paying at a switch cost of 5"
    )]
    [InlineData("switchCost=0,5,9", new[] { 10.0, 8, 10, 11, 10, 9 }, "Interrupting still pays at a switch cost of 9")]
    [InlineData(
        "switchCost=0,5,9",
        new[] { 10.0, 10, 10, 11, 10, 14 },
        "Interrupting does not pay even at a switch cost of 0"
    )]
    [InlineData("load=0.9,0.5", new[] { 40.0, 30, 12, 13 }, "At load 0.9 the mean flow is 2.5 times that at 0.5")]
    [InlineData(
        "load=0.5,0.9,1",
        new[] { 12.0, 13, 40, 30, 99, 99 },
        "At load 0.9 the mean flow is 2.5 times that at 0.5"
    )]
    [InlineData(
        "load=0.5,1,1.2",
        new[] { 12.0, 13, 40, 30, 99, 99 },
        "At load 1 the queue grows for as long as work arrives"
    )]
    public void The_headline_answers_the_question_of_the_axis(string vary, double[] flows, string headline) =>
        Assert.Equal(headline, AnswerTo(vary, flows).Headline);

    [Theory]
    [InlineData(60, " But cutting still gains 25.0% from 2 to 4.")]
    [InlineData(77, "")]
    public void A_worse_policy_that_gains_from_more_cores_is_named(double atFour, string warning) =>
        Assert.EndsWith(
            $"gain nothing more.{warning}",
            AnswerTo("cores=1,2,4", [90, 95, 50, 80, 50, atFour]).Reasons[0]
        );

    /// <summary>The arrivals keep 3.2 cores busy. A short stream may hide that from the flows, which are all alike here.</summary>
    [Theory]
    [InlineData("cores=2,3", "On 3 cores the queue grows for as long as work arrives", "numbers above 3.")]
    [InlineData("cores=1,4", "On 1 core the queue grows for as long as work arrives", "numbers above 3.")]
    [InlineData("cores=2,3,4,8", "More cores stop paying at 4", "raise --arrivals.")]
    [InlineData("cores=3,8,16", "More cores stop paying between 3 and 8", "gain nothing more.")]
    [InlineData("cores=8,16", "More cores stop paying between 3 and 8", "gain nothing more.")]
    [InlineData("cores=8,15", "Going from 8 to 15 cores gains little", "Try 30 to see whether more pay.")]
    public void An_overloaded_machine_is_never_enough(string vary, string headline, string advice)
    {
        var answer = AnswerTo(vary, [.. Enumerable.Repeat(50.0, 2 * vary.Split(',').Length)], Loaded);
        Assert.Equal(headline, answer.Headline);
        Assert.EndsWith(advice, answer.Reasons[0]);
    }

    private (string Headline, string[] Reasons) AnswerTo(string vary, double[] flows, string scenario = null)
    {
        scenario ??= vary.StartsWith("load", StringComparison.Ordinal) ? Loaded : Generated;
        SweepGrid grid = Grid(scenario, "whole,cutting", seeds: 1, vary);
        int jobs = grid.Input.FirstWorkloads().First().Workload.Count;
        CellResult[] results = [.. flows.Select((flow, index) => Result(grid[index].Scheduler, flow))];
        results = Array.ConvertAll(
            results,
            cell =>
                cell with
                {
                    Summary = cell.Summary with
                    {
                        Jobs = jobs,
                        IsPolicy = true,
                        Preemptive = cell.Summary.Scheduler == "cutting",
                    },
                }
        );
        return SweepTables.Answer(new SweepSummary(grid, results));
    }

    [Fact]
    public void More_cores_get_the_same_arrivals_unless_the_scenarios_own_key_is_varied()
    {
        long[] LastReleases(string vary) =>
            [
                .. Grid(Loaded, vary: vary)
                    .Input.Points.Select(point => point.Scenario.Load(point.Import, default).Workload.Releases[^1]),
            ];
        long own = LastReleases("noise=0").Single();
        Assert.Equal([own, own, own], LastReleases("cores=1,4,16"));
        Assert.InRange(LastReleases("machine.cores=16").Single(), 1, own / 2);
    }

    /// <summary>fifo runs the heavy a first, for flows of 2·4 + 5, where the optimum has 1 + 2·5. With the steps it pays 2·3 + 3, and not 1 + 2·3.</summary>
    [Theory]
    [InlineData("", 13 / 11.0)]
    [InlineData(""", "cost": [ { "from": 1, "value": 1 }, { "from": 102, "value": 3 } ]""", 9 / 7.0)]
    public async Task The_distance_is_in_weighted_flow_or_with_cost_steps_in_the_objective(string cost, double ratio)
    {
        string jobs = """
            [ { "id": "a", "length": 4, "weight": 2, "release": 100 }, { "id": "b", "parent": "a", "length": 1, "release": 100 } ]
            """;
        SweepGrid grid = Grid($$"""{ "jobs": {{jobs}}{{cost}} }""", "fifo", seeds: 1);
        using Sweep sweep = new(grid, null);
        Assert.Equal(
            ratio - 1,
            new SweepSummary(grid, await Run(sweep)).Points[0].Standings[0].Distance.Excess.Value,
            9
        );
    }

    private static CellResult Result(string scheduler, double flow) =>
        new(
            "feasible",
            new RunSummary
            {
                Scenario = "",
                Scheduler = scheduler,
                MeanFlow = flow,
                Objective = (long)flow,
                LowerBound = 1,
                Groups = 40,
            }
        );
}
