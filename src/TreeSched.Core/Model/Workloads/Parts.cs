namespace TreeSched.Core;

/// <summary>Finds the sets of jobs that no group, dependency or conflict joins to any other.</summary>
internal static class Parts
{
    /// <summary>Each part's jobs, in order of the parts' first jobs.</summary>
    public static Groups<int> Of(Workload workload, bool locksJoin)
    {
        GrowingForest joined = new(workload.Count);
        foreach ((int first, int second, _) in workload.Graph.Stated.All())
        {
            joined.Join(first, second, 0);
        }

        for (int job = 0; job < workload.Count; job++)
        {
            joined.Join(job, workload.Grouping.JobsOf(workload.Grouping.Of(job))[0], 0);
            foreach (int other in workload.AfterOf(job))
            {
                joined.Join(job, other, 0);
            }
        }

        for (int held = 0; locksJoin && held < workload.Graph.Locks?.Count; held++)
        {
            ReadOnlySpan<int> users = workload.Graph.Locks.UsersOf(held);
            foreach (int user in users)
            {
                joined.Join(user, users[0], 0);
            }
        }

        int[] leaders = [.. Enumerable.Range(0, workload.Count).Select(joined.TreeOf)];
        int[] distinct = [.. leaders.Distinct()];
        int[] numbers = Groups.PlacesOf(distinct, workload.Count);
        return Groups.PositionsByKey(Array.ConvertAll(leaders, leader => numbers[leader]), distinct.Length);
    }
}
