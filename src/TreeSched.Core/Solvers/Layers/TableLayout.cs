namespace TreeSched.Core;

/// <summary>Which layers each node reaches, and what a table over them takes. Nothing of the table is allocated here.</summary>
internal sealed class TableLayout
{
    private const int BytesPerNode = 128;
    private const int StepsPerNode = 500;
    private const int StepsPerState = 6;
    private const int StepsToSortAState = 60;

    private readonly long budget;
    private readonly bool[] oddDepths;

    public TableLayout(TreeProblem problem, Layering layering, Reach[] reaches, long budget)
    {
        (Problem, Layering, Reaches, this.budget) = (problem, layering, reaches, budget);
        oddDepths = problem.Forest.OddDepths();
        Work = Measure();
    }

    public TreeProblem Problem { get; }

    public Layering Layering { get; }

    public Reach[] Reaches { get; }

    /// <summary>The table steps, of about a nanosecond each, or infinity if the table passes the memory budget.</summary>
    public double Work { get; }

    public int LargestLattice { get; private set; }

    /// <summary>Uniform layers look the same from every start and from either side, so more jobs share a shape.</summary>
    public JobStates.Shape ShapeOf(int node) =>
        Layering.IsUniform
            ? new(Reaches[node] with { First = 0 }, Problem.Lengths[node], false)
            : new(Reaches[node], Problem.Lengths[node], oddDepths[node]);

    public SharedLayers Between(int parent, int child) => new(Layering, Reaches[parent], Reaches[child]);

    /// <summary>Whether trying pairs of states beats sweeping the lattice, as it does for few slots in a long reach.</summary>
    public bool PrefersPairs(SharedLayers shared, double parentStates, double childStates) =>
        Layering.IsUniform && PairWork(parentStates, childStates) < shared.SweepWork;

    private static double PairWork(double parentStates, double childStates) =>
        (parentStates + StepsToSortAState) * childStates;

    private double Measure()
    {
        Dictionary<JobStates.Shape, double> shapes = [];
        double[] states = new double[Problem.Count];
        (double work, double bytes, double mostSorted) = (0, 0, 0);
        for (int node = Problem.Count - 1; node >= 0; node--)
        {
            if (Layering.CodesOver(Reaches[node].First, Reaches[node].Count) == long.MaxValue)
            {
                return double.PositiveInfinity;
            }

            JobStates.Shape shape = ShapeOf(node);
            if (!shapes.TryGetValue(shape, out states[node]))
            {
                shapes[shape] = states[node] = JobStates.MostOf(Layering, shape);
                bytes += BytesPerNode + (states[node] * JobStates.BytesEach);
                work += states[node] * 5 * StepsPerState;
            }

            bytes += BytesPerNode + (states[node] * sizeof(long));
            work += StepsPerNode + (states[node] * 2 * StepsPerState);
            for (int child = Problem.Forest.FirstChild[node]; child < Problem.Forest.FirstChild[node + 1]; child++)
            {
                SharedLayers shared = Between(node, child);
                work += (states[node] + states[child]) * StepsPerState;
                if (PrefersPairs(shared, states[node], states[child]))
                {
                    work += PairWork(states[node], states[child]);
                    mostSorted = Math.Max(mostSorted, states[child]);
                }
                else
                {
                    work += shared.SweepWork;
                    LargestLattice = Math.Max(LargestLattice, int.CreateSaturating(shared.Size));
                }
            }

            if (
                Math.Max(states[node], LargestLattice) > Array.MaxLength / 2
                || bytes + ((LargestLattice + (2 * mostSorted)) * sizeof(long)) > budget
            )
            {
                return double.PositiveInfinity;
            }
        }

        return work;
    }
}
