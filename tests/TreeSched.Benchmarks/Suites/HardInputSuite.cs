namespace TreeSched.Benchmarks;

/// <summary>
/// Inputs built to make a scheduler quadratic. Each cell gives the milliseconds at the larger size, and the factor from a
/// quarter of that size: 4 is linear and 16 quadratic.
/// </summary>
internal static class HardInputSuite
{
    private static readonly string[] Schedulers =
    [
        "optimal",
        "fifo",
        "sjf",
        "srpt",
        "round-robin",
        "chandy-misra",
        "replan",
    ];

    private static readonly (string Title, int Jobs, Func<int, int, Job> JobAt)[] Inputs =
    [
        ("A hub under a long chain", 200_000, (i, n) =>
            i <= n / 2 ? new(i - 1, 1_000_000 + (i % 7)) : new(n / 2, i - (n / 2))
        ),
        ("A hub whose children arrive one by one", 200_000, (i, n) => i == 0 ? new(-1, n) : new(0, 3, 2 * i)),
        ("A short hub between long and short children", 200_000, (i, n) => i == 0 ? new(-1, 5, 1)
            : i < n / 2 ? new(0, 10L * n)
            : new(0, 3, 2 * (i - (n / 2)))),
        ("A path of rising lengths", 8_000, (i, _) => new(i - 1, i + 1)),
        ("A path of falling lengths and releases", 200_000, (i, n) => new(i - 1, n - i, n - i)),
        ("A hub under a chain released with no slack", 200_000, (i, n) => UnderChain(i, n, slack: 0)),
        ("The same with a tick of slack", 4_000, (i, n) => UnderChain(i, n, slack: 1)),
        ("A hub that is interrupted while long children wait", 8_000, (i, n) => i == 0 ? new(-1, n)
            : i < n / 2 ? new(0, 100L * n)
            : new(0, 1, 2 * (i - (n / 2)))),
    ];

    public static async Task RunAsync(Bench bench)
    {
        Bench.Header(["Input", "Jobs", .. Schedulers.Select(name => $"`{name}`")]);
        foreach ((string title, int jobs, Func<int, int, Job> jobAt) in Inputs)
        {
            List<string> cells = [title, $"{jobs:N0}"];
            foreach (string scheduler in Schedulers)
            {
                async Task<double> SecondsAt(int count) =>
                    (await bench.RepeatAsync(() => Make(count, jobAt), scheduler, 2)).Min(run =>
                        run.IsPolicy ? run.Timings.SimulateSeconds : run.Timings.SolveSeconds
                    );
                (double large, double small) = (await SecondsAt(jobs), await SecondsAt(jobs / 4));
                cells.Add($"{1000 * large:F0} ({large / small:F0} ×)");
            }

            Bench.Row(cells);
        }
    }

    private static Job UnderChain(int i, int n, int slack)
    {
        const long Length = 9_000_000;
        return i <= n / 2
            ? new(i - 1, Length, (Length + slack) * i)
            : new(n / 2, Length, ((Length + slack) * ((n / 2) + 1)) + ((i - (n / 2)) / (1 + (n / 8000))));
    }

    private static Workload Make(int count, Func<int, int, Job> jobAt)
    {
        WorkloadBuilder builder = new();
        for (int i = 0; i < count; i++)
        {
            (int parent, long length, long release) = jobAt(i, count);
            builder.AddJob($"{i}", length, parent < 0 ? "" : $"{parent}", release);
        }

        return builder.Build();
    }

    private sealed record Job(int Parent, long Length, long Release = 0);
}
