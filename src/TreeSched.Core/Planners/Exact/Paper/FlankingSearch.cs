namespace TreeSched.Core;

/// <summary>
/// Claim 2 by branch and bound. In some optimum no job can move earlier, so each is grounded at its release or flanked by
/// a neighbour (Observation 3.1). The search places jobs in order of (start, number), each straight after its placed
/// neighbours, and so meets each such schedule once. It recurses once for each job of a small component.
/// </summary>
internal sealed class FlankingSearch(SmallGraph graph, SearchAllowance allowance)
{
    private readonly long[] best = new long[graph.Count];
    private ulong bestCost;

    /// <summary>Writes the best finish times found for the component's jobs.</summary>
    public void Solve(long[] finishesByJob)
    {
        // The jobs in order of number give a schedule to hand in, however soon the search is stopped.
        int everyone = (1 << graph.Count) - 1;
        graph.Releases.CopyTo(best, 0);
        for (int v = 0; v < graph.Count; v++)
        {
            bestCost = CappedCost.Add(bestCost, graph.CostOf(v, best[v]));
            DelayNeighbours(v, everyone & (-2 << v), best);
        }

        Extend(everyone, graph.Releases, (0, -1), 0);
        for (int v = 0; v < graph.Count; v++)
        {
            finishesByJob[graph.Jobs[v]] = best[v] + graph.Lengths[v];
        }
    }

    /// <param name="open">The jobs that are not placed yet.</param>
    /// <param name="starts">The start of each placed job, and the earliest that they leave to each open one.</param>
    /// <param name="last">The job that was placed last.</param>
    /// <param name="cost">The cost of the placed jobs.</param>
    private void Extend(int open, ReadOnlySpan<long> starts, (long Start, int Job) last, ulong cost)
    {
        if (!allowance.TakeStep() || CappedCost.Add(cost, BoundFor(open, starts, last)) >= bestCost)
        {
            return;
        }

        if (open == 0)
        {
            bestCost = cost;
            starts.CopyTo(best);
            return;
        }

        // To start the next job this late would leave room for a whole open job before it, which could then move earlier.
        long tooLate = long.MaxValue;
        for (int rest = open; rest != 0; rest &= rest - 1)
        {
            int v = SmallGraph.First(rest);
            tooLate = Math.Min(tooLate, starts[v] + graph.Lengths[v] + graph.WidestGaps[v]);
        }

        Span<long> next = stackalloc long[graph.Count];
        for (int rest = open; rest != 0; rest &= rest - 1)
        {
            int v = SmallGraph.First(rest);
            if (starts[v] < tooLate && !IsPassedOver(v, starts, last))
            {
                starts.CopyTo(next);
                DelayNeighbours(v, open, next);
                Extend(open & ~(1 << v), next, (starts[v], v), CappedCost.Add(cost, graph.CostOf(v, starts[v])));
            }
        }
    }

    private static bool IsPassedOver(int v, ReadOnlySpan<long> starts, (long Start, int Job) last) =>
        starts[v] < last.Start || (starts[v] == last.Start && v < last.Job);

    private void DelayNeighbours(int v, int open, Span<long> starts)
    {
        for (int rest = graph.Neighbours[v] & open; rest != 0; rest &= rest - 1)
        {
            int u = SmallGraph.First(rest);
            starts[u] = Math.Max(starts[u], starts[v] + graph.Lengths[v] + graph.Gaps[v][u]);
        }
    }

    /// <summary>A lower bound on the open jobs' cost. One that has been passed over must be flanked by another open job.</summary>
    private ulong BoundFor(int open, ReadOnlySpan<long> starts, (long Start, int Job) last)
    {
        Span<long> earliest = stackalloc long[graph.Count];
        starts.CopyTo(earliest);
        for (int rest = open; rest != 0; rest &= rest - 1)
        {
            int v = SmallGraph.First(rest);
            if (IsPassedOver(v, starts, last))
            {
                earliest[v] = long.MaxValue;
                for (int flanks = graph.Neighbours[v] & open; flanks != 0; flanks &= flanks - 1)
                {
                    int u = SmallGraph.First(flanks);
                    earliest[v] = Math.Min(
                        earliest[v],
                        Math.Max(starts[u], last.Start) + graph.Lengths[u] + graph.Gaps[v][u]
                    );
                }

                if (earliest[v] == long.MaxValue)
                {
                    return CappedCost.Cap;
                }
            }
        }

        return graph.LowerBound(open, earliest);
    }
}
