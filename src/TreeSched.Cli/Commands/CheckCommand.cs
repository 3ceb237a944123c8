using System.CommandLine;

namespace TreeSched.Cli;

internal sealed class CheckCommand : ToolCommand
{
    private const int MostShown = 20;

    private readonly InputFlags input = new();
    private readonly Argument<string> schedule = new("SCHEDULE") { Description = "A schedule: CSV with job,start,end" };
    private readonly Option<string> format = Flag.Choice("--format", "How to print the verdict", "table", "json");

    public CheckCommand()
        : base("check", "Check a schedule against a workload; exits 1 if it breaks a rule", "check build plan.csv")
    {
        Add(format);
        input.AddTo(this);
        Add(schedule);
    }

    protected override Task<int> ExecuteAsync(ParseResult arguments, Session session, CancellationToken cancellation)
    {
        LoadedInput loaded = input.Load(arguments, session, cancellation);
        loaded.RefuseNetwork();
        Workload workload = loaded.Workload;
        Schedule claimed = session.LoadSchedule(arguments.GetRequiredValue(schedule), workload, cancellation);
        IReadOnlyList<Violation> violations = ScheduleChecker.Check(workload, claimed);
        long? objective = violations.Count == 0 ? ObjectiveOf(workload, claimed) : null;
        if (arguments.GetValue(format) == "json")
        {
            WriteJson(violations, objective);
        }
        else if (objective is { } value)
        {
            Console.WriteLine(
                $"valid: {Wording.Count(workload.Count, "job")} in {Wording.Count(claimed.Runs.Length, "run")}, objective {Wording.Whole(value)}"
            );
        }
        else
        {
            WriteLines(violations);
        }

        return Task.FromResult(violations.Count == 0 ? ExitCode.Done : ExitCode.Failed);
    }

    private static long ObjectiveOf(Workload workload, Schedule valid)
    {
        long[] finishes = new long[workload.Count];
        foreach (Run run in valid.Runs)
        {
            finishes[run.Job] = Math.Max(finishes[run.Job], run.End);
        }

        return workload.ObjectiveOf(finishes);
    }

    private static void WriteLines(IReadOnlyList<Violation> violations)
    {
        foreach (Violation violation in violations.Take(MostShown))
        {
            Console.WriteLine($"invalid: {TerminalText.Safe(violation.Message)}");
        }

        if (violations.Count > MostShown)
        {
            Console.WriteLine($"and {Wording.Whole(violations.Count - MostShown)} more; --format json lists them all");
        }
    }

    private static void WriteJson(IReadOnlyList<Violation> violations, long? objective) =>
        JsonResults.Document(Terminal.OutputStream(), json =>
        {
            json.WriteStartObject();
            json.WriteBoolean("valid", violations.Count == 0);
            if (objective is { } value)
            {
                json.WriteNumber("objective", value);
            }

            json.WriteStartArray("violations");
            foreach ((long tick, string message) in violations)
            {
                json.WriteStartObject();
                json.WriteNumber("tick", tick);
                json.WriteString("message", message);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        });
}
