namespace TreeSched.Sweeps;

/// <summary>A sweep's results boiled down to means, intervals and paired differences.</summary>
internal sealed class SweepSummary
{
    private readonly IReadOnlyList<CellResult> results;

    public SweepSummary(SweepGrid grid, IReadOnlyList<CellResult> results, string? baseline = null)
    {
        (Grid, this.results) = (grid, results);
        RanksPolicies = results
            .Select(cell => cell.Summary)
            .Where(run => run?.IsPolicy == true)
            .DistinctBy(run => run!.Scheduler)
            .Skip(1)
            .Any();
        Points = [.. grid.Input.Points.Select((_, point) => Rank(point, baseline))];
    }

    public SweepGrid Grid { get; }

    /// <summary>Whether only policies contend for first and last place, as they do if there are two.</summary>
    public bool RanksPolicies { get; }

    public IReadOnlyList<PointSummary> Points { get; }

    /// <summary>Whether each point has one workload and no seed changes its runs, so that its differences are exact.</summary>
    public bool IsOneWorkload => Grid is { Seeds: 1, SeedsMatter: false };

    /// <summary>The points along the first axis, for each combination of the others' values.</summary>
    public IEnumerable<IGrouping<string, PointSummary>> Slices =>
        Points.GroupBy(point =>
            string.Join(", ", Grid.Input.Axes.Zip(point.Point.Values, (axis, value) => $"{axis.Key}={value}").Skip(1))
        );

    /// <summary>For each scheduler and status, how many cells have no figures, and the first one's reason.</summary>
    public IEnumerable<string> Gaps =>
        from index in Enumerable.Range(0, results.Count)
        where results[index].Summary is null
        group results[index] by (Grid[index].Scheduler, results[index].Status) into cells
        select $"{cells.Key.Status}: {Wording.Count(cells.Count(), "cell")} of {cells.Key.Scheduler}; the first: {cells.First().Reason}";

    private static string NameOf(RunSummary?[] runs) => runs.OfType<RunSummary>().First().Scheduler;

    private static Distance Mean(Distance[] distances) =>
        new(
            Array.Exists(distances, one => one.Excess is null) ? null : distances.Average(one => one.Excess),
            Array.TrueForAll(distances, one => one.IsExact),
            distances.Average(one => one.Least)
        );

    private PointSummary Rank(int point, string? baseline)
    {
        RunSummary?[][] byScheduler = [.. Enumerable.Range(0, Grid.Seeds).Select(seed => Tightened(point, seed))];
        Optimum[][] optima = Array.ConvertAll(
            byScheduler,
            runs => Optimum.Of(Grid.Input.Measure, [.. runs.OfType<RunSummary>()])
        );

        // A scheduler that lacks some seeds may lack the hard ones, so those with the most come first.
        RunSummary?[][] bySeed =
        [
            .. Grid
                .Schedulers.Select((_, scheduler) => Array.ConvertAll(byScheduler, runs => runs[scheduler]))
                .Where(runs => runs.Any(run => run is not null))
                .OrderBy(runs => runs.Count(run => run is null))
                .ThenBy(runs => runs.OfType<RunSummary>().Average(Grid.Input.Measure.Figure)),
        ];
        RunSummary?[]? reference = Array.Find(bySeed, runs => NameOf(runs) == baseline) ?? bySeed.FirstOrDefault();
        RunSummary?[][] field = Array.FindAll(bySeed, runs => !RanksPolicies || runs.Any(run => run?.IsPolicy == true));
        bool IsBehind(RunSummary?[] runs, RunSummary?[] others) =>
            Difference(runs, others) is { Mean: > 0 } behind && (behind.IsClearOfZero || IsOneWorkload);
        return new PointSummary(
            Grid.Input.Points[point],
            [.. bySeed.Select(runs => StandingOf(runs, reference!, optima))],
            reference is null ? null : NameOf(reference),
            field.Length > 1 && field.Skip(1).All(runs => IsBehind(runs, field[0])) ? NameOf(field[0]) : null,
            field.Length > 2 && field.SkipLast(1).All(runs => IsBehind(field[^1], runs)) ? NameOf(field[^1]) : null
        )
        {
            Floor = Estimate.Of(optima.Where(ofSeed => ofSeed.Length > 0).Select(ofSeed => ofSeed[0].Floor))?.Mean,
            FloorIsUninterrupted =
                Grid.Input.Measure != Measure.Latency
                && Array.Exists(optima, ofSeed => ofSeed is [{ Interrupts: false }]),
        };
    }

    /// <summary>The runs on one workload, each held against the best bound that any of them proved.</summary>
    private RunSummary?[] Tightened(int point, int seed)
    {
        RunSummary?[] runs = [.. Grid.Schedulers.Select((_, one) => results[Grid.IndexOf(point, seed, one)].Summary)];
        RunSummary[] all = [.. runs.OfType<RunSummary>()];
        return Array.ConvertAll(runs, run => run is null ? null : Comparison.Tighten(run, all));
    }

    private Standing StandingOf(RunSummary?[] bySeed, RunSummary?[] reference, Optimum[][] optima)
    {
        (RunSummary Run, Optimum[] Optima)[] runs =
        [
            .. from pair in bySeed.Zip(optima) where pair.First is not null select (pair.First!, pair.Second),
        ];
        Estimate? MeanOf(Func<RunSummary, double?> figure) =>
            Estimate.Of(runs.Select(one => figure(one.Run)).OfType<double>());
        bool hasOwn = !runs[0].Run.HasPreemptiveOptimum && Array.Exists(runs, one => one.Optima.Length > 1);
        return new Standing(
            runs[0].Run,
            MeanOf(run => Grid.Input.Measure.Figure(run))!,
            bySeed == reference ? null : Difference(bySeed, reference)
        )
        {
            Distance = Mean([.. runs.Select(one => one.Optima[0].DistanceOf(one.Run))]),
            OwnDistance = hasOwn ? Mean([.. runs.Select(one => one.Optima[^1].DistanceOf(one.Run))]) : null,
            Tail = MeanOf(run => run.Network?.P95Latency ?? run.P99Flow),
            Utilisation = MeanOf(run => run.Utilisation),
        };
    }

    private Estimate? Difference(RunSummary?[] runs, RunSummary?[] others) =>
        Estimate.Of(
            from pair in runs.Zip(others)
            where pair.First is not null && pair.Second is not null
            select Grid.Input.Measure.Figure(pair.First!) - Grid.Input.Measure.Figure(pair.Second!)
        );
}
