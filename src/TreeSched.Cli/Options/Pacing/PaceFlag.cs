using System.CommandLine;
using Spectre.Console;

namespace TreeSched.Cli;

/// <summary>--pace: plays each run against the wall clock, with a live view on a terminal.</summary>
internal static class PaceFlag
{
    public static Option<Duration?> Option { get; } =
        Flag.Time("--pace", "Play the run against the wall clock, each tick taking this long");

    public static void Apply(ParseResult arguments, Session session)
    {
        if (arguments.GetValue(Option) is { } pace)
        {
            session.Playback = (run, cancellation) => PlayAsync(run, pace, cancellation);
        }
    }

    private static async Task PlayAsync(RunResult run, Duration pace, CancellationToken cancellation)
    {
        double seconds = run.Summary.Makespan * (pace.Nanoseconds / 1e9);
        Terminal.Say(
            $"playing {run.Summary.Scheduler}: {Wording.Count(run.Summary.Makespan, "tick")} at {pace} take {seconds:N1} s"
        );
        if (Terminal.LiveError() is not { } console)
        {
            await Pacer.PlayAsync(run, pace, TimeProvider.System, _ => { }, cancellation);
            return;
        }

        LiveView view = new(run, console);
        await console
            .Live(Text.Empty)
            .AutoClear(true)
            .StartAsync(live =>
                Pacer.PlayAsync(
                    run,
                    pace,
                    TimeProvider.System,
                    moment => live.UpdateTarget(view.Draw(moment)),
                    cancellation
                )
            );
    }
}
