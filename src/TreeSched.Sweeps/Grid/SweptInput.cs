namespace TreeSched.Sweeps;

/// <summary>A sweep's input at every combination of the varied values, and what the first workload of each point shows.</summary>
internal sealed class SweptInput
{
    // More seeds than it takes to draw this many jobs would hardly move their mean work.
    private const int ManyJobs = 100_000;

    private readonly CancellationToken cancellation;
    private readonly Dictionary<Point, Demand?> demands = [];
    private readonly Dictionary<Point, long> earliestFinishes = [];

    /// <summary>Tries the first workload of every point, so that a wrong key or value stops the sweep before it starts.</summary>
    /// <param name="file">The input.</param>
    /// <param name="axes">What varies.</param>
    /// <param name="import">How to read the input.</param>
    /// <param name="options">The schedulers' options, with the first seed.</param>
    /// <param name="cancellation">Stops the reading, now or in <see cref="FirstWorkloads"/>.</param>
    public SweptInput(
        VariedScenario file,
        IReadOnlyList<Axis> axes,
        ImportOptions import,
        SchedulerOptions options,
        CancellationToken cancellation
    )
    {
        if (axes.CountBy(axis => axis.Setting).FirstOrDefault(key => key.Value > 1).Key is { } repeated)
        {
            throw new InputException($"--vary {repeated}", "the key is given twice; list all its values in one --vary");
        }

        (Axes, this.cancellation) = (axes, cancellation);
        Origin = new Point([], file, import with { Seed = options.Seed }, options);
        IEnumerable<Point> points = [Origin];
        points = axes.Aggregate(points, (sofar, axis) =>
            sofar.SelectMany(point => axis.Values.Select(value => point.With(axis.Key, value)))
        );

        // A load is a share of the cores, but who asks how many cores it takes means the same work on each machine.
        bool variesLoad = axes.Any(axis => axis.Setting == Axis.Load);
        bool keepsArrivals = file.BusyCores is not null && axes.Any(axis => axis.Key == Axis.Cores) && !variesLoad;
        Points = [.. keepsArrivals ? points.Select(point => point.WithSameArrivals()) : points];

        // Advice on a load that the sweep has set itself could not be followed, and without a load it is one seed's.
        List<string> notes = keepsArrivals ? [.. file.LoadNotes] : [];
        HashSet<Recorded?> recordings = [];
        foreach ((Point point, Scenario first) in Points.Zip(FirstWorkloads()))
        {
            bool isAdviceApt = !keepsArrivals && !variesLoad && first.Load is not null;
            notes.AddRange(isAdviceApt ? first.Notes : first.Notes.Except(first.LoadNotes));
            bool isDemandDrawn = first is { Demand: not null, Load: null, IsGenerated: true };
            demands[point] = isDemandDrawn ? MeanDemand(point, first) : first.Demand;
            Paths.UnionWith(first.Paths);
            recordings.Add(first.Recorded);
            Name = first.Workload.Name;
            HasPrograms |= first.Workload.HasAny(Features.Programs);
            IsDrawn |= first.IsDrawn;
            WorkGrowsWithCores |= first.Load is not null && !keepsArrivals;
            var measure = Measure.Of(first.Workload, first.Network is not null);
            Measure = point == Points[0] ? measure : Measure.Or(measure);
            if (axes is [{ Setting: Axis.Cores }, ..] && measure == Measure.Makespan && !first.IsDrawn)
            {
                earliestFinishes[point] = first.Workload.AsActual.EarliestFinish();
            }
        }

        Notes = [.. notes.Distinct()];
        Recorded = recordings.Count == 1 ? recordings.Single() : null;
    }

    public string Name { get; } = "";

    public IReadOnlyList<Axis> Axes { get; }

    /// <summary>The input and the options before any value is varied.</summary>
    public Point Origin { get; }

    public IReadOnlyList<Point> Points { get; }

    public Measure Measure { get; } = Measure.Flow;

    /// <summary>Whether any first workload has dependencies, groups or delays.</summary>
    public bool HasPrograms { get; }

    /// <summary>Whether a seed may change any workload.</summary>
    public bool IsDrawn { get; }

    /// <summary>What the arrivals ask of each point's machine.</summary>
    public IReadOnlyDictionary<Point, Demand?> Demands => demands;

    /// <summary>Whether a load is a share of each point's own cores.</summary>
    public bool WorkGrowsWithCores { get; }

    /// <summary>What the input's recording took, if that is the same at every point.</summary>
    public Recorded? Recorded { get; }

    /// <summary>The files and folders that the workloads are read from.</summary>
    public HashSet<string> Paths { get; } = [];

    /// <summary>What reading the first workloads had to say.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The makespan that no number of cores could beat, where cores vary first and no seed changes the point.</summary>
    public long? EarliestFinishAt(Point point) =>
        Measure == Measure.Makespan && earliestFinishes.TryGetValue(point, out long finish) ? finish : null;

    /// <summary>Says where a point is, as in "generate.jobs=100, noise=0.5".</summary>
    public string Describe(Point point) => string.Join(", ", Axes.Select((axis, i) => $"{axis.Key}={point.Values[i]}"));

    /// <summary>Reads each point's workload with the first seed. None is kept, as they may be many and large.</summary>
    public IEnumerable<Scenario> FirstWorkloads() => Points.Select(Load);

    /// <summary>Without a load, generated work is as the seed draws it, and one seed may be far off.</summary>
    private Demand MeanDemand(Point point, Scenario first)
    {
        int seeds = Math.Clamp(ManyJobs / first.Workload.Count, 1, SweepGrid.UsualSeeds);
        Demand With(int later) =>
            Load(point with { Import = point.Import with { Seed = point.Import.Seed + later } }).Demand!;
        return Demand.MeanOf([first.Demand!, .. Enumerable.Range(1, seeds - 1).Select(With)]);
    }

    private Scenario Load(Point point)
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
