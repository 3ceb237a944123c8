namespace TreeSched.Core;

/// <summary>
/// §3.1 on one tree. A[u, z] is the least cost of u's subtree when u is grounded in z: z starts at its release, and each
/// job on the path from z to u follows the one before as soon as their gap allows.
/// <code>
/// A[u, z] = weight(u)·cost(f_z(u)) + Σ over children w of c_z(w)
/// c_z(w)  = A[w, z] if z is in w's subtree, and otherwise min(A[w, z], P[w, l], S[w, r])
/// </code>
/// P and S are the prefix and suffix minima over the groundings within w's subtree that end before u starts, or start after
/// it ends. A row of A lives from its first child's end to its own, and the largest child goes first, so O(log n) rows are
/// alive at once. Two bits for each cell of A are enough to recover the schedule.
/// </summary>
internal sealed class GroundingTable(PreorderTree tree, TableWork work)
{
    // For z in w's subtree, the marks say that A[w, z] is a prefix or suffix minimum. For any other z they say that c_z(w)
    // came from P or from S, and no mark means that w is flanked by its parent.
    private const int Prefix = 1;
    private const int Suffix = 2;

    private readonly PreorderVertex[] vertices = tree.Vertices;
    private readonly GroundingList list = new(tree);
    private readonly byte[] marks = new byte[(((long)tree.Vertices.Length * tree.Vertices.Length) + 3) / 4];
    private readonly ulong[]?[] rows = new ulong[tree.Vertices.Length][];
    private readonly Stack<ulong[]> spareRows = [];

    // The groundings of the latest row within its own subtree: the cheapest one for each finish time.
    private readonly Grounding[] own = new Grounding[tree.Vertices.Length];
    private readonly Minima minima = new(tree.Vertices.Length);
    private int ownCount;

    /// <summary>The marks, the rows that are alive at once, and the lists.</summary>
    public static double BytesFor(int jobs) => jobs * ((jobs / 4.0) + (sizeof(ulong) * (Math.Log2(jobs) + 2)) + 160);

    /// <summary>Writes the finish times of this tree's jobs and returns their cost.</summary>
    public ulong Solve(long[] finishesByJob)
    {
        for (int next = 1; next < vertices.Length; next++)
        {
            ClimbTo(vertices[next].Parent);
            list.MoveToChild(next);
            work.Advance(vertices.Length / 2);
        }

        ClimbTo(0);
        CompleteRow();
        ulong optimum = minima.Costs[minima.Best];
        if (optimum < CappedCost.Cap)
        {
            Recover(own[minima.Best], finishesByJob);
        }

        return optimum;
    }

    private void ClimbTo(int ancestor)
    {
        while (list.Vertex != ancestor)
        {
            int child = list.Vertex;
            ulong[] row = CompleteRow();
            list.MoveToParent();
            AddToParent(child, row);
            rows[child] = null;
            Array.Clear(row);
            spareRows.Push(row);
        }
    }

    private ulong[] RowOf(int vertex) =>
        rows[vertex] ??= spareRows.TryPop(out ulong[]? spare) ? spare : new ulong[vertices.Length];

    /// <summary>Formula (2) for the list's vertex, whose children are done, and then P and S.</summary>
    private ulong[] CompleteRow()
    {
        int u = list.Vertex;
        PreorderVertex vertex = vertices[u];
        ulong[] row = RowOf(u);
        ownCount = 0;
        foreach (Grounding grounding in list.Entries)
        {
            (int z, long finish) = grounding;
            bool released = finish - vertex.Length >= vertex.Release;
            row[z] = released
                ? CappedCost.Add(row[z], CappedCost.Of(tree.Cost, vertex.Weight, finish))
                : CappedCost.Cap;
            if (z >= u && z < vertex.End)
            {
                bool isNew = ownCount == 0 || own[ownCount - 1].Finish != finish;
                ownCount += isNew ? 1 : 0;
                if (isNew || row[z] < minima.Costs[ownCount - 1])
                {
                    (own[ownCount - 1], minima.Costs[ownCount - 1]) = (grounding, row[z]);
                }
            }
        }

        minima.Prepare(ownCount);
        for (int i = 0; i < ownCount; i++)
        {
            Mark(u, own[i].Ground, (minima.IsPrefixMinimum(i) ? Prefix : 0) | (minima.IsSuffixMinimum(i) ? Suffix : 0));
        }

        work.Advance((vertices.Length + 1) / 2);
        return row;
    }

    /// <summary>Adds c_z(w) to the parent's row for every z. Both lists are sorted, so l and r only move forward.</summary>
    private void AddToParent(int w, ulong[] row)
    {
        PreorderVertex child = vertices[w];
        ulong[] parentRow = RowOf(child.Parent);
        long before = vertices[child.Parent].Length + child.Gap;
        long after = child.Gap + child.Length;
        (int l, int r) = (-1, 0);
        foreach ((int z, long finish) in list.Entries)
        {
            ulong cost = row[z];
            if (z < w || z >= child.End)
            {
                while (l + 1 < ownCount && own[l + 1].Finish <= finish - before)
                {
                    l++;
                }

                while (r < ownCount && own[r].Finish < finish + after)
                {
                    r++;
                }

                int apart = minima.BestOutside(l, r);
                if (minima.CostOf(apart) < cost)
                {
                    cost = minima.CostOf(apart);
                    Mark(w, z, apart <= l ? Prefix : Suffix);
                }
            }

            parentRow[z] = CappedCost.Add(parentRow[z], cost);
        }
    }

    private void Recover(Grounding root, long[] finishesByJob)
    {
        var chosen = new Grounding[vertices.Length];
        for (int w = 0; w < vertices.Length; w++)
        {
            chosen[w] = w == 0 ? root : Follow(w, chosen[vertices[w].Parent]);
            finishesByJob[vertices[w].Job] = chosen[w].Finish;
        }
    }

    /// <summary>The grounding of w that gave c_z(w) for its parent's grounding.</summary>
    private Grounding Follow(int w, Grounding parent)
    {
        PreorderVertex child = vertices[w];
        long latestBefore = parent.Finish - vertices[child.Parent].Length - child.Gap;
        long earliestAfter = parent.Finish + child.Gap + child.Length;
        if (parent.Ground >= w && parent.Ground < child.End)
        {
            return parent with { Finish = latestBefore };
        }

        int side = MarksOf(w, parent.Ground);
        if (side == 0)
        {
            return parent with { Finish = earliestAfter };
        }

        // The least cost on one side of the parent is that side's minimum which lies nearest to it.
        (Grounding nearest, long least) = (default, long.MaxValue);
        for (int z = w; z < child.End; z++)
        {
            if ((MarksOf(w, z) & side) != 0)
            {
                long finish = tree.FinishOf(w, z);
                long distance = side == Prefix ? latestBefore - finish : finish - earliestAfter;
                (nearest, least) =
                    distance >= 0 && distance < least ? (new Grounding(z, finish), distance) : (nearest, least);
            }
        }

        return nearest;
    }

    private void Mark(int vertex, int ground, int bits)
    {
        long cell = ((long)vertex * vertices.Length) + ground;
        marks[cell >> 2] |= (byte)(bits << (2 * (int)(cell & 3)));
    }

    private int MarksOf(int vertex, int ground)
    {
        long cell = ((long)vertex * vertices.Length) + ground;
        return (marks[cell >> 2] >> (2 * (int)(cell & 3))) & (Prefix | Suffix);
    }
}
