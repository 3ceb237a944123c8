namespace TreeSched.Engine.Tests;

public sealed class WaterfallTests : EngineTest
{
    [Fact]
    public async Task AnInterruptedJobShowsItsRunsAndWhoHeldItUp()
    {
        Schedule plan = new([new(0, 0, 1), new(2, 0, 2), new(1, 2, 4), new(2, 4, 6)]);
        Assert.Equal(
            [
                "a 0-1",
                "a runs 0-1",
                "b 0-4",
                "b waits for c 0-2",
                "b runs 2-4",
                "c 0-6",
                "c runs, part 1 0-2",
                "c waits for b 2-4",
                "c runs, part 2 4-6",
            ],
            Lines(await Engine.ReplayAsync(Sample.Three, plan))
        );
    }

    [Fact]
    public async Task AWaitIsSplitIntoConflictGapAndChoice()
    {
        Workload workload = new WorkloadBuilder().AddJob("a", 2).AddJob("b", 1, "a", gap: 3).Build();
        Assert.Equal(
            [
                "b waits, last for a 0-3",
                "b waits out the gap after a 3-6",
                "b waits by the scheduler's choice 6-8",
                "b runs 8-9",
            ],
            Lines(await Engine.ReplayAsync(workload, new Schedule([new(0, 1, 3), new(1, 8, 9)])))[^4..]
        );
    }

    [Fact]
    public async Task ANetworkShowsFramesAndTheirNodes()
    {
        RunResult run = await Engine.RunNetworkAsync(
            new PacketNetwork(Sample.Path(1, 1, 1), [new Flow(0, 2, 3)]),
            Plans.Named("optimal")
        );
        Assert.Equal(["frame 1 0-3", "a 0-3", "a sends 0-3", "frame 2 3-6", "b 3-6", "b sends 3-6"], Lines(run));
        Assert.Equal([-1, 0, 1, -1, 3, 4], new Waterfall(run, 100).Spans.Select(span => span.Parent));
        Assert.Equal(1, new Waterfall(run, 5).WholeJobs);
    }

    [Theory]
    [InlineData("fifo")]
    [InlineData("srpt")]
    [InlineData("auto")]
    public async Task BlockersAreThoseThatAScanOfAllRunsFinds(string scheduler)
    {
        foreach (Workload workload in new Sample(9, 6) { Cycles = scheduler != "auto", Actuals = true }.Take(80))
        {
            RunResult result = await Run(workload, scheduler);
            Run[] all = result.Schedule.Runs.ToArray();
            foreach ((Run run, Blocker blocker) in Blocker.OfEachRun(result))
            {
                (Run, long Free)[] earlier =
                [
                    .. from conflict in workload.Graph.All()
                    from other in all
                    where
                        other.Start < run.Start
                        && (
                            (conflict.First, conflict.Second) == (run.Job, other.Job)
                            || (conflict.First, conflict.Second) == (other.Job, run.Job)
                        )
                    select (other, other.End + conflict.Gap),
                ];
                Assert.Equal(earlier.Select(pair => pair.Free).DefaultIfEmpty().Max(), blocker.Free);
                Assert.True(earlier.Length == 0 || earlier.Contains((blocker.Run, blocker.Free)));
            }
        }
    }

    [Fact]
    public async Task WaitsAndRunsTileEachJobAndALimitKeepsAConnectedPart()
    {
        foreach (Workload workload in new Sample(12, 6) { Gaps = false }.Take(60))
        {
            RunResult run = await Run(workload, "round-robin");
            Waterfall whole = new(run, 100_000);
            Assert.Equal(workload.Count, whole.WholeJobs);
            for (int job = 0; job < workload.Count; job++)
            {
                SimulatedSpan own = whole.Spans.Single(span => span.Title == workload.IdOf(job));
                Assert.Equal(
                    workload.Graph.Parents[job] is >= 0 and int parent ? workload.IdOf(parent) : null,
                    own.Parent < 0 ? null : whole.Spans[own.Parent].Title
                );
                SimulatedSpan[] parts =
                [
                    .. whole.Spans.Where(span => span.Title.StartsWith($"{own.Title} ", StringComparison.Ordinal)),
                ];
                Assert.Equal(
                    [workload.Releases[job], .. parts.Select(part => part.To)],
                    parts.Select(part => part.From).Append(run.Finishes[job])
                );
            }

            for (int limit = 1; limit <= whole.Spans.Count + 1; limit++)
            {
                Waterfall cut = new(run, limit);
                Assert.Equal(
                    whole.Spans.Take(limit - 1).Select(span => (span.Title, span.Parent)),
                    cut.Spans.Select(span => (span.Title, span.Parent))
                );
                Assert.Equal(limit > whole.Spans.Count, cut.WholeJobs == workload.Count);
            }
        }
    }

    private static string[] Lines(RunResult run) =>
        [.. new Waterfall(run, 100).Spans.Select(span => $"{span.Title} {span.From}-{span.To}")];

    [Fact]
    public async Task A_wait_for_a_lock_names_it()
    {
        Workload two = new WorkloadBuilder().AddJob("a", 1).Holding("db").AddJob("b", 2).Holding("db").Build();
        SimulatedSpan wait = Assert.Single(new Waterfall(await Run(two, "fifo"), 100).Spans, span =>
            span.Title.Contains("waits")
        );
        Assert.Equal("b waits for the lock db, held by a", wait.Title);
        Assert.Contains(new("wait.lock", "db"), wait.Tags);
    }
}
