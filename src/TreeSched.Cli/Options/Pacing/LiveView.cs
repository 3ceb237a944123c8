using Spectre.Console;
using Spectre.Console.Rendering;

namespace TreeSched.Cli;

/// <summary>What the terminal shows of a run that is being played: the counts, and the chart so far or else the running jobs.</summary>
internal sealed class LiveView(RunResult run, IAnsiConsole console)
{
    private const int HeaderLines = 4;
    private const int MostListed = 12;

    private readonly TextGantt? chart = TextGantt.Of(run);

    public IRenderable Draw(Moment moment)
    {
        RunSummary summary = run.Summary;
        int width = Math.Clamp(console.Profile.Width - 1, 1, 60);
        int done = (int)((double)moment.Tick / summary.Makespan * width);
        return new Rows(
            new Text(
                TerminalText.Safe(
                    $"{summary.Scheduler} on {summary.Scenario}: tick {Wording.Whole(moment.Tick)} of {Wording.Whole(summary.Makespan)}"
                ),
                new Style(decoration: Decoration.Bold)
            ),
            new Text(new string('━', done) + new string('╌', width - done)),
            new Text(
                $"{Wording.Whole(moment.Running.Count)} running, {Wording.Whole(moment.Waiting)} waiting, {Wording.Whole(moment.Finished)} finished, "
                    + $"mean completion {Wording.Mean(moment.MeanCompletion)}"
            ),
            chart is not null && chart.Height + HeaderLines < console.Profile.Height
                ? chart.Draw(console.Profile.Width, moment.Tick)
                : RunningJobs(moment)
        );
    }

    private Rows RunningJobs(Moment moment) =>
        new(
            moment
                .Running.Take(Math.Clamp(console.Profile.Height - HeaderLines - 1, 0, MostListed))
                .Order()
                .Select(job =>
                {
                    string label = TerminalText.Safe($"  ▶ {run.Workload.IdOf(job)} {run.Workload.NameOf(job)}");
                    return new Text(
                        label[..Math.Min(label.Length, Math.Max(1, console.Profile.Width - 1))],
                        new Style(Color.Blue)
                    );
                })
        );
}
