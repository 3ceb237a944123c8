namespace TreeSched.Core;

/// <summary>The best choice of states in a <see cref="LayeredTable"/>.</summary>
/// <param name="Schedule">When each job runs.</param>
/// <param name="Objective">What that costs.</param>
/// <param name="Overruns">Whether a job with conflicts runs past its open reach, so that the schedule may be invalid.</param>
internal sealed record TableResult(Schedule Schedule, long Objective, bool Overruns);

/// <summary>
/// The dynamic program of §4. C_v(s), the cheapest cost of v's subtree with v in state s, is v's own cost plus, for
/// each child, the least C_u over the states that fit beside s. Only the C_v are kept: the pass from the roots down
/// finds each child's state again by one scan.
/// </summary>
internal sealed class LayeredTable
{
    // Stands for every cost from here up and for no fit at all.
    private const long Ceiling = long.MaxValue;
    private const int StepsBetweenReports = 1 << 20;

    private readonly TableLayout layout;
    private readonly TreeProblem problem;
    private readonly PlanContext context;
    private readonly JobStates[] states;
    private readonly long[][] costs;
    private readonly long[] lattice;
    private long[] sortedCosts = [];
    private long[] sortedCodes = [];

    private LayeredTable(TableLayout layout, PlanContext context)
    {
        (this.layout, problem, this.context) = (layout, layout.Problem, context);
        states = new JobStates[problem.Count];
        costs = new long[problem.Count][];
        lattice = new long[layout.LargestLattice];
    }

    /// <summary>Solves a layout of finite work. Null if time is up, or if no choice costs less than 2^63 − 1.</summary>
    public static TableResult? Solve(TableLayout layout, PlanContext context)
    {
        LayeredTable table = new(layout, context);
        return table.Fill() ? table.Choose() : null;
    }

    private static long Add(long a, long b) => (long)Math.Min((ulong)a + (ulong)b, Ceiling);

    private bool Fill()
    {
        Dictionary<JobStates.Shape, JobStates> shapes = [];
        long steps = StepsBetweenReports;
        for (int node = problem.Count - 1; node >= 0; node--)
        {
            JobStates.Shape shape = layout.ShapeOf(node);
            states[node] = shapes.GetValueOrDefault(shape) ?? (shapes[shape] = new JobStates(layout.Layering, shape));
            costs[node] = OwnCosts(node);
            for (int child = problem.Forest.FirstChild[node]; child < problem.Forest.FirstChild[node + 1]; child++)
            {
                if (steps >= StepsBetweenReports)
                {
                    steps = 0;
                    if (!context.Continue("filling the table", 1 - ((double)child / problem.Count)))
                    {
                        return false;
                    }
                }

                SharedLayers shared = layout.Between(node, child);
                bool pairs = layout.PrefersPairs(shared, states[node].Count, states[child].Count);
                steps +=
                    states[node].Count + (pairs ? AddByPairs(node, child, shared) : AddByLattice(node, child, shared));
            }
        }

        return true;
    }

    private long[] OwnCosts(int node)
    {
        ReadOnlySpan<long> finishes = states[node].Finishes;
        long start = layout.Layering[layout.Reaches[node].First].Start;
        long weight = problem.Weights[node];
        long most = Ceiling / Math.Max(1, weight);
        long[] own = new long[finishes.Length];
        for (int state = 0; state < own.Length; state++)
        {
            long cost = problem.Cost.At(start + finishes[state]);
            own[state] = cost > most ? Ceiling : weight * cost;
        }

        return own;
    }

    private long AddByLattice(int node, int child, SharedLayers shared)
    {
        Span<long> least = lattice.AsSpan(0, (int)shared.Size);
        least.Fill(Ceiling);
        ReadOnlySpan<long> codes = states[child].Codes;
        (long[] above, long[] below) = (costs[node], costs[child]);
        for (int state = 0; state < codes.Length; state++)
        {
            ref long point = ref least[(int)shared.OfChild(codes[state])];
            point = Math.Min(point, below[state]);
        }

        shared.Sweep(least, context.Cancellation);
        codes = states[node].Codes;
        for (int state = 0; state < codes.Length; state++)
        {
            above[state] = Add(above[state], least[least.Length - 1 - (int)shared.OfParent(codes[state])]);
        }

        return least.Length;
    }

    private long AddByPairs(int node, int child, SharedLayers shared)
    {
        int count = states[child].Count;
        if (sortedCosts.Length < count)
        {
            (sortedCosts, sortedCodes) = (new long[count], new long[count]);
        }

        Span<long> points = sortedCodes.AsSpan(0, count);
        for (int state = 0; state < count; state++)
        {
            (sortedCosts[state], points[state]) = (costs[child][state], shared.OfChild(states[child].Codes[state]));
        }

        sortedCosts.AsSpan(0, count).Sort(points);
        ReadOnlySpan<long> codes = states[node].Codes;
        for (int state = 0; state < codes.Length; state++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            (long taken, int cheapest) = (shared.OfParent(codes[state]), 0);
            while (cheapest < points.Length && (points[cheapest] & taken) != 0)
            {
                cheapest++;
            }

            costs[node][state] = cheapest == count ? Ceiling : Add(costs[node][state], sortedCosts[cheapest]);
        }

        return (long)count * codes.Length;
    }

    private TableResult? Choose()
    {
        int[] parents = problem.Forest.ParentNodes();
        bool[] oddDepths = problem.Forest.OddDepths();
        long[] chosen = new long[problem.Count];
        List<Run> runs = [];
        (long objective, bool overruns) = (0, false);
        for (int node = 0; node < problem.Count; node++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int parent = parents[node];
            SharedLayers shared = layout.Between(parent < 0 ? node : parent, node);
            long taken = parent < 0 ? 0 : shared.OfParent(chosen[parent]);
            ReadOnlySpan<long> codes = states[node].Codes;
            long least = Ceiling;
            for (int state = 0; state < codes.Length; state++)
            {
                // Of equal costs the last is kept, which is the one that works earliest.
                if (costs[node][state] <= least && shared.Fit(taken, shared.OfChild(codes[state])))
                {
                    (least, chosen[node]) = (costs[node][state], codes[state]);
                }
            }

            objective = Add(objective, parent < 0 ? least : 0);
            if (objective == Ceiling)
            {
                return null;
            }

            overruns |= !AddRuns(runs, node, chosen[node], oddDepths[node]) && layout.Reaches[node].Count > 0;
        }

        return new TableResult(new Schedule(runs), objective, overruns);
    }

    /// <summary>Turns a state into runs, gives back the excess, and says whether the work ended within the reach.</summary>
    private bool AddRuns(List<Run> runs, int node, long code, bool oddDepth)
    {
        (int job, long left, Reach reach) = (problem.Forest.Jobs[node], problem.Lengths[node], layout.Reaches[node]);
        void Work(long start, long ticks)
        {
            left -= ticks;
            if (runs.Count > 0 && runs[^1].Job == job && runs[^1].End == start)
            {
                runs[^1] = runs[^1] with { End = start + ticks };
            }
            else if (ticks > 0)
            {
                runs.Add(new Run(job, start, start + ticks));
            }
        }

        for (long index = reach.First; code > 0; index++)
        {
            Layer layer = layout.Layering[index];
            (code, long taken) = Math.DivRem(code, layer.Slots + 1L);
            Work(layer.StartOf((int)taken, oddDepth), Math.Min(left, taken * layer.Width));
        }

        if (left == 0)
        {
            return true;
        }

        Work(layout.Layering[reach.First + reach.Count].Start, left);
        return false;
    }
}
