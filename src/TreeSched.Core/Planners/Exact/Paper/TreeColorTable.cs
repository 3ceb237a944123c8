namespace TreeSched.Core;

/// <summary>
/// §3.2. inc_v[t] is the least cost of v's subtree when v finishes at t, from its release plus its length up to B(v):
/// <code>
/// inc_v[t] = weight(v)·cost(t) + Σ over children u of inc_u[alt_u[t] if t collides with f(u), else f(u)]
/// </code>
/// f(u) is u's best finish time, and alt_u[t] its best one that keeps clear of a parent that finishes at t. Only alt and
/// what it adds outlive a node. Times are counted in blocks, the greatest common divisor of all lengths, releases and gaps,
/// since a job that starts as early as it can starts on a block's edge. With equal lengths that is Corollary 3.7.
/// </summary>
internal sealed class TreeColorTable
{
    private readonly TreeProblem problem;
    private readonly Forest forest;
    private readonly int[] parents;
    private readonly long block;
    private readonly TableWork work;
    private readonly int[] widths;
    private readonly Minima inc;

    // f(v) and inc_v[f(v)] for each node.
    private readonly long[] finishes;
    private readonly ulong[] optima;

    // For each node from its entry in `firstAlt` on: alt_v as an index of inc_v, and what it costs above f(v).
    private readonly int[] firstAlt;
    private readonly int[] alt;
    private readonly ulong[] surcharges;

    /// <exception cref="UnsupportedWorkloadException">The tables would be too large.</exception>
    public TreeColorTable(TreeProblem problem, string scheduler, PlanContext context)
    {
        (this.problem, forest, parents) = (problem, problem.Forest, problem.Forest.ParentNodes());
        block = problem.CommonUnit();

        // B(v): each neighbour rules out only the finish times at which the two would collide.
        double[] entries = new double[problem.Count];
        Array.Fill(entries, 1);
        double alternatives = 0;
        for (int node = forest.RootCount; node < problem.Count; node++)
        {
            long collisions = CollisionsOf(node);
            entries[node] += collisions;
            entries[parents[node]] += collisions;
            alternatives += collisions;
        }

        double bytes = (alternatives * (sizeof(int) + sizeof(ulong))) + (entries.Max() * Minima.BytesPerEntry);
        work = new TableWork(scheduler, context, entries.Sum(), bytes);
        widths = Array.ConvertAll(entries, width => (int)width);
        inc = new Minima(widths.Max());
        (finishes, optima) = (new long[problem.Count], new ulong[problem.Count]);
        (alt, surcharges) = (new int[(int)alternatives], new ulong[(int)alternatives]);
        firstAlt = new int[problem.Count + 1];
        for (int node = forest.RootCount; node < problem.Count; node++)
        {
            firstAlt[node + 1] = firstAlt[node] + (int)CollisionsOf(node);
        }
    }

    public TreeSolution Solve()
    {
        ulong total = 0;
        for (int node = problem.Count - 1; node >= 0; node--)
        {
            FillCosts(node);

            // Phase 3: the prefix and suffix minima.
            inc.Prepare(widths[node]);
            (finishes[node], optima[node]) = (EarliestOf(node) + inc.Best, inc.Costs[inc.Best]);
            if (parents[node] < 0)
            {
                total = CappedCost.Add(total, optima[node]);
            }
            else
            {
                FillAlternatives(node);
            }

            work.Advance(widths[node]);
        }

        long objective = CappedCost.ToObjective(total);
        for (int node = forest.RootCount; node < problem.Count; node++)
        {
            long collision = finishes[parents[node]] - FirstCollisionOf(node);
            if (collision >= 0 && collision < CollisionsOf(node))
            {
                finishes[node] = EarliestOf(node) + alt[firstAlt[node] + collision];
            }
        }

        return new TreeSolution(objective, Array.ConvertAll(finishes, finish => finish * block));
    }

    /// <summary>Phase 1 prices each finish time as if no child collided with it. Phase 2 adds what the collisions cost.</summary>
    private void FillCosts(int node)
    {
        Span<ulong> costs = inc.Costs.AsSpan(0, widths[node]);
        long earliest = EarliestOf(node);
        ulong children = 0;
        foreach (ulong optimum in optima.AsSpan(forest.FirstChild[node]..forest.FirstChild[node + 1]))
        {
            children = CappedCost.Add(children, optimum);
        }

        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] = CappedCost.Add(
                children,
                CappedCost.Of(problem.Cost, problem.Weights[node], (earliest + i) * block)
            );
        }

        for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
        {
            long first = FirstCollisionOf(child) - earliest;
            long end = Math.Min(first + CollisionsOf(child), costs.Length);
            for (long i = Math.Max(first, 0); i < end; i++)
            {
                costs[(int)i] = CappedCost.Add(costs[(int)i], surcharges[firstAlt[child] + i - first]);
            }
        }
    }

    /// <summary>Phase 4: at the parent's k-th collision, the node must end k + 1 blocks after f(v), or the rest of them before.</summary>
    private void FillAlternatives(int node)
    {
        int collisions = (int)CollisionsOf(node);
        for (int k = 0; k < collisions; k++)
        {
            int choice = inc.BestOutside(inc.Best - (collisions - k), (int)Math.Min(inc.Best + k + 1L, widths[node]));
            (alt[firstAlt[node] + k], surcharges[firstAlt[node] + k]) = (choice, inc.CostOf(choice) - optima[node]);
        }
    }

    private long EarliestOf(int node) => (problem.Releases[node] + problem.Lengths[node]) / block;

    /// <summary>The first finish time of the parent that collides with f(v).</summary>
    private long FirstCollisionOf(int node) =>
        finishes[node] - ((problem.Lengths[node] + forest.Gaps[node]) / block) + 1;

    /// <summary>How many finish times of the parent collide with any one of the node's, and the other way round.</summary>
    private long CollisionsOf(int node) =>
        ((problem.Lengths[node] + problem.Lengths[parents[node]] + (2 * forest.Gaps[node])) / block) - 1;
}
