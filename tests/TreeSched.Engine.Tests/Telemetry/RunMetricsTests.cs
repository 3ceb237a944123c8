using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace TreeSched.Engine.Tests;

public class RunMetricsTests
{
    [Fact]
    public void However_many_scenarios_have_run_a_new_scheduler_gets_its_instrument_and_an_exporter_takes_all()
    {
        ConcurrentBag<string> names = [];
        using MeterListener listener = new()
        {
            InstrumentPublished = (instrument, _) => names.Add(instrument.Name),
        };
        listener.Start();
        for (int scenario = 0; scenario < 1100; scenario++)
        {
            RunMetrics.RecordMean(1, new RunSummary { Scheduler = "early", Scenario = $"s{scenario}" });
        }

        RunMetrics.RecordMean(1, new RunSummary { Scheduler = "late", Scenario = "s0" });
        Assert.Contains("treesched.mean.late", names);
        Assert.InRange(names.Count(name => name.StartsWith("treesched.", StringComparison.Ordinal)), 1, 1000);
    }
}
