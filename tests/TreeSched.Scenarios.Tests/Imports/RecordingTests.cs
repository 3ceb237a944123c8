namespace TreeSched.Scenarios.Tests;

public sealed class RecordingTests
{
    [Fact]
    public void Lengths_equal_a_count_of_the_nanoseconds_in_which_no_child_lives()
    {
        var random = new SeededRandom(3);
        for (int round = 0; round < 300; round++)
        {
            Lifetime[] all =
            [
                .. Enumerable
                    .Range(0, 8)
                    .Select(job => new Lifetime($"{job}", null, random.Below(job + 1) - 1, 100 + random.Below(40), 0))
                    .Select(lifetime => lifetime with { End = lifetime.Start + random.Below(40) }),
            ];
            int[] own =
            [
                .. all.Select(
                    (lifetime, job) =>
                        Enumerable
                            .Range((int)lifetime.Start, (int)(lifetime.End - lifetime.Start))
                            .Count(time =>
                                !all.Any(child => child.Parent == job && child.Start <= time && time < child.End)
                            )
                ),
            ];
            var import = new Import("in", new ImportOptions { Tick = new Duration(4) }, [], default);

            Workload workload = Recording.ToWorkload(all, "spans", import);

            Assert.Equal(own.Select(time => Math.Max(1L, (time + 3) / 4)), workload.Lengths.ToArray());
            Assert.Equal(
                all.Select(lifetime => (lifetime.Start - all.Min(other => other.Start)) / 4),
                workload.Releases.ToArray()
            );
            int raised = own.Count(time => time < 4);
            Assert.Equal(raised > 0, import.Notes[^1].Contains($"; {raised} of 8 lengths", StringComparison.Ordinal));
        }
    }
}
