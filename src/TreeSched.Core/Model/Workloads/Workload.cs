using System.Globalization;
using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>
/// Jobs and the conflicts between them. A job is an index from 0 to <see cref="Count"/> − 1, in file order, and each
/// of its fields is an array. Instances never change; <see cref="WorkloadBuilder"/> makes them.
/// </summary>
public sealed class Workload
{
    private readonly Lazy<Workload> estimated;
    private readonly Lazy<Workload> actual;
    private readonly Lazy<long[]> forkPoints;

    internal Workload(JobColumns columns, ConflictGraph graph, string name, Duration tick, CostFunction cost)
    {
        (Columns, Graph, Name, Tick, Cost) = (columns, graph, name, tick, cost);
        HasActuals = columns.Actuals != columns.Lengths && !Actuals.SequenceEqual(Lengths);
        HasReleases = Releases.ContainsAnyExcept(0);
        HasWeights = Weights.ContainsAnyExcept(1);
        estimated = new(() => HasActuals ? With(Columns with { Actuals = Columns.Lengths }) : this);
        actual = new(() => HasActuals ? With(Columns with { Lengths = Columns.Actuals, Forks = TrueForks() }) : this);
        forkPoints = new(() => ByJob(job => Columns.Forks?[job] is > 0 and long given ? given : UsualForkOf(job)));
    }

    /// <summary>The name that results and telemetry carry.</summary>
    public string Name { get; }

    /// <summary>The real time that one tick stands for.</summary>
    public Duration Tick { get; }

    /// <summary>What a job pays for its finish time, before its weight.</summary>
    public CostFunction Cost { get; }

    /// <summary>The conflicts: every job with its parent, and any extra ones.</summary>
    public ConflictGraph Graph { get; }

    /// <summary>The machine that the jobs run on.</summary>
    public MachineSpec Machine { get; internal init; } = MachineSpec.Ideal;

    /// <summary>The number of jobs.</summary>
    public int Count => Columns.Lengths.Length;

    /// <summary>Each job's length as schedulers see it.</summary>
    public ReadOnlySpan<long> Lengths => Columns.Lengths;

    /// <summary>Each job's true length, which is its length unless another was given.</summary>
    public ReadOnlySpan<long> Actuals => Columns.Actuals;

    /// <summary>The first tick in which each job may run.</summary>
    public ReadOnlySpan<long> Releases => Columns.Releases;

    /// <summary>Each job's factor in the objective.</summary>
    public ReadOnlySpan<int> Weights => Columns.Weights;

    /// <summary>
    /// The work that each job's parent has done when it forks it, on a causal machine; 0 for a root. Unless another was
    /// given, it is the job's release less its parent's, within 1 and the parent's length.
    /// </summary>
    public ReadOnlySpan<long> ForkPoints => forkPoints.Value;

    /// <summary>Whether any job's true length differs from its estimate.</summary>
    public bool HasActuals { get; }

    /// <summary>Whether any job is released after tick 0.</summary>
    public bool HasReleases { get; }

    /// <summary>Whether any weight is other than 1.</summary>
    public bool HasWeights { get; }

    internal JobColumns Columns { get; }

    internal Precedence Precedence => field ??= new Precedence(this);

    internal Grouping Grouping => field ??= new Grouping(Columns);

    /// <summary>The number of jobs that need a core: all but the delays.</summary>
    internal int WorkCount => Count - Columns.Delays.AsSpan().Count(true);

    /// <summary>The part of any objective that is spent before the groups exist.</summary>
    internal Int128 ReleaseCost => CostOfGroups(Grouping.Releases);

    /// <summary>The workload that a planner is shown: the true lengths are hidden.</summary>
    internal Workload AsEstimated => estimated.Value;

    /// <summary>The workload that bounds are proven for: the true lengths replace the estimates.</summary>
    internal Workload AsActual => actual.Value;

    /// <summary>The job's unique id.</summary>
    public string IdOf(int job) =>
        Columns.Ids is { } ids ? ids[job].ToString() : string.Create(CultureInfo.InvariantCulture, $"j{job}");

    /// <summary>The job's name, or null if it has none. Names may repeat.</summary>
    public string? NameOf(int job) => Columns.Names is { } names && !names[job].IsEmpty ? names[job].ToString() : null;

    /// <summary>The names of the locks that the job holds while it runs. It conflicts with every other job that names one.</summary>
    public IReadOnlyList<string> LocksOf(int job) => Graph.Locks?.NamesOf(job) ?? [];

    /// <summary>The jobs that must have finished before this one starts.</summary>
    public ReadOnlySpan<int> AfterOf(int job) => Columns.After is { } after ? after[job] : [];

    /// <summary>The name of the request or build that the job is part of, or null if it is a group of its own.</summary>
    public string? GroupOf(int job) =>
        Columns.Groups is { } names && !names[job].IsEmpty ? names[job].ToString() : null;

    /// <summary>Whether the job is time that passes by itself. No scheduler starts it, and a schedule has no run of it.</summary>
    public bool IsDelay(int job) => Columns.Delays is { } delays && delays[job];

    /// <summary>Σ weight × cost(finish) over the groups, for the given finish times, one for each job.</summary>
    /// <exception cref="WorkloadException">The sum passes 2^63.</exception>
    public long ObjectiveOf(ReadOnlySpan<long> finishes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(finishes.Length, Count);
        return Limits.Objective(WideObjectiveOf(finishes));
    }

    /// <summary>The same without a limit, for comparing schedules of which some may be very poor.</summary>
    internal Int128 WideObjectiveOf(ReadOnlySpan<long> finishes) => CostOfGroups(Grouping.Latest(finishes));

