namespace TreeSched.Core;

/// <summary>
/// Improves a schedule without interruptions by changing the order of its starts. An order is played by giving each job
/// the first free core, after its release and the neighbours that come before it; a schedule's own order gives it back or
/// a better one. A move takes one job a little way along the order or swaps two, and is kept unless it loses more than a
/// threshold that falls to nothing.
/// </summary>
internal sealed class OrderSearch
{
    private readonly Workload workload;
    private readonly Adjacency adjacency;
    private readonly Precedence precedence;
    private readonly CoreQueue cores;
    private readonly SeededRandom random;
    private readonly int[] order;
    private readonly int[] places;
    private readonly long[] finishes;
    private readonly long[] trial;
    private readonly long[] savedCores;
    private readonly bool hasGroups;

    // For each job, its neighbours and the jobs that it awaits, with the gap to each. It waits for those before it in the order.
    private readonly Groups<int> waits;
    private readonly long[] waitGaps;

    private Int128 objective;
    private long work;

    private OrderSearch(Workload workload, long[] finishes, long seed)
    {
        (this.workload, adjacency, precedence) = (workload, workload.Graph.Adjacency, workload.Precedence);
        (cores, hasGroups) = (new CoreQueue(workload), workload.HasAny(Features.Groups));
        savedCores = new long[cores.State.Length];
        random = new SeededRandom(seed);
        (this.finishes, trial) = ([.. finishes], [.. finishes]);
        (order, places) = (new int[finishes.Length], new int[finishes.Length]);
        waits = Groups.Of<int>(
            order.Length,
            job => (int[])[.. workload.Graph.NeighboursOf(job), .. precedence.AwaitedBy(job)]
        );
        waitGaps = new long[waits.Items.Length];
        for (int job = 0; job < order.Length; job++)
        {
            Array.Copy(adjacency.Gaps, adjacency.Starts[job], waitGaps, waits.Starts[job], adjacency.DegreeOf(job));
        }
    }

    /// <summary>About a second, and less for a few jobs.</summary>
    public static double WorkFor(double jobs) => Math.Min(2.4e7, 200 * jobs * jobs * jobs);

    /// <summary>The best finishes found before the work, counted in jobs placed, is spent or the bound is met.</summary>
    public static long[] Improve(Workload workload, long[] finishes, long bound, double work, PlanContext context)
    {
        OrderSearch search = new(workload, finishes, context.Options.Seed);
        (long[] best, long least) = (finishes, workload.ObjectiveOf(finishes));
        double heat = (double)(least - bound) / workload.Count;
        while (search.work < work && least > bound && context.Continue("searching", search.work / work))
        {
            search.Sweep(heat * Math.Max(0, 1 - (1.25 * search.work / work)), work, context.TimeUp);
            if (workload.ObjectiveOf(search.finishes) is long reached && reached < least)
            {
                (best, least) = ([.. search.finishes], reached);
            }
        }

        return best;
    }

    /// <summary>Tries a move at each place in turn, so that the jobs before it need not be played again.</summary>
    private void Sweep(double threshold, double mostWork, CancellationToken timeUp)
    {
        // Ties go by lot, but a delay of no length must stay before the jobs that start as it ends.
        int[] jobs = workload.Columns.Delays is null ? [.. Enumerable.Range(0, order.Length)] : precedence.Order;
        KeyedJob[] starts = Array.ConvertAll(jobs, job => new KeyedJob(finishes[job] - workload.Lengths[job], job));
        random.Shuffle<KeyedJob>(workload.Columns.Delays is null ? starts : []);
        RadixSort.Sort<KeyedJob>(starts);
        for (int place = 0; place < order.Length; place++)
        {
            (order[place], places[starts[place].Job]) = (starts[place].Job, place);
        }

        cores.State.Clear();
        Play(0);
        trial.CopyTo(finishes, 0);
        objective = workload.WideObjectiveOf(finishes);
        cores.State.Clear();
        for (int place = 0; place + 1 < order.Length && work < mostWork && !timeUp.IsCancellationRequested; place++)
        {
            int reach = Math.Min(order.Length - 1 - place, 1 << random.Below(6));
            TryMove(place, place + 1 + random.Below(reach), threshold);
            if (!workload.IsDelay(order[place]))
            {
                cores.TakeUntil(finishes[order[place]]);
            }
        }

        work += 4 * order.Length;
    }

    private void TryMove(int first, int last, double threshold)
    {
        Span<int> span = order.AsSpan(first..(last + 1));
        Span<int> saved = stackalloc int[span.Length];
        span.CopyTo(saved);
        switch (random.Below(3))
        {
            case 0:
                (span[0], span[^1]) = (saved[^1], saved[0]);
                break;
            case 1:
                saved[1..].CopyTo(span);
                span[^1] = saved[0];
                break;
            default:
                saved[..^1].CopyTo(span[1..]);
                span[0] = saved[^1];
                break;
        }

        cores.State.CopyTo(savedCores);
        work += 4 + (savedCores.Length / 16);
        bool keeps = false;
        if (Renumber(first, last))
        {
            Play(first);
            Int128 loss = LossFrom(first);
            keeps = (double)loss <= threshold;
            objective += keeps ? loss : 0;
            (long[] from, long[] to) = keeps ? (trial, finishes) : (finishes, trial);
            foreach (int job in order.AsSpan(first))
            {
                to[job] = from[job];
            }
        }

        if (!keeps)
        {
            saved.CopyTo(span);
            Renumber(first, last);
        }

        savedCores.CopyTo(cores.State);
    }

    /// <summary>Notes the places of a part of the order; false if a job there now comes before one that it awaits.</summary>
    private bool Renumber(int first, int last)
    {
        for (int place = first; place <= last; place++)
        {
            places[order[place]] = place;
        }

        foreach (int job in order.AsSpan(first..(last + 1)))
        {
            foreach (int awaited in precedence.AwaitedBy(job))
            {
                if (places[awaited] > places[job])
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Plays the order from a place on into the trial.</summary>
    private void Play(int first)
    {
        (long[] lengths, long[] releases) = (workload.Columns.Lengths, workload.Columns.Releases);
        (int[] starts, int[] others, long[] gaps) = (waits.Starts, waits.Items, waitGaps);
        for (int place = first; place < order.Length; place++)
        {
            int job = order[place];
            bool needsCore = !workload.IsDelay(job);
            long start = Math.Max(releases[job], needsCore ? cores.FirstFree : 0);
            for (int entry = starts[job], end = starts[job + 1]; entry < end; entry++)
            {
                int other = others[entry];
                start = Math.Max(start, places[other] < place ? trial[other] + gaps[entry] : 0);
            }

            trial[job] = start + lengths[job];
            if (needsCore)
            {
                cores.TakeUntil(trial[job]);
            }

            work += 1 + (adjacency.DegreeOf(job) / 8);
        }
    }

    /// <summary>What the trial costs more than the schedule, from which it differs only from a place on.</summary>
    private Int128 LossFrom(int first)
    {
        if (hasGroups)
        {
            work += order.Length;
            return workload.WideObjectiveOf(trial) - objective;
        }

        (double loss, int[] weights, CostFunction cost) = (0, workload.Columns.Weights, workload.Cost);
        foreach (int job in order.AsSpan(first))
        {
            loss += (double)weights[job] * (cost.At(trial[job]) - cost.At(finishes[job]));
        }

        return (Int128)loss;
    }
}
