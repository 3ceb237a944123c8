namespace TreeSched.Core;

/// <summary>
/// A start for dense graphs of equal jobs, where kicks move too little: run a large independent set first, then a large one
/// of the rest, and so on. Each is found by a tabu search that adds a job or swaps it for its one neighbour in the set.
/// </summary>
internal sealed class IndependentSets(ConflictGraph graph, SeededRandom random)
{
    private const int LeastMeanDegree = 16;
    private const int MostJobs = 2000;
    private const int Tenure = 10;

    // For each job: its neighbours in the set, and the step from which it may enter again.
    private readonly int[] blockers = new int[graph.Parents.Length];
    private readonly long[] allowedFrom = new long[graph.Parents.Length];
    private readonly bool[] isIn = new bool[graph.Parents.Length];
    private readonly List<int> set = [];
    private long step;

    /// <summary>The number of the set that each job is in; or null for a workload that this does not suit.</summary>
    public static long[]? Peel(Workload workload, long work, SeededRandom random, PlanContext context)
    {
        int count = workload.Count;
        if (
            count > MostJobs
            || 2L * workload.Graph.Count < LeastMeanDegree * count
            || workload.Lengths.ContainsAnyExcept(workload.Lengths[0])
        )
        {
            return null;
        }

        IndependentSets search = new(workload.Graph, random);
        long[] numbers = new long[count];
        List<int> left = [.. Enumerable.Range(0, count)];
        for (int number = 0; left.Count > 0; number++)
        {
            bool hasTime = context.Continue("searching", 0);
            foreach (int job in search.Largest(left, hasTime ? work / 24 / count : 0))
            {
                numbers[job] = number;
                left.Remove(job);
            }

            work -= work / 24;
        }

        return numbers;
    }

    private int[] Largest(List<int> left, long steps)
    {
        int[] best = [];
        for (long end = step + steps + left.Count; step < end; step++)
        {
            int job = Pick(left);
            if (!isIn[job])
            {
                foreach (int neighbour in blockers[job] > 0 ? graph.NeighboursOf(job) : [])
                {
                    if (isIn[neighbour])
                    {
                        Toggle(neighbour);
                        allowedFrom[neighbour] = step + 2 + random.Below(Tenure);
                    }
                }

                Toggle(job);
                best = set.Count > best.Length ? [.. set] : best;
            }
        }

        Array.ForEach([.. set], Toggle);
        return best;
    }

    /// <summary>From a random place on: the first job that can enter, else the first that can swap in, else any.</summary>
    private int Pick(List<int> left)
    {
        int first = random.Below(left.Count);
        (int swap, bool isForced) = (-1, random.Below(200) == 0);
        for (int i = 0; i < left.Count && !isForced; i++)
        {
            int job = left[first + i < left.Count ? first + i : first + i - left.Count];
            if (blockers[job] <= 1 && !isIn[job] && allowedFrom[job] <= step)
            {
                if (blockers[job] == 0)
                {
                    return job;
                }

                swap = swap < 0 ? job : swap;
            }
        }

        return swap < 0 ? left[first] : swap;
    }

    private void Toggle(int job)
    {
        if (isIn[job] ^= true)
        {
            set.Add(job);
        }
        else
        {
            set.Remove(job);
        }

        foreach (int neighbour in graph.NeighboursOf(job))
        {
            blockers[neighbour] += isIn[job] ? 1 : -1;
        }
    }
}
