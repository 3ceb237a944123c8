namespace TreeSched.Core;

/// <summary>
/// Looks for a good preemptive schedule of a forest. It starts from the non-preemptive optimum; each round draws
/// <see cref="Proposals"/> and moves to their best <see cref="Combination"/>. The first rounds are guided by the order of
/// finishes in the lower bound's solutions, which is nearly that of an optimum. Its effort is a count of rounds.
/// </summary>
internal static class PreemptiveSearch
{
    private const int FewestRounds = 4;
    private const int MostRounds = 600;
    private const int JobRounds = 2_000_000;

    // It stops after this many rounds in a row without a gain, or fewer on a tiny forest.
    private const int Patience = 150;

    // The last rounds take out interruptions that gain nothing.
    private const int SettlingRounds = 3;

    /// <summary>Searches until its rounds are spent, or the objective is within a factor 1 + goodEnough of the bound.</summary>
    public static BoundedPlan Run(Workload workload, PlanContext context, double goodEnough = 0)
    {
        var problem = TreeProblem.Of(workload);
        (long objective, long[] finishes) = new CurveSolver().SolveAsHelper(problem, context.Cancellation);

        // The margin keeps rounding from stopping the search just short of what was asked.
        long Enough(long bound) => bound + (long)Math.Min(long.MaxValue - bound, bound * goodEnough * (1 - 1e-9));
        List<bool[]> guides = [];
        long bound = PreemptiveBound.Thorough(
            problem,
            finishes,
            proven => objective <= Enough(proven),
            context,
            guides
        );
        if (objective <= Enough(bound) || !context.Continue("searching", 0))
        {
            return new BoundedPlan(
                Schedule.FromFinishes(workload, problem.Forest.ByJob<long>(finishes)),
                objective,
                bound
            );
        }

        // The bound's tables make room for those of the search.
        MemoryHints.CollectAfter(problem.Count);
        Proposals proposals = new(problem, finishes);
        Combination combination = new(problem, proposals);
        SeededRandom random = new(context.Options.Seed);
        int budget = Math.Clamp(JobRounds / problem.Count, FewestRounds, MostRounds);
        int patience = Math.Min(Patience, guides.Count + (4 * problem.Count));
        int rounds = Math.Min(budget, patience);
        for (int round = 0; round < rounds && context.Continue("searching", (double)round / budget); round++)
        {
            proposals.Follow(round < guides.Count ? guides[^(round + 1)] : proposals.ShakenOrder(random));
            proposals.Draw((long)random.Next());
            long reached = combination.Choose(settle: round >= rounds - SettlingRounds);
            proposals.Adopt(combination.Choices);
            if (reached < objective)
            {
                objective = reached;
                rounds = Math.Min(budget, round + 1 + (objective <= Enough(bound) ? SettlingRounds : patience));
            }
        }

        return new BoundedPlan(ScheduleOf(problem, proposals), objective, bound);
    }

    private static Schedule ScheduleOf(TreeProblem problem, Proposals proposals)
    {
        var runs = new Run[Enumerable.Range(0, problem.Count).Sum(node => proposals[node, 0].Length)];
        int count = 0;
        for (int node = 0; node < problem.Count; node++)
        {
            foreach ((long start, long end) in proposals[node, 0])
            {
                runs[count++] = new Run(problem.Forest.Jobs[node], start, end);
            }
        }

        return Schedule.Over(runs);
    }
}