    /// <summary>The same for a finish time for each group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal Int128 CostOfGroups(ReadOnlySpan<long> finishes)
    {
        ReadOnlySpan<int> weights = Grouping.Weights;
        Int128 sum = 0;
        for (int group = 0; group < finishes.Length; group++)
        {
            sum += Math.BigMul(weights[group], Cost.At(finishes[group]));
        }

        return sum;
    }

    /// <summary>Each group's estimated work, without its delays.</summary>
    internal double[] WorkOfGroups()
    {
        double[] work = new double[Grouping.Count];
        for (int job = 0; job < Count; job++)
        {
            work[Grouping.Of(job)] += IsDelay(job) ? 0 : Lengths[job];
        }

        return work;
    }

    /// <summary>Each group's finish, for the given starts of the jobs.</summary>
    internal long[] EndsOfGroups(long[] starts) => [.. Grouping.Latest(ByJob(job => starts[job] + Lengths[job]))];

    /// <summary>Each group's finish if no job waited for a core or a conflict.</summary>
    internal long[] EarliestEnds(bool interrupts) => EndsOfGroups(Precedence.EarliestStarts(interrupts));

    /// <summary>The lock whose users have the most work, and that work; null without locks.</summary>
    internal (int Lock, long Work)? BusiestLock()
    {
        if (Graph.Locks is not { Count: > 0 } locks)
        {
            return null;
        }

        long WorkOf(int held) =>
            long.CreateSaturating(
                locks.UsersOf(held).ToArray().Aggregate(Int128.Zero, (sum, job) => sum + Lengths[job])
            );
        int busiest = Enumerable.Range(0, locks.Count).MaxBy(WorkOf);
        return (busiest, WorkOf(busiest));
    }

    /// <summary>A makespan that no number of cores can beat: the longest chain, or the work of one lock.</summary>
    internal long EarliestFinish() => Math.Max(EarliestEnds(interrupts: true).Max(), BusiestLock()?.Work ?? 0);

    /// <summary>The same jobs, all released at tick 0. Their fork points stay.</summary>
    public Workload ReleasedTogether() =>
        HasReleases ? With(Columns with { Releases = new long[Count], Forks = forkPoints.Value }) : this;

    /// <summary>The same jobs on another machine.</summary>
    /// <exception cref="WorkloadException">With causal forks, jobs would wait for each other in a loop.</exception>
    public Workload On(MachineSpec machine)
    {
        ArgumentNullException.ThrowIfNull(machine);
        Workload moved = machine == Machine ? this : With(machine: machine);
        JobRules.CheckNoWaitingLoop(moved);
        return moved;
    }

    internal bool HasAny(Features features) => FeatureRule.In(this, features).Any();

    /// <summary>The one place that copies a workload: what is not given stays.</summary>
    internal Workload With(
        JobColumns? columns = null,
        ConflictGraph? graph = null,
        MachineSpec? machine = null,
        string? name = null,
        CostFunction? cost = null
    ) => new(columns ?? Columns, graph ?? Graph, name ?? Name, Tick, cost ?? Cost) { Machine = machine ?? Machine };

    internal Workload With(ConflictGraph graph) => With(Columns, graph);

    /// <summary>The given jobs in that order, with the conflicts among them. One whose parent is left out becomes a root.</summary>
    internal Workload Select(int[] jobs)
    {
        int[] places = Groups.PlacesOf(jobs, Count);
        return With(Columns.Select(jobs, (_, other) => places[other]), Graph.Among(jobs));
    }

    /// <summary>The same for a list in which whole parts recur. Their ids then do too.</summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="placeOf">Where a job stands in the same copy of its part as the one at a place.</param>
    internal Workload Repeat(int[] jobs, Func<int, int, int> placeOf) =>
        With(Columns.Select(jobs, placeOf), Graph.Repeat(jobs, placeOf));

    /// <summary>The same jobs, whose locks count as crowded from fewer pairs on.</summary>
    internal Workload WithMostLockPairs(long pairs) =>
        Graph.Locks is { } locks && pairs < Math.Min(locks.Pairs, locks.MostPairs)
            ? With(Graph.With(locks.Within(pairs)))
            : this;

    /// <summary>The same jobs with the given fork points, in which 0 stands for the default.</summary>
    /// <exception cref="WorkloadException">One is out of range.</exception>
    internal Workload ForkedAt(long[] forks)
    {
        JobRules.CheckForks(this, forks);
        return With(Columns with { Forks = forks });
    }

    /// <summary>The extra conflicts that do not follow from the locks.</summary>
    internal Conflict[] StatedConflicts() =>
        Array.FindAll(Graph.Stated.Extras.ToArray(), extra => extra.Gap > 0 || !Graph.ShareALock(extra));

    /// <summary>The fork point that a job has unless it is given one.</summary>
    internal long UsualForkOf(int job) =>
        Graph.Parents[job] is >= 0 and int parent
            ? Math.Clamp(Releases[job] - Releases[parent], 1, Lengths[parent])
            : 0;

    /// <summary>The work after which a job with a parent is truly forked: a parent that ends early forks the rest as it ends.</summary>
    internal long TrueForkOf(int job) => Math.Min(ForkPoints[job], Actuals[Graph.Parents[job]]);

    private long[]? TrueForks() => Machine.Causal ? ByJob(job => Graph.Parents[job] < 0 ? 0 : TrueForkOf(job)) : null;

    internal long[] ByJob(Func<int, long> field)
    {
        long[] values = GC.AllocateUninitializedArray<long>(Count);
        for (int job = 0; job < values.Length; job++)
        {
            values[job] = field(job);
        }

        return values;
    }
}
