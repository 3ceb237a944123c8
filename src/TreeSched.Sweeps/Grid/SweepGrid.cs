namespace TreeSched.Sweeps;

/// <summary>
/// Every combination of the varied values, the seeds and the schedulers, numbered in that order with the scheduler
/// changing fastest. All schedulers at one point and seed get the same workload.
/// </summary>
internal sealed class SweepGrid
{
    public const int MaxCells = 10_000_000;

    private static readonly SchedulerCatalog BuiltIns = new();

    private readonly Func<SweepGrid, string> identify;
    private readonly bool isDrawn;
    private string? identity;

    /// <summary>Tries the first workload of every point, so that a wrong key or value stops the sweep before it starts.</summary>
    /// <param name="file">The input.</param>
    /// <param name="axes">What varies.</param>
    /// <param name="schedulers">The schedulers' names.</param>
    /// <param name="seeds">How many seeds each point gets, counting up from that of <paramref name="options"/>.</param>
    /// <param name="import">How to read the input.</param>
    /// <param name="options">The schedulers' options.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="programs">The commands behind schedulers that are other programs.</param>
    public SweepGrid(
        VariedScenario file,
        IReadOnlyList<Axis> axes,
        IReadOnlyList<string> schedulers,
        int seeds,
        ImportOptions import,
        SchedulerOptions options,
        CancellationToken cancellation,
        IReadOnlyList<string>? programs = null
    )
    {
        (Axes, Schedulers, Seeds, FirstSeed) = (axes, schedulers, seeds, options.Seed);
        CheckSize();
        import = import with { Seed = FirstSeed };
        IEnumerable<Point> points = [new Point([], file, import, options)];
        points = axes.Aggregate(points, (sofar, axis) =>
            sofar.SelectMany(point => axis.Values.Select(value => point.With(axis.Key, value)))
        );

        // A load is a share of the cores, but who asks how many cores it takes means the same work on each machine.
        bool keepsArrivals =
            file.BusyCores is not null
            && axes.Any(axis => axis.Key == Axis.Cores)
            && !axes.Any(axis => axis.Setting == Axis.Load);
        Points = [.. keepsArrivals ? points.Select(point => point.WithSameArrivals()) : points];
        BusyCores = keepsArrivals ? file.BusyCores : null;

        identify = grid =>
        {
            using Fingerprint fingerprint = new(file.Content, grid, import, options, programs ?? []);
            foreach (Point point in Points)
            {
                fingerprint.Add(Try(point, cancellation));
            }

            return fingerprint.ToString();
        };
        List<string> notes = [];
        HashSet<Recorded?> recordings = [];
        foreach (Point point in Points)
        {
            Scenario first = Try(point, cancellation);
            notes.AddRange(first.Notes.Where(note => !keepsArrivals || note != Arrivals.Overloaded));
            Paths.UnionWith(first.Paths);
            recordings.Add(first.Recorded);
            Name = first.Workload.Name;
            HasPrograms |= first.Workload.HasAny(Features.Programs);
            isDrawn |= first.IsDrawn;
            WorkGrowsWithCores |= first.Load is not null && !keepsArrivals;
            var measure = Measure.Of(first.Workload, first.Network is not null);
            Measure = point == Points[0] ? measure : Measure.Or(measure);
        }

        Notes = [.. notes.Distinct()];
        Recorded = recordings.Count == 1 ? recordings.Single() : null;
    }

    public string Name { get; } = "";

    public IReadOnlyList<Axis> Axes { get; }

    public IReadOnlyList<Point> Points { get; }

    public IReadOnlyList<string> Schedulers { get; private set; }

    public int Seeds { get; private set; }

    public long FirstSeed { get; }

    public Measure Measure { get; } = Measure.Flow;

    /// <summary>Whether any first workload has dependencies, groups or delays.</summary>
    public bool HasPrograms { get; }

    /// <summary>Whether a seed may change any workload, or what a built-in policy does with it.</summary>
    public bool SeedsMatter =>
        isDrawn || Schedulers.Any(name => BuiltIns.Contains(name) && BuiltIns.Create(name).Has(Traits.DrawsLots));

    /// <summary>The work that arrives in a tick at every point, where the input sets a load and the cores vary.</summary>
    public double? BusyCores { get; }

    /// <summary>Whether a load is a share of each point's own cores.</summary>
    public bool WorkGrowsWithCores { get; }

    /// <summary>What the input's recording took, if that is the same at every point.</summary>
    public Recorded? Recorded { get; }

    /// <summary>The files and folders that the workloads are read from.</summary>
    public HashSet<string> Paths { get; } = [];

    /// <summary>What reading the first workloads had to say.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>A hash of all that decides the results. Only a journal needs it, and it reads each point's first workload again.</summary>
    public string Identity => identity ??= identify(this);

    public int Count => Points.Count * Seeds * Schedulers.Count;

    public int IndexOf(int point, int seed, int scheduler) => (((point * Seeds) + seed) * Schedulers.Count) + scheduler;

    public (Point Point, long Seed, string Scheduler) this[int index] =>
        (
            Points[index / Schedulers.Count / Seeds],
            FirstSeed + (index / Schedulers.Count % Seeds),
            Schedulers[index % Schedulers.Count]
        );

    /// <summary>The same points with other schedulers or another number of seeds.</summary>
    public SweepGrid With(IReadOnlyList<string> schedulers, int seeds)
    {
        var other = (SweepGrid)MemberwiseClone();
        (other.Schedulers, other.Seeds, other.identity) = (schedulers, seeds, null);
        other.CheckSize();
        return other;
    }

    /// <summary>Says where a point is, as in "generate.jobs=100, noise=0.5".</summary>
    public string Describe(Point point) => string.Join(", ", Axes.Select((axis, i) => $"{axis.Key}={point.Values[i]}"));

    /// <summary>Makes the cells in order, one workload at a time. Those of a workload that cannot be made go to <paramref name="failed"/>.</summary>
    public IEnumerable<Cell> Cells(
        IEnumerable<int> indices,
        Action<int, CellResult> failed,
        CancellationToken cancellation
    )
    {
        foreach (IGrouping<int, int> workload in indices.GroupBy(index => index / Schedulers.Count))
        {
            (Point point, long seed, _) = this[workload.First()];
            CellInput input;
            try
            {
                input = point.Scenario.ToInput(point.Import with { Seed = seed }, cancellation);
            }
            catch (InputException fault)
            {
                workload.ToList().ForEach(index => failed(index, CellResult.Failed(fault.Message)));
                continue;
            }

            foreach (int index in workload)
            {
                yield return new Cell(index, input, this[index].Scheduler, point.Options with { Seed = seed });
            }
        }
    }

    private void CheckSize()
    {
        if (Axes.CountBy(axis => axis.Setting).FirstOrDefault(key => key.Value > 1).Key is { } repeated)
        {
            throw new InputException($"--vary {repeated}", "the key is given twice; list all its values in one --vary");
        }

        if (Axes.Aggregate((double)Seeds * Schedulers.Count, (cells, axis) => cells * axis.Values.Count) > MaxCells)
        {
            throw new InputException("--seeds", $"the sweep has more than {MaxCells:N0} cells; split it");
        }

        if (FirstSeed > long.MaxValue - Seeds)
        {
            throw new InputException("--seed", "the last seed passes 2^63; start lower");
        }
    }

    private Scenario Try(Point point, CancellationToken cancellation)
    {
        try
        {
            return point.Scenario.Load(point.Import, cancellation);
        }
        catch (InputException fault) when (Axes.Count > 0)
        {
            throw new InputException($"with {Describe(point)}", fault.Message, fault);
        }
    }
}
