namespace TreeSched.Core;

/// <summary>A tiny workload with interruptions, for <see cref="TickSearch"/>.</summary>
internal sealed class InterruptedJobs(Workload workload) : TickSearch(workload.Columns.Lengths)
{
    /// <summary>With gaps, a switch cost or held locks it may pay to wait.</summary>
    public const Features Understands =
        (Features.Graphs | Features.Cores | Features.Causal | Features.Dependencies) & ~Features.Gaps;

    private readonly bool[][] conflicts =
    [
        .. Enumerable
            .Range(0, workload.Count)
            .Select(job =>
                Enumerable
                    .Range(0, workload.Count)
                    .Select(other => workload.Graph.NeighboursOf(job).Contains(other))
                    .ToArray()
            ),
    ];

    protected override int Capacity => workload.Machine.Cores ?? MostTasks;

    /// <summary>The runs of an optimum, or null if it takes more work.</summary>
    public Run[]? Optimum(long mostWork) =>
        Solve(mostWork)
            ?.Ticks.SelectMany(
                (ticks, job) =>
                    ticks
                        .Index()
                        .GroupBy(step => step.Item - step.Index, step => step.Item)
                        .Select(run => new Run(job, run.First(), run.Last() + 1))
            )
            .ToArray();

    protected override long ReleaseOf(int task) => workload.Releases[task];

    protected override bool IsReady(int task, ulong state)
    {
        foreach (int awaited in workload.Precedence.AwaitedBy(task))
        {
            if (
                StepsDone(state, awaited)
                < (workload.AfterOf(task).Contains(awaited) ? workload.Lengths[awaited] : workload.ForkPoints[task])
            )
            {
                return false;
            }
        }

        return true;
    }

    protected override bool Clash(int first, int second, ulong state) => conflicts[first][second];

    protected override Int128 CostOf(int task, long finish) =>
        Math.BigMul(workload.Weights[task], workload.Cost.At(finish));
}
