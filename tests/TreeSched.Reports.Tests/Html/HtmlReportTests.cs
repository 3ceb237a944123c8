using System.Text;
using System.Xml.Linq;

namespace TreeSched.Reports.Tests;

public class HtmlReportTests
{
    [Fact]
    public void A_reference_without_a_proof_is_not_called_the_optimum()
    {
        RunResult good = Result("good", Sample.Three, 9, new(0, 0, 1), new(1, 1, 3), new(2, 3, 7));
        RunResult poor = Result("poor", Sample.Three, 9, new(1, 0, 2), new(0, 2, 3), new(2, 3, 7));
        string page = System.Net.WebUtility.HtmlDecode(Page(good, poor));
        Assert.Contains("≤ 22.3%", page);
        Assert.Contains(
            "Against good, the best schedule found without interruptions, which is not proven optimal. Jobs that lose: 1 of 3.",
            page
        );
        Assert.Contains("no better schedule to be held against: good.", page);
    }

    [Fact]
    public void A_reference_that_is_none_of_many_runs_is_charted_beside_them()
    {
        RunResult Poor(string name) => Result(name, Sample.Three, 9, new(1, 0, 2), new(0, 2, 3), new(2, 3, 7));
        RunResult reference = Result("auto", Sample.Three, 9, new(0, 0, 1), new(1, 1, 3), new(2, 3, 7));
        Comparison comparison = new(Sample.Three, [.. "abcd".Select(name => Outcome.Of(Poor($"{name}")))]);
        using MemoryStream output = new();
        HtmlReport.Write(output, comparison, reference);
        Assert.Contains("auto (reference)", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void A_single_group_gets_its_last_chain_and_no_losers_whenever_it_is_released(long release)
    {
        Workload workload = new WorkloadBuilder()
            .AddJob("a", 1, release: release)
            .InGroup("all")
            .AddJob("b", 2, release: release)
            .InGroup("all")
            .Build();
        RunResult Late(string name, long start) =>
            Result(name, workload, release + 2, new(0, start, start + 1), new(1, start, start + 2));
        string page = Page(Late("good", release + 1), Late("poor", release + 2));
        Assert.Contains("The last chain", page);
        Assert.DoesNotContain("Who loses", page);
    }

    [Fact]
    public void Long_names_and_many_runs_at_late_times_stay_under_10_MB()
    {
        const int Jobs = 2_500;
        string text = new('<', Limits.MaxTextLength - 4);
        TextColumn ids = new();
        TextColumn names = new();
        for (int job = 0; job < Jobs; job++)
        {
            ids.Add($"{text}{job}");
            names.Add(text);
        }

        JobColumns columns = JobColumns.Of([.. Enumerable.Repeat(100L, Jobs)]) with { Ids = ids, Names = names };
        Workload workload = new(
            columns,
            new ConflictGraph([.. Enumerable.Repeat(-1, Jobs)]),
            "large",
            Duration.Millisecond,
            CostFunction.FinishTime
        );
        const long Late = 1_000_000_000_000_000;
        Run[] runs =
        [
            .. from turn in Enumerable.Range(0, 100)
            from job in Enumerable.Range(0, Jobs)
            select new Run(job, Late + (turn * turn), Late + (turn * turn) + 1),
        ];
        string page = Page([.. Enumerable.Range(0, 6).Select(index => Result($"s{index}", workload, 1, runs))]);
        Assert.InRange(Encoding.UTF8.GetByteCount(page), 1, 10_000_000);
        Assert.Contains("The charts show 2,000 of 2,500 jobs", page);
        Assert.Contains("cut after 60 characters", page);
        Assert.Contains("too many runs to draw", page);
    }

    [Fact]
    public void A_million_runs_are_thinned_to_the_budget_and_keep_their_extent_and_total()
    {
        (Track busy, Track calm) = (new(), new());
        for (long run = 0; run < 1_000_000; run++)
        {
            busy.Add(run * run * 2, (run * run * 2) + 1);
        }

        calm.Add(0, 1);
        calm.Add(2, 3);
        Track.Fit([busy, calm], 900_000);
        Assert.InRange(busy.Count, 2, 899_998);
        Assert.Equal((0, (2 * 999_999L * 999_999) + 1, 1_000_000), (busy.Times.First(), busy.Times.Last(), busy.Total));
        Assert.Equal([0, 1, 2, 3], calm.Times);
    }

    [Fact]
    public void Times_that_are_spread_evenly_over_a_logarithmic_axis_make_a_level_histogram()
    {
        // Times from t up to t + 1 take log2((t + 1) / t) of the 12 doublings.
        const int Jobs = 24_000;
        long[] lengths = [.. Enumerable.Range(0, Jobs).Select(job => (long)Math.Pow(2, 12.0 * (job + 0.5) / Jobs))];
        WorkloadBuilder builder = new();
        Array.ForEach(lengths, length => builder.AddJob($"j{builder.Count}", length));
        string page = Page(Result("s", builder.Build(), 1, [.. lengths.Select((end, job) => new Run(job, 0, end))]));
        int start = page.IndexOf("<svg role=\"img\" aria-label=\"Histogram\">", StringComparison.Ordinal);
        XElement[] bars =
        [
            .. XElement.Parse(page[start..page.IndexOf("</td>", start, StringComparison.Ordinal)]).Elements(),
        ];
        static double Percent(XElement bar, string name) => double.Parse(bar.Attribute(name).Value.TrimEnd('%'), null);
        Assert.All(bars, bar => Assert.InRange(Percent(bar, "height"), 98, 100));
        Assert.Equal(
            50,
            Percent(bars.Single(bar => bar.Value.StartsWith("64 to", StringComparison.Ordinal)), "x"),
            0.1
        );
    }

    [Fact]
    public void A_slice_of_time_has_the_mean_number_of_stretches_in_it() =>
        Assert.Equal([1.25, 2, 0.25], OverTime.Means([new(0, 0, 9), new(1, 3, 8), new(2, 12, 99)], 4, 3));

    [Fact]
    public void A_run_takes_the_lowest_free_core() =>
        Assert.Equal(
            [0, 1, 1, 0],
            CoreNumbers.Of(new Schedule([new(0, 0, 5), new(1, 0, 2), new(2, 2, 9), new(3, 6, 7)]))
        );

    [Fact]
    public void A_scheduler_keeps_its_colour_whoever_is_beside_it_and_no_two_share_one()
    {
        string[] many = ["mine", "srpt", "least-latency", "least-work", "yours", "fifo"];
        Palette palette = new(many);
        Assert.Equal(new Palette(["srpt"]).ColourOf("srpt"), palette.ColourOf("srpt"));
        Assert.Equal(many.Length, many.DistinctBy(palette.ColourOf).Count());
    }

    private static string Page(params RunResult[] runs)
    {
        using MemoryStream output = new();
        HtmlReport.Write(output, new Comparison(runs[0].Workload, [.. runs.Select(Outcome.Of)]));
        return Encoding.UTF8.GetString(output.ToArray());
    }

    private static RunResult Result(string scheduler, Workload workload, long bound, params Run[] runs)
    {
        long[] finishes = new long[workload.Count];
        Array.ForEach(runs, run => finishes[run.Job] = run.End);
        RunSummary summary = new()
        {
            Scenario = workload.Name,
            Scheduler = scheduler,
            Objective = finishes.Sum(),
            LowerBound = bound,
        };
        return new RunResult(workload, new Schedule(runs), finishes, summary);
    }
}
