using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// When each job runs. A schedule is only a claim: <see cref="ScheduleChecker"/> and the engine decide whether it holds.
/// </summary>
public sealed class Schedule
{
    // A run for each job is kept as its finish, a third of the size, until somebody asks for the runs.
    private readonly long[]? ends;
    private readonly long[] lengths = [];
    private Run[]? runs;

    /// <summary>Creates a schedule from runs in any order.</summary>
    public Schedule(IEnumerable<Run> runs)
    {
        this.runs = [.. runs];
        Count = this.runs.Length;
    }

    private Schedule(Run[] runs, int count) => (this.runs, Count) = (runs, count);

    private Schedule(long[] ends, long[] lengths) => (this.ends, this.lengths, Count) = (ends, lengths, ends.Length);

    /// <summary>The runs, in the order given.</summary>
    public ReadOnlySpan<Run> Runs => (runs ??= Spelt()).AsSpan(0, Count);

    internal int Count { get; }

    internal Run this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ends is null ? runs![index] : new Run(index, ends[index] - lengths[index], ends[index]);
    }

    /// <summary>The schedule in which each job but a delay runs once, for its whole length, up to its finish time.</summary>
    public static Schedule FromFinishes(Workload workload, ReadOnlySpan<long> finishes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(finishes.Length, workload.Count);
        return Over(workload, finishes.ToArray());
    }

    /// <summary>The same without a copy; the caller must not write to the finishes again.</summary>
    internal static Schedule Over(Workload workload, long[] finishes)
    {
        Schedule each = new(finishes, workload.Columns.Lengths);
        return workload.Columns.Delays is null ? each : new(each.Spelt().Where(run => !workload.IsDelay(run.Job)));
    }

    /// <summary>Wraps the runs, or the first of them, without a copy; the caller must not write to them again.</summary>
    internal static Schedule Over(Run[] runs, int? count = null) => new(runs, count ?? runs.Length);

    /// <summary>The end of each job's last run, and of each delay.</summary>
    internal long[] Finishes(Workload workload)
    {
        long[] finishes = new long[workload.Count];
        for (int index = 0; index < Count; index++)
        {
            Run run = this[index];
            finishes[run.Job] = Math.Max(finishes[run.Job], run.End);
        }

        workload.Precedence.FinishDelays(finishes);
        return finishes;
    }

    /// <summary>The objective without a limit, for comparing schedules of which some may be very poor.</summary>
    internal Int128 ObjectiveOn(Workload workload) => workload.WideObjectiveOf(Finishes(workload));

    /// <summary>The other schedule, if there is one and it is better; else this one.</summary>
    internal Schedule OrBetter(Schedule? other, Workload workload) =>
        other?.ObjectiveOn(workload) < ObjectiveOn(workload) ? other : this;

    /// <summary>Whether it never has more runs under way than the machine has cores.</summary>
    internal bool Fits(MachineSpec machine) => machine.Cores is not { } cores || Crowded(cores + 1).Count == 0;

    /// <summary>The stretches in which at least so many runs are under way, in order of time.</summary>
    internal List<Run> Crowded(int count)
    {
        var changes = new KeyedJob[2 * Runs.Length];
        for (int i = 0; i < Runs.Length; i++)
        {
            (changes[2 * i], changes[(2 * i) + 1]) = (new KeyedJob(Runs[i].Start, 1), new KeyedJob(Runs[i].End, -1));
        }

        RadixSort.Sort<KeyedJob>(changes);
        List<Run> stretches = [];
        for (int i = 0, running = 0; i + 1 < changes.Length; i++)
        {
            (long from, long to) = (changes[i].Key, changes[i + 1].Key);
            if ((running += changes[i].Job) >= count && from < to)
            {
                if (stretches is [.., { } last] && last.End == from)
                {
                    stretches[^1] = last with { End = to };
                }
                else
                {
                    stretches.Add(new Run(0, from, to));
                }
            }
        }

        return stretches;
    }

    /// <summary>Each job's runs in order of time.</summary>
    internal Groups<Run> ByJob(int jobCount)
    {
        Groups<Run> groups = Groups.ByKey<Run>(Runs, jobCount, run => run.Job);
        for (int job = 0; job < jobCount; job++)
        {
            groups[job].Sort((a, b) => (a.Start, a.End).CompareTo((b.Start, b.End)));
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
        long[] lastEnds = new long[work.Length];
        foreach (Run run in workload.Machine.SwitchCost > 0 ? [.. Runs.ToArray().OrderBy(run => run.Start)] : Runs)
        {
            if ((uint)run.Job < work.Length)
            {
                bool resumes = lastEnds[run.Job] > 0 && lastEnds[run.Job] < run.Start;
                work[run.Job] += workload.Machine.WorkIn(run.Length, resumes);
                lastEnds[run.Job] = run.End;
            }
        }

        int votes = 0;
        foreach (int job in Enumerable.Range(0, work.Length).Where(job => !workload.IsDelay(job)))
        {
            votes += (work[job] == workload.Lengths[job] ? 1 : 0) - (work[job] == workload.Actuals[job] ? 1 : 0);
        }

        // Where only the estimates of delays are wrong, a plan shows itself by starting a job before a delay is truly over.
        List<Violation> early = [];
        if (votes == 0 && workload.Columns.Delays is not null && Runs.ToArray().All(run => (uint)run.Job < work.Length))
        {
            DependencyChecker.Check(workload, ByJob(workload.Count), workload.Actuals, early);
        }

        return votes > 0 || early.Count > 0;
    }

    private Run[] Spelt()
    {
        var all = new Run[Count];
        for (int job = 0; job < all.Length; job++)
        {
            all[job] = this[job];
        }

        return all;
    }
}
