namespace TreeSched.Benchmarks;

/// <summary>A shape with uniform lengths from 1 up to a limit, at any size.</summary>
internal sealed record Family(WorkloadShape Shape, long MostLength)
{
    public static IEnumerable<Family> All =>
        from shape in new[]
        {
            WorkloadShape.Path,
            WorkloadShape.Star,
            WorkloadShape.Binary,
            WorkloadShape.Recursive,
            WorkloadShape.Preferential,
            WorkloadShape.Fork,
        }
        from mostLength in new long[] { 100, 1_000_000_000 }
        select new Family(shape, mostLength);

    /// <summary>For suites in which each takes long.</summary>
    public static Family[] Few =>
        [new(WorkloadShape.Path, 100), new(WorkloadShape.Recursive, 1_000_000_000), new(WorkloadShape.Fork, 100)];

    public Workload Make(int jobs) =>
        WorkloadGenerator
            .Generate(
                new GenerateOptions
                {
                    Shape = Shape,
                    Jobs = jobs,
                    Lengths = $"uniform:1:{MostLength}",
                }
            )
            .Workload;

    public override string ToString() =>
        $"{Shape.ToString().ToLowerInvariant()}, {(MostLength == 100 ? "100" : "10^9")}";
}
