namespace TreeSched.Testing;

/// <summary>Optima of tiny workloads on any graph, by methods that share nothing with the solvers.</summary>
internal static class BruteForce
{
    /// <summary>
    /// Tries every order of the jobs, starting each after all its neighbours that come earlier. The order in which an
    /// optimum starts its jobs is among them, and gives no job a later finish. With a limit on cores, a job also waits until
    /// fewer than that many of the earlier ones are unfinished.
    /// </summary>
    public static long NonPreemptive(Workload workload)
    {
        long[] finishes = new long[workload.Count];
        Conflict[] conflicts = [.. workload.Graph.All()];
        Int128 best = Int128.MaxValue;
        void Place(int placed, Int128 cost)
        {
            best = placed == workload.Count ? Int128.Min(best, cost) : best;
            for (int job = 0; job < workload.Count && cost < best; job++)
            {
                int parent = workload.Machine.Causal ? workload.Graph.Parents[job] : -1;
                if (finishes[job] == 0 && (parent < 0 || finishes[parent] > 0))
                {
                    long start = workload.Releases[job];
                    if (workload.Machine.Cores is { } cores)
                    {
                        start = Math.Max(start, finishes.OrderDescending().ElementAtOrDefault(cores - 1));
                    }
                    foreach ((int first, int second, long gap) in conflicts)
                    {
                        long other =
                            first == job ? finishes[second]
                            : second == job ? finishes[first]
                            : 0;
                        start = other == 0 ? start : Math.Max(start, other + gap);
                    }

                    finishes[job] = start + workload.Actuals[job];
                    Place(placed + 1, cost + ((Int128)workload.Weights[job] * workload.Cost.At(finishes[job])));
                    finishes[job] = 0;
                }
            }
        }

        Place(0, 0);
        return checked((long)best);
    }

    /// <summary>
    /// Tries, tick by tick, every set of jobs that can run. Without gaps and switches it is enough to try the sets to which
    /// no job can be added; with them, running a job may hold a neighbour back or cost a switch, so all are tried.
    /// </summary>
    public static long Preemptive(Workload workload)
    {
        int[] jobs = [.. Enumerable.Range(0, workload.Count)];
        long[] lengths = workload.Actuals.ToArray();
        Conflict[] conflicts = [.. workload.Graph.All()];
        long switchCost = workload.Machine.SwitchCost;
        long longestRest = conflicts.Select(conflict => conflict.Gap).Append(Math.Sign(switchCost)).Max();
        long lastRelease = workload.Releases.ToArray().Max();
        static bool Has(int set, int job) => ((set >> job) & 1) == 1;
        bool[] allowed =
        [
            .. Enumerable
                .Range(0, 1 << jobs.Length)
                .Select(set =>
                    !(int.PopCount(set) > workload.Machine.Cores)
                    && !conflicts.Any(pair => Has(set, pair.First) && Has(set, pair.Second))
                ),
        ];
        bool Exists(int job, Progress[] all) =>
            !workload.Machine.Causal
            || workload.Graph.Parents[job] is not (>= 0 and int parent)
            || all[parent].Left == 0
            || lengths[parent] - all[parent].Left >= workload.ForkPoints[job];
        Progress After(int job, Progress now, bool runs)
        {
            long owed = now.Rest > 0 && now.Left < lengths[job] ? switchCost : now.Switch;
            return !runs ? new(now.Left, Math.Min(longestRest, now.Rest + 1), 0)
                : owed > 0 ? new(now.Left, 0, owed - 1)
                : new(now.Left - 1, 0, 0);
        }

        // Every way to be in one tick, with its least cost so far. Leaving a switch half done gains nothing.
        Dictionary<string, (Progress[] Jobs, long Cost)> states = new()
        {
            [""] = ([.. lengths.Select(length => new Progress(length, longestRest, 0))], 0),
        };
        long best = long.MaxValue;
        for (long tick = 0; states.Count > 0; tick++)
        {
            Dictionary<string, (Progress[] Jobs, long Cost)> next = [];
            foreach ((Progress[] all, long cost) in states.Values)
            {
                int ready = jobs.Where(job => all[job].Left > 0 && workload.Releases[job] <= tick && Exists(job, all))
                    .Sum(job => 1 << job);
                foreach ((int first, int second, long gap) in conflicts)
                {
                    ready &= ~((all[first].Rest < gap ? 1 << second : 0) | (all[second].Rest < gap ? 1 << first : 0));
                }

                int resumed = jobs.Where(job => all[job].Switch > 0).Sum(job => 1 << job);
                for (int set = 0; set <= ready; set++)
                {
                    if (
                        (set & ~ready) != 0
                        || (resumed & ~set) != 0
                        || !allowed[set]
                        || (set == 0 && tick >= lastRelease && all.All(job => job.Rest == longestRest))
                        || (longestRest == 0 && jobs.Any(job => Has(ready & ~set, job) && allowed[set | (1 << job)]))
                    )
                    {
                        continue;
                    }

                    Progress[] after = [.. jobs.Select(job => After(job, all[job], Has(set, job)))];
                    long Owing(Func<int, bool> pays) =>
                        jobs.Where(pays).Sum(job => workload.Weights[job] * workload.Cost.At(tick + 1));
                    long paid = cost + Owing(job => all[job].Left > after[job].Left && after[job].Left == 0);
                    string key = string.Concat(
                        after.Select(job => (char)((job.Left * 64) + (job.Rest * 8) + job.Switch))
                    );
                    best = after.All(job => job.Left == 0) ? Math.Min(best, paid) : best;
                    if (
                        paid + Owing(job => after[job].Left > 0) < best
                        && !(next.TryGetValue(key, out var known) && known.Cost <= paid)
                    )
                    {
                        next[key] = (after, paid);
                    }
                }
            }

            states = next;
        }

        return best;
    }

    /// <summary>A job's work left, the ticks since it last ran as far as they matter, and what is left of its switch.</summary>
    private readonly record struct Progress(long Left, long Rest, long Switch);
}
