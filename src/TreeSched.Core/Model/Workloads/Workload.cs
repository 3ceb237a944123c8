using System.Globalization;

namespace TreeSched.Core;

/// <summary>
/// Jobs and the conflicts between them. A job is an index from 0 to <see cref="Count"/> − 1, in file order, and each
/// of its fields is an array. Instances never change; <see cref="WorkloadBuilder"/> makes them.
/// </summary>
public sealed class Workload
{
    private readonly Lazy<Workload> estimated;
    private readonly Lazy<Workload> actual;

    internal Workload(JobColumns columns, ConflictGraph graph, string name, Duration tick, CostFunction cost)
    {
        (Columns, Graph, Name, Tick, Cost) = (columns, graph, name, tick, cost);
        HasActuals = columns.Actuals != columns.Lengths && !Actuals.SequenceEqual(Lengths);
        HasReleases = Releases.ContainsAnyExcept(0);
        HasWeights = Weights.ContainsAnyExcept(1);
        estimated = new(() => HasActuals ? With(Columns with { Actuals = Columns.Lengths }) : this);
        actual = new(() => HasActuals ? With(Columns with { Lengths = Columns.Actuals }) : this);
    }

    /// <summary>The name that results and telemetry carry.</summary>
    public string Name { get; }

    /// <summary>The real time that one tick stands for.</summary>
    public Duration Tick { get; }

    /// <summary>What a job pays for its finish time, before its weight.</summary>
    public CostFunction Cost { get; }

    /// <summary>The conflicts: every job with its parent, and any extra ones.</summary>
    public ConflictGraph Graph { get; }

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

    /// <summary>Whether any job's true length differs from its estimate.</summary>
    public bool HasActuals { get; }

    /// <summary>Whether any job is released after tick 0.</summary>
    public bool HasReleases { get; }

    /// <summary>Whether any weight is other than 1.</summary>
    public bool HasWeights { get; }

    internal JobColumns Columns { get; }

    /// <summary>The workload that a planner is shown: the true lengths are hidden.</summary>
    internal Workload AsEstimated => estimated.Value;

    /// <summary>The workload that bounds are proven for: the true lengths replace the estimates.</summary>
    internal Workload AsActual => actual.Value;

    /// <summary>The job's unique id.</summary>
    public string IdOf(int job) =>
        Columns.Ids is { } ids ? ids[job].ToString() : string.Create(CultureInfo.InvariantCulture, $"j{job}");

    /// <summary>The job's name, or null if it has none. Names may repeat.</summary>
    public string? NameOf(int job) => Columns.Names is { } names && !names[job].IsEmpty ? names[job].ToString() : null;

    /// <summary>Σ weight × cost(finish) for the given finish times, one for each job.</summary>
    /// <exception cref="WorkloadException">The sum passes 2^63.</exception>
    public long ObjectiveOf(ReadOnlySpan<long> finishes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(finishes.Length, Count);
        ReadOnlySpan<int> weights = Weights;
        try
        {
            long sum = 0;
            for (int job = 0; job < finishes.Length; job++)
            {
                sum = checked(sum + (weights[job] * Cost.At(finishes[job])));
            }

            return sum;
        }
        catch (OverflowException)
        {
            throw WorkloadException.ObjectiveTooLarge();
        }
    }

    /// <summary>The same jobs, all released at tick 0.</summary>
    public Workload ReleasedTogether() => HasReleases ? With(Columns with { Releases = new long[Count] }) : this;

    internal Workload With(JobColumns columns) => new(columns, Graph, Name, Tick, Cost);
}
