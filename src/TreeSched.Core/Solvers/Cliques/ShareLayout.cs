namespace TreeSched.Core;

/// <summary>
/// The tables in which cliques share out each job's cost. A job has a row of the cells of <see cref="Grid"/> ticks in which it
/// may start, and the last of them stands for that cell or any later one. With interruptions, a job's start here is its
/// finish less its length.
/// </summary>
internal sealed class ShareLayout
{
    /// <param name="workload">The jobs.</param>
    /// <param name="cliques">Cliques of at least two jobs, small enough for a table over their subsets.</param>
    /// <param name="interrupts">Whether the bound is to hold for schedules with interruptions.</param>
    /// <param name="grid">The ticks in a cell.</param>
    /// <param name="reaches">For each job, how long after its release it is free of conflicts.</param>
    public ShareLayout(Workload workload, Clique[] cliques, bool interrupts, long grid, long[] reaches)
    {
        (Workload, Cliques, Interrupts, Grid) = (workload, cliques, interrupts, grid);
        First = Array.ConvertAll(workload.Columns.Releases, release => release / grid);
        Sizes = Array.ConvertAll(reaches, reach => (int)((reach + grid - 1) / grid) + 1);
    }

    public Workload Workload { get; }

    public Clique[] Cliques { get; }

    public bool Interrupts { get; }

    public long Grid { get; }

    /// <summary>Each job's first cell, and the length of its row.</summary>
    public long[] First { get; }

    public int[] Sizes { get; }

    /// <summary>The job's earliest start in a cell of its row.</summary>
    public long StartOf(int job, int place) => Math.Max(Grid * (First[job] + place), Workload.Releases[job]);

    /// <summary>What the job costs for that start, before its weight.</summary>
    public long CostOf(int job, int place) => Workload.Cost.At(StartOf(job, place) + Workload.Lengths[job]);

    /// <summary>
    /// A clique on one line of cells: where each member's row begins, the whole cells for which it keeps the others out,
    /// and the cells in all. Stretches that no member can reach are cut out.
    /// </summary>
    public (int[] Offsets, int[] Spans, int Width) LineOf(Clique clique)
    {
        int[] jobs = clique.Jobs;
        int longest = jobs.Sum(job => Sizes[job]);
        int[] spans = Array.ConvertAll(jobs, job =>
            (int)Math.Min(4L * longest, (Workload.Lengths[job] + clique.Gap) / Grid)
        );
        int[] offsets = new int[jobs.Length];
        (long skipped, int width) = (0, 0);
        foreach (int member in Enumerable.Range(0, jobs.Length).OrderBy(member => First[jobs[member]]))
        {
            skipped = Math.Max(skipped, First[jobs[member]] - width);
            offsets[member] = (int)(First[jobs[member]] - skipped);
            width = Math.Max(width, offsets[member] + Sizes[jobs[member]] + spans[member]);
        }

        return (offsets, spans, width);
    }

    /// <summary>
    /// With interruptions: for each subset of a clique, the earliest tick at which its last job can finish. That is after
    /// all their work from their releases on, and after all their work and a gap between each two from the first release.
    /// </summary>
    public long[] EndsOf(Clique clique)
    {
        int[] byRelease =
        [
            .. Enumerable.Range(0, clique.Jobs.Length).OrderBy(member => Workload.Releases[clique.Jobs[member]]),
        ];
        long[] ends = new long[1 << byRelease.Length];
        for (int set = 1; set < ends.Length; set++)
        {
            long queued = -1;
            foreach (int member in byRelease)
            {
                if (((set >> member) & 1) != 0)
                {
                    (long release, long length) = (
                        Workload.Releases[clique.Jobs[member]],
                        Workload.Lengths[clique.Jobs[member]]
                    );
                    (ends[set], queued) = (
                        Math.Max(ends[set], release) + length,
                        (queued < 0 ? release : queued + clique.Gap) + length
                    );
                }
            }

            ends[set] = Math.Max(ends[set], queued);
        }

        return ends;
    }

    /// <summary>The first place in a job's row that holds a finish at the given tick or later.</summary>
    public int PlaceFrom(int job, long finish) =>
        (int)Math.Clamp(((finish - Workload.Lengths[job]) / Grid) - First[job], 0, Sizes[job] - 1);
}
