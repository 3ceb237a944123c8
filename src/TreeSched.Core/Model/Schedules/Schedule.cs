namespace TreeSched.Core;

/// <summary>
/// When each job runs. A schedule is only a claim: <see cref="ScheduleChecker"/> and the engine decide whether it holds.
/// </summary>
public sealed class Schedule
{
    private readonly ReadOnlyMemory<Run> runs;

    /// <summary>Creates a schedule from runs in any order.</summary>
    public Schedule(IEnumerable<Run> runs) => this.runs = runs.ToArray();

    private Schedule(ReadOnlyMemory<Run> runs) => this.runs = runs;

    /// <summary>The runs, in the order given.</summary>
    public ReadOnlySpan<Run> Runs => runs.Span;

    /// <summary>The schedule in which each job runs once, for its whole length, up to its finish time.</summary>
    public static Schedule FromFinishes(Workload workload, ReadOnlySpan<long> finishes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(finishes.Length, workload.Count);
        var runs = new Run[workload.Count];
        for (int job = 0; job < runs.Length; job++)
        {
            runs[job] = new Run(job, finishes[job] - workload.Lengths[job], finishes[job]);
        }

        return Over(runs);
    }

    /// <summary>Wraps the runs without a copy; the caller must not write to them again.</summary>
    internal static Schedule Over(ReadOnlyMemory<Run> runs) => new(runs);

    /// <summary>Each job's runs in order of time.</summary>
    internal Groups<Run> ByJob(int jobCount)
    {
        Groups<Run> groups = Groups.ByKey<Run>(Runs, jobCount, run => run.Job);
        for (int job = 0; job < jobCount; job++)
        {
            if (groups[job].Length > 1)
            {
                groups[job].Sort((a, b) => (a.Start, a.End).CompareTo((b.Start, b.End)));
            }
        }

        return groups;
    }

    /// <summary>
    /// Whether this is a plan for the estimated lengths, which differ from the true ones, and not a record of what ran.
    /// A damaged schedule counts as whichever it fits for more jobs.
    /// </summary>
    internal bool FollowsEstimates(Workload workload)
    {
        if (!workload.HasActuals)
        {
            return false;
        }

        long[] work = new long[workload.Count];
        foreach (Run run in Runs)
        {
            if ((uint)run.Job < work.Length)
            {
                work[run.Job] += run.Length;
            }
        }

        int votes = 0;
        for (int job = 0; job < work.Length; job++)
        {
            votes += (work[job] == workload.Lengths[job] ? 1 : 0) - (work[job] == workload.Actuals[job] ? 1 : 0);
        }

        return votes > 0;
    }
}
