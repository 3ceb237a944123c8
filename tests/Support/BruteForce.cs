namespace TreeSched.Testing;

/// <summary>Optima of tiny workloads on any graph, by methods that share nothing with the solvers.</summary>
internal static class BruteForce
{
    /// <summary>
    /// Tries every order of the jobs, starting each after all its neighbours that come earlier. The order in which an
    /// optimum starts its jobs is among them, and gives no job a later finish.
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
                if (finishes[job] == 0)
                {
                    long start = workload.Releases[job];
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
    /// Tries, tick by tick, every set of jobs that can run. Without gaps it is enough to try the sets to which no job
    /// can be added; with them, running a job may hold a neighbour back, so all are tried.
    /// </summary>
    public static long Preemptive(Workload workload)
    {
        int[] jobs = [.. Enumerable.Range(0, workload.Count)];
        Conflict[] conflicts = [.. workload.Graph.All()];
        long longestGap = conflicts.Select(conflict => conflict.Gap).DefaultIfEmpty().Max();
        long lastRelease = workload.Releases.ToArray().Max();
        static bool Has(int set, int job) => ((set >> job) & 1) == 1;
        bool[] allowed =
        [
            .. Enumerable
                .Range(0, 1 << jobs.Length)
                .Select(set => !conflicts.Any(pair => Has(set, pair.First) && Has(set, pair.Second))),
        ];
        Dictionary<(long, Int128), long> known = [];

        // A job's rest is the ticks since it last ran, counted no further than the longest gap.
        long From(long tick, long[] left, long[] rest)
        {
            (Int128 state, int ready) = (0, 0);
            foreach (int job in jobs)
            {
                state = (((state * (workload.Actuals[job] + 1)) + left[job]) * (longestGap + 1)) + rest[job];
                ready |= left[job] > 0 && workload.Releases[job] <= tick ? 1 << job : 0;
            }

            if (left.Max() == 0 || known.ContainsKey((tick, state)))
            {
                return known.GetValueOrDefault((tick, state));
            }

            foreach ((int first, int second, long gap) in conflicts)
            {
                ready &= ~((rest[first] < gap ? 1 << second : 0) | (rest[second] < gap ? 1 << first : 0));
            }

            long best = long.MaxValue;
            for (int set = 0; set <= ready; set++)
            {
                if (
                    (set & ~ready) != 0
                    || !allowed[set]
                    || (set == 0 && tick >= lastRelease && rest.Min() == longestGap)
                    || (longestGap == 0 && jobs.Any(job => Has(ready & ~set, job) && allowed[set | (1 << job)]))
                )
                {
                    continue;
                }

                long cost = jobs.Where(job => Has(set, job) && left[job] == 1)
                    .Sum(job => workload.Weights[job] * workload.Cost.At(tick + 1));
                long later = From(
                    tick + 1,
                    [.. jobs.Select(job => left[job] - (Has(set, job) ? 1 : 0))],
                    [.. jobs.Select(job => Has(set, job) ? 0 : Math.Min(longestGap, rest[job] + 1))]
                );
                best = Math.Min(best, cost + later);
            }

            return known[(tick, state)] = best;
        }

        return From(0, workload.Actuals.ToArray(), [.. jobs.Select(_ => longestGap)]);
    }
}
