namespace TreeSched.Core;

/// <summary>Solves exactly the tiny parts of a workload that share nothing with the rest.</summary>
internal static class TinyParts
{
    // In the units of either search: about a fifth of a second for one part, and a second for all.
    private const long MostWorkOnOne = 2_000_000;
    private const long MostWork = 10_000_000;

    // A set of a search with interruptions takes this many times as long as a start without.
    private const int WorkPerSet = 8;

    /// <summary>A plan with each such part that it missed put right, and a bound that counts their optima.</summary>
    public static Plan Improve(Workload workload, bool interrupts, Plan plan, PlanContext context)
    {
        long[] finishes = plan.Schedule.Finishes(workload);
        if (workload.WideObjectiveOf(finishes) == plan.LowerBound)
        {
            return plan;
        }

        (bool[] isSolved, bool[] isReplaced) = (new bool[workload.Count], new bool[workload.Count]);
        (List<Run> runs, Int128 bound, long work) = ([], 0, 0);
        foreach (
            int[] jobs in Candidates(workload, interrupts)
                .TakeWhile(_ => work < MostWork && !context.TimeUp.IsCancellationRequested)
        )
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Workload part = workload.Select(jobs);
            (Run[]? optimum, long spent) = Solve(part, interrupts);
            work += spent + (workload.Count / 4);
            if (optimum is not null)
            {
                Int128 least = new Schedule(optimum).ObjectiveOn(part);
                bool isBetter = least < part.WideObjectiveOf(Array.ConvertAll(jobs, job => finishes[job]));
                runs.AddRange(isBetter ? optimum.Select(run => run with { Job = jobs[run.Job] }) : []);
                Array.ForEach(jobs, job => (isSolved[job], isReplaced[job]) = (true, isBetter));
                bound += least;
            }
        }

        int[] rest = [.. Enumerable.Range(0, workload.Count).Where(job => !isSolved[job])];
        bound +=
            rest.Length > 0 && rest.Length < workload.Count
                ? LowerBounds.Of(workload.Select(rest), interrupts, context).Value
                : 0;
        Schedule schedule =
            runs.Count == 0
                ? plan.Schedule
                : new([.. plan.Schedule.Runs.ToArray().Where(run => !isReplaced[run.Job]), .. runs]);
        return new Plan(schedule, Math.Max(Limits.Objective(bound), plan.LowerBound ?? 0));
    }

    /// <summary>Limited cores are shared by all.</summary>
    private static IEnumerable<int[]> Candidates(Workload workload, bool interrupts)
    {
        int most = interrupts ? TickSearch.MostTasks : WholeJobs.MostJobs;
        if (workload.HasAny(~(interrupts ? InterruptedJobs.Understands : WholeJobs.Understands)))
        {
            return [];
        }

        if (workload.HasAny(Features.Cores))
        {
            return workload.Count <= most ? [[.. Enumerable.Range(0, workload.Count)]] : [];
        }

        Groups<int> parts = Parts.Of(workload, locksJoin: true);
        return Enumerable
            .Range(0, parts.Count)
            .Where(part => parts[part].Length <= most)
            .Select(part => parts[part].ToArray());
    }

    private static (Run[]? Optimum, long Work) Solve(Workload part, bool interrupts)
    {
        if (interrupts)
        {
            InterruptedJobs ticks = new(part);
            return (ticks.Optimum(MostWorkOnOne / WorkPerSet), WorkPerSet * ticks.Work);
        }

        WholeJobs orders = new(part);
        return (orders.Optimum(MostWorkOnOne), orders.Work);
    }
}
