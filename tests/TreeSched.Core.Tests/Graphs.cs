namespace TreeSched.Core.Tests;

/// <summary>Graphs of unit jobs whose least sums are published or easy to count.</summary>
internal static class Graphs
{
    public static Workload Of(int count, Func<int, int, bool> conflict)
    {
        WorkloadBuilder builder = new();
        for (int job = 0; job < count; job++)
        {
            builder.AddJob($"{job}", 1);
            foreach (int earlier in Enumerable.Range(0, job).Where(earlier => conflict(earlier, job)))
            {
                builder.AddConflict($"{earlier}", $"{job}");
            }
        }

        return builder.Build();
    }

    public static Workload Queens(int side) =>
        Of(side * side, (a, b) =>
            a / side == b / side
            || a % side == b % side
            || Math.Abs((a / side) - (b / side)) == Math.Abs((a % side) - (b % side))
        );

    /// <summary>Mycielski's construction, applied to one edge: the DIMACS graph myciel3 takes two steps.</summary>
    public static Workload Mycielski(int steps)
    {
        (int count, HashSet<(int, int)> edges) = (2, [(0, 1)]);
        for (int step = 0; step < steps; step++, count = (2 * count) + 1)
        {
            edges =
            [
                .. edges,
                .. edges.SelectMany(edge =>
                    new[] { (edge.Item1, edge.Item2 + count), (edge.Item2, edge.Item1 + count) }
                ),
                .. Enumerable.Range(count, count).Select(shadow => (shadow, 2 * count)),
            ];
        }

        return Of(count, (a, b) => edges.Contains((a, b)));
    }
}
