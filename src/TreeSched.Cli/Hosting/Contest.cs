namespace TreeSched.Cli;

/// <summary>Runs the entries of a comparison, side by side where the cores and the memory budget allow.</summary>
internal sealed class Contest(Session session, LoadedInput input, SchedulerOptions options)
{
    // What a run takes at its peak for each job, conflict or packet, with room to spare.
    private const int BytesPerItem = 400;

    /// <summary>Long runs start first, unless they may wait for another.</summary>
    private enum StartOrder
    {
        PacketSearch,
        Search,

        /// <summary>A policy with turns, which should end before a search is at its own largest.</summary>
        LargePolicy,
        Other,

        /// <summary>On limited cores, the search with interruptions may wait for that without.</summary>
        WaitingSearch,
    }

    /// <summary>The outcomes, in the entries' order. One's refusal or fault becomes its row, and the others still run.</summary>
    public async Task<List<Outcome>> RunAsync(IReadOnlyList<Entry> entries, CancellationToken cancellation)
    {
        var outcomes = new Outcome[entries.Count];
        using (var status = StatusLine.Show("compare"))
        {
            ILookup<bool, int> alone = Enumerable
                .Range(0, entries.Count)
                .ToLookup(index => RunsAlone(entries[index].Scheduler));
            foreach (IGrouping<bool, int> group in alone)
            {
                await Parallel.ForEachAsync(
                    group.OrderBy(index => StartOrderOf(entries[index].Scheduler)),
                    new ParallelOptions
                    {
                        MaxDegreeOfParallelism = group.Key ? 1 : Lanes(),
                        CancellationToken = cancellation,
                    },
                    async (index, token) =>
                        outcomes[index] = await TryAsync(entries[index], status?.About(entries[index].Name), token)
                );
            }
        }

        List<Outcome> reported = [];
        foreach (Outcome outcome in outcomes)
        {
            reported.Add(
                outcome.Run is { } run ? outcome.With(await session.ReportAsync(input, run, cancellation)) : outcome
            );
        }

        return reported;
    }

    /// <summary>Plug-ins may share state between instances, and most planners may each take the whole memory budget.</summary>
    private static bool RunsAlone(IScheduler? scheduler) =>
        scheduler is not (null or IBuiltIn) || (scheduler is IPlanner && !scheduler.Has(Traits.Frugal));

    private StartOrder StartOrderOf(IScheduler? scheduler) =>
        scheduler is IPacketPlanner ? StartOrder.PacketSearch
        : scheduler?.Has(Traits.TakesTurns) == true ? StartOrder.LargePolicy
        : scheduler?.IsPlanner() != true ? StartOrder.Other
        : scheduler.Info.Preemptive && input.Workload.HasAny(Features.Cores) ? StartOrder.WaitingSearch
        : StartOrder.Search;

    /// <summary>A search against the clock gets the machine to itself.</summary>
    private int Lanes()
    {
        long items = input.Workload.Count + input.Workload.Graph.ListedCount + (input.Network?.Packets ?? 0L);
        return options.TimeLimit is null
            ? (int)Math.Clamp(options.UsableMemory / (BytesPerItem * items), 1, Environment.ProcessorCount)
            : 1;
    }

    private async Task<Outcome> TryAsync(Entry entry, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        try
        {
            RunResult run = await session.SimulateAsync(input, entry, progress, cancellation);

            // Where estimates are wrong, a second run on the true lengths shows what they cost.
            RunResult? informed = input.Workload.HasActuals && entry.Scheduler is not null
                ? await session.InformedRunAsync(input, entry.Name, options, progress, cancellation)
                : null;

            // A program's summary is its command, which does not belong in a page that is shared.
            return Outcome.Of(run.With(run.Summary with { InformedObjective = informed?.Summary.Objective })) with
            {
                Rule = entry.Scheduler is null or IOutsidePolicy ? "" : entry.Scheduler.Info.Summary,
                IsUsersOwn = entry.Scheduler is not IBuiltIn,
            };
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or InputException))
        {
            session.LogFailure(entry.Name, failure);
            (string status, string reason) = Outcome.Explain(failure);
            return new Outcome(entry.Name, null, status, status == Outcome.Failed ? $"{entry.Name}: {reason}" : reason);
        }
    }
}
