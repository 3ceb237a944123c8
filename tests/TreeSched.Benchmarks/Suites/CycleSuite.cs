namespace TreeSched.Benchmarks;

/// <summary>Graphs that are nearly trees, with lengths from 1 to 100, beside CP-SAT in the same time.</summary>
internal static class CycleSuite
{
    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        string Save(
            string name,
            int jobs,
            Func<int, Random, int> parentOf,
            Func<int, int[], IEnumerable<string>> locksOf
        )
        {
            Random random = new(1);
            int[] parents = [.. Enumerable.Range(0, jobs).Select(job => job == 0 ? -1 : parentOf(job, random))];
            WorkloadBuilder builder = new();
            foreach ((int job, int parent) in parents.Index())
            {
                builder.AddJob($"j{job}", random.Next(1, 101), parent < 0 ? "" : $"j{parent}");
                locksOf(job, parents).ToList().ForEach(held => builder.Holding(held));
            }

            ScenarioFile.Save(builder.Build(), bench.Folder.PathOf(name));
            return bench.Folder.PathOf(name);
        }

        static int Anyone(int job, Random random) => random.Next(job);
        string Locked(int jobs)
        {
            Random random = new(2);
            var locks = Enumerable.Range(0, jobs / 5).ToLookup(_ => random.Next(jobs), holding => $"l{holding / 5}");
            return Save($"locks-{jobs}.json", jobs, Anyone, (job, _) => locks[job]);
        }

        // Each job has a lock of its own, which its grandparent holds too.
        IEnumerable<string> Grandparents(int job, int[] parents) =>
            Enumerable
                .Range(0, parents.Length)
                .Where(one => one == job || (parents[one] > 0 && parents[parents[one]] == job))
                .Select(one => $"g{one}");
        Peer.Header("Graph");
        Peer.Row(bench, "Tree of 1,000 with 40 locks of 5", Locked(1000));
        Peer.Row(
            bench,
            "Tree of 1,000, siblings in conflict",
            Save("siblings.json", 1000, Anyone, (job, parents) => [$"s{parents[job]}"])
        );
        Peer.Row(bench, "Tree of 1,000, grandparents in conflict", Save("grand.json", 1000, Anyone, Grandparents));
        Peer.Row(
            bench,
            "20 × 20 grid",
            Save("grid.json", 400, (job, _) => job % 20 == 0 ? -1 : job - 1, (job, _) => [$"v{job}", $"v{job + 20}"])
        );
        ColdRun large = bench.Cold("run", Locked(100_000));
        Bench.Row(
            "Tree of 100,000 with 4,000 locks of 5",
            $"{large.Seconds:F1}",
            $"{large["objective"]:N0}",
            $"{large["lowerBound"]:N0}",
            "not run",
            ""
        );
        return Task.CompletedTask;
    }
}
