namespace TreeSched.Reports;

/// <summary>Finds the results that hang on the order of the input's rows, by which the simple policies break ties.</summary>
internal static class RowOrder
{
    private const int MostJobsToTry = 100_000;
    private const double WorthTelling = 0.01;

    /// <summary>A sentence, if any result does. A workload that is small enough is played again with its rows reversed.</summary>
    public static IEnumerable<string> Notes(
        IEnumerable<(RunResult? Run, IScheduler? Scheduler)> rows,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        (RunResult Run, IPolicy Policy)[] simple =
        [
            .. from row in rows
            where row.Run is { Packets: null } && row.Scheduler?.Has(Traits.TiesByRow) == true
            select (row.Run!, (IPolicy)row.Scheduler!),
        ];
        if (simple is not [{ Run.Workload: { } workload }, ..])
        {
            return [];
        }

        if (workload.Count > MostJobsToTry)
        {
            string[] byArrival =
            [
                .. from row in simple where row.Policy.Has(Traits.ByArrival) select row.Policy.Info.Name,
            ];
            return byArrival.Length > 0 && HasTies(workload)
                ?
                [
                    $"Jobs with equal releases go in the order of their rows, so the result of {Wording.List(byArrival)} may hang on that order.",
                ]
                : [];
        }

        Workload reversed = workload.Select([.. Enumerable.Range(0, workload.Count).Reverse()]);
        PlanContext context = new() { Options = options, Cancellation = cancellation };
        string[] changes =
        [
            .. from row in simple
            let again = PolicyDriver.Play(reversed, row.Policy, context)
            where again is not null
            let flow = (double)Measure.ScoreOf(row.Run.Summary)
            let change = (double)(reversed.WideObjectiveOf(again.Finishes(reversed)) - row.Run.Summary.Objective)
                / Math.Max(1, flow)
            where Math.Abs(change) >= WorthTelling
            select $"{row.Policy.Info.Name} does {Wording.Percent(Math.Abs(change))} {(change > 0 ? "worse" : "better")}",
        ];
        return changes.Length == 0
            ? []
            : [$"Ties go by the order of the input's rows. With them reversed, {Wording.List(changes)}."];
    }

    /// <summary>Whether jobs that compete, as neighbours or for cores, are released together.</summary>
    private static bool HasTies(Workload workload)
    {
        bool AreTied(int one, int other) => workload.Releases[one] == workload.Releases[other];
        bool AnyAreTied(int[] jobs) => jobs.DistinctBy(job => workload.Releases[job]).Count() < jobs.Length;
        Locks? locks = workload.Graph.Locks;
        return workload.Graph.Stated.All().Any(pair => AreTied(pair.First, pair.Second))
            || Enumerable.Range(0, locks?.Count ?? 0).Any(held => AnyAreTied(locks!.UsersOf(held).ToArray()))
            || (
                workload.Machine.Cores is not null
                && Enumerable.Range(1, workload.Count - 1).Any(job => AreTied(job, job - 1))
            );
    }
}
