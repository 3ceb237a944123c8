namespace TreeSched.Core;

/// <summary>What causal forks do to releases.</summary>
internal static class EarliestStarts
{
    /// <summary>The first tick in which each job can run: after its fork, or without interruptions after its parent's end.</summary>
    public static long[] Of(Workload workload, bool interrupts)
    {
        if (!workload.Machine.Causal)
        {
            return workload.Columns.Releases;
        }

        long[] starts = workload.Releases.ToArray();
        foreach (int job in workload.Graph.ParentForest.Jobs)
        {
            if (workload.Graph.Parents[job] is >= 0 and int parent)
            {
                long work = interrupts ? workload.ForkPoints[job] : workload.Lengths[parent];
                starts[job] = Math.Max(starts[job], starts[parent] + work + workload.Graph.ParentGaps[job]);
                starts[job] =
                    starts[job] <= Limits.MaxScheduleTime ? starts[job] : throw WorkloadException.TimeTooLarge();
            }
        }

        return starts;
    }

    /// <summary>A relaxation: the jobs on the ideal machine, released at their earliest starts as far as the limit on times allows.</summary>
    public static Workload OnIdealMachine(Workload workload, bool interrupts) =>
        workload.Machine.Causal
            ? workload
                .With(
                    workload.Columns with
                    {
                        Releases = Array.ConvertAll(Of(workload, interrupts), start => Math.Min(start, Limits.MaxTime)),
                    }
                )
                .On(MachineSpec.Ideal)
            : workload.On(MachineSpec.Ideal);
}
