using TreeSched.CpSat;

namespace TreeSched.Benchmarks;

/// <summary>Sets <c>auto</c> beside CP-SAT, which gets as long as <c>auto</c> took. Figures are total flow.</summary>
internal static class Peer
{
    public static void Header(string title) =>
        Bench.Header(title, "Seconds", "`auto`: schedule", "Bound", "`cp-sat`: schedule", "Bound");

    public static void Row(Bench bench, string title, string input, params string[] flags)
    {
        ColdRun ours = bench.Cold(["run", input, .. flags]);
        Workload workload = ScenarioFile.Load(bench.Converted(input, flags)).Workload;
        long releases = workload.ObjectiveOf(workload.Releases);
        string[] theirs = ["none found", ""];
        try
        {
            Plan plan = new CpSatPlanner().Plan(
                workload,
                new PlanContext { Options = new() { TimeLimit = TimeSpan.FromSeconds(ours.Seconds) } }
            );
            long reached = workload.ObjectiveOf([
                .. plan.Schedule.Runs.ToArray().OrderBy(run => run.Job).Select(run => run.End),
            ]);
            theirs =
                plan.LowerBound <= ours["objective"] && reached >= ours["lowerBound"]
                    ? [$"{reached - releases:N0}", $"{plan.LowerBound - releases:N0}"]
                    : throw new InvalidOperationException($"auto and CP-SAT contradict each other on {title}");
        }
        catch (UnsupportedWorkloadException)
        {
            // It found no schedule in the time.
        }

        Bench.Row([
            title,
            $"{ours.Seconds:F1}",
            $"{ours["objective"] - releases:N0}",
            $"{ours["lowerBound"] - releases:N0}",
            .. theirs,
        ]);
    }
}
