namespace TreeSched.Sweeps;

/// <summary>
/// Every combination of the input's points, the seeds and the schedulers, numbered in that order with the scheduler
/// changing fastest. All schedulers at one point and seed get the same workload.
/// </summary>
internal sealed class SweepGrid
{
    public const int MaxCells = 10_000_000;
    public const int UsualSeeds = 30;

    /// <summary>Lays out the cells, and reads nothing.</summary>
    /// <param name="input">The points.</param>
    /// <param name="schedulers">What runs on each workload.</param>
    /// <param name="seeds">How many each point gets, counting up from <see cref="FirstSeed"/>; by default one, unless <see cref="SeedsMatter"/>.</param>
    /// <param name="programs">The commands behind schedulers that are other programs.</param>
    public SweepGrid(SweptInput input, SchedulerInfo[] schedulers, int? seeds, IReadOnlyList<string> programs)
    {
        (Input, Schedulers, Programs) = (input, Array.ConvertAll(schedulers, one => one.Name), programs);
        SeedsMatter = input.IsDrawn || Array.Exists(schedulers, one => one.Traits.HasFlag(Traits.DrawsLots));
        Seeds = seeds ?? (SeedsMatter ? UsualSeeds : 1);
        CheckSize(input.Axes, Schedulers.Count, Seeds, FirstSeed);
    }

    public SweptInput Input { get; }

    public IReadOnlyList<string> Schedulers { get; }

    public IReadOnlyList<string> Programs { get; }

    public int Seeds { get; }

    /// <summary>Whether a seed may change any workload, or what a built-in policy does with it.</summary>
    public bool SeedsMatter { get; }

    public long FirstSeed => Input.Origin.Options.Seed;

    /// <summary>A hash of all that decides the results. Only a journal needs it, and it reads each point's first workload again.</summary>
    public string Identity => field ??= Fingerprint.Of(this);

    public int Count => Input.Points.Count * Seeds * Schedulers.Count;

    public int IndexOf(int point, int seed, int scheduler) => (((point * Seeds) + seed) * Schedulers.Count) + scheduler;

    public (Point Point, long Seed, string Scheduler) this[int index] =>
        (
            Input.Points[index / Schedulers.Count / Seeds],
            FirstSeed + (index / Schedulers.Count % Seeds),
            Schedulers[index % Schedulers.Count]
        );

    /// <summary>Refuses too many cells or seeds. It needs no input, so it can be asked before that is read.</summary>
    public static void CheckSize(IReadOnlyList<Axis> axes, int schedulers, int seeds, long firstSeed)
    {
        if (axes.Aggregate((double)seeds * schedulers, (cells, axis) => cells * axis.Values.Count) > MaxCells)
        {
            throw new InputException(
                seeds > 1 ? "--seeds" : "--vary",
                $"the sweep has more than {MaxCells:N0} cells; split it"
            );
        }

        if (firstSeed > long.MaxValue - seeds)
        {
            throw new InputException("--seed", "the last seed passes 2^63; start lower");
        }
    }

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
}
