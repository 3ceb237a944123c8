using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>
/// Each node's candidate run lists for one round of the search. The first level holds its current list, the one that
/// starts at its release, and one that follows a guide. Each later level holds the earliest ticks left free by randomly chosen candidates, from earlier
/// levels, of some of its neighbours. A candidate that the node already has is left empty.
/// </summary>
internal sealed class Proposals
{
    public const int PerLevel = 3;
    public const int Count = 3 * PerLevel;

    private const int Current = 0;
    private const int Grounded = 1;
    private const int Guided = 2;

    // A hub's further runs are not copied. A candidate that hits one of them simply does not fit.
    private const int MostRunsAvoided = 16;

    private readonly TreeProblem problem;
    private readonly int[] parents;
    private readonly RunListTable[] levels;
    private RunListTable nextFirstLevel;

    public Proposals(TreeProblem problem, long[] finishes)
    {
        this.problem = problem;
        parents = problem.Forest.ParentNodes();
        levels = [.. Enumerable.Range(0, Count / PerLevel).Select(_ => new RunListTable(problem.Count, PerLevel))];
        nextFirstLevel = new RunListTable(problem.Count, PerLevel);
        for (int node = 0; node < problem.Count; node++)
        {
            SetCurrent(levels[0], node, [new Stretch(finishes[node] - problem.Lengths[node], finishes[node])]);
        }
    }

    /// <summary>A node's candidate; number 0 is its current run list.</summary>
    public ReadOnlySpan<Stretch> this[int node, int candidate]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => levels[(uint)candidate / PerLevel][node, (int)((uint)candidate % PerLevel)];
    }

    /// <summary>Draws new candidates around the current schedule.</summary>
    public void Draw(long seed)
    {
        for (int level = 1; level < levels.Length; level++)
        {
            ForEachBlock(levels[level], (block, first, end) =>
            {
                Drafter drafter = new(this, level, new SeededRandom(seed + (block * levels.Length) + level));
                for (int node = first; node < end; node++)
                {
                    drafter.Fill(node);
                }
            });
        }
    }

    /// <summary>
    /// Adds the schedule in which each job takes the earliest ticks left free by the neighbours that are to finish before it.
    /// </summary>
    /// <param name="afterParent">Whether each node is to finish after its parent.</param>
    public void Follow(bool[] afterParent)
    {
        // A node that goes before its parent waits only for children; any other then has all it waits for in place.
        Drafter drafter = new(this, 0, new SeededRandom(0));
        for (int node = problem.Count - 1; node >= 0; node--)
        {
            if (!afterParent[node])
            {
                drafter.Follow(node, afterParent);
            }
        }

        for (int node = 0; node < problem.Count; node++)
        {
            if (afterParent[node])
            {
                drafter.Follow(node, afterParent);
            }
        }
    }

    /// <summary>Whether each node now finishes after its parent, with a few answers reversed at random.</summary>
    public bool[] ShakenOrder(SeededRandom random)
    {
        bool[] afterParent = new bool[problem.Count];
        for (int node = problem.Forest.RootCount; node < problem.Count; node++)
        {
            afterParent[node] =
                (this[node, Current][^1].End > this[parents[node], Current][^1].End) != (random.Below(5) == 0);
        }

        return afterParent;
    }

    /// <summary>Makes each node's chosen candidate its current run list.</summary>
    public void Adopt(byte[] choices)
    {
        ForEachBlock(nextFirstLevel, (_, first, end) =>
        {
            for (int node = first; node < end; node++)
            {
                SetCurrent(nextFirstLevel, node, this[node, choices[node]]);
            }
        });
        (levels[0], nextFirstLevel) = (nextFirstLevel, levels[0]);
    }

    private void SetCurrent(RunListTable table, int node, ReadOnlySpan<Stretch> runs)
    {
        Stretch grounded = new(problem.Releases[node], problem.Releases[node] + problem.Lengths[node]);
        table.Set(node, Current, runs);
        table.Set(node, Grounded, runs[0] == grounded ? [] : [grounded]);
        table.Set(node, Guided, []);
    }

    private void ForEachBlock(RunListTable table, Action<int, int, int> fill) =>
        Blocks.ForEach(problem.Count, RunListTable.BlockSize, (first, end) =>
        {
            table.ClearBlock(first / RunListTable.BlockSize);
            fill(first / RunListTable.BlockSize, first, end);
        });

    /// <summary>Fills one level for one block of nodes.</summary>
    private sealed class Drafter(Proposals proposals, int level, SeededRandom random)
    {
        private readonly TreeProblem problem = proposals.problem;
        private readonly List<Stretch> taken = [];
        private readonly List<Stretch> draft = [];

        public void Fill(int node)
        {
            for (int slot = 0; slot < PerLevel; slot++)
            {
                ReadOnlySpan<Stretch> runs = Draft(node);
                bool known = runs.IsEmpty;
                for (int earlier = 0; earlier < (level * PerLevel) + slot && !known; earlier++)
                {
                    known = RunList.AreSame(proposals[node, earlier], runs);
                }

                proposals.levels[level].Set(node, slot, known ? [] : runs);
            }
        }

        public void Follow(int node, bool[] afterParent)
        {
            taken.Clear();
            if (afterParent[node])
            {
                Avoid(proposals[proposals.parents[node], Guided], problem.Releases[node], problem.Forest.Gaps[node]);
            }

            for (int child = problem.Forest.FirstChild[node]; child < problem.Forest.FirstChild[node + 1]; child++)
            {
                Avoid(
                    afterParent[child] ? [] : proposals[child, Guided],
                    problem.Releases[node],
                    problem.Forest.Gaps[child]
                );
            }

            proposals.levels[0].Set(node, Guided, Earliest(node));
        }

        /// <summary>
        /// Most neighbours keep their current runs and are avoided if they finish by a threshold; about two are instead
        /// given a random candidate or ignored. At a hub the threshold makes the large moves, and those two the small.
        /// </summary>
        private ReadOnlySpan<Stretch> Draft(int node)
        {
            int first = problem.Forest.FirstChild[node];
            int children = problem.Forest.FirstChild[node + 1] - first;
            int degree = children + (proposals.parents[node] < 0 ? 0 : 1);
            int NeighbourAt(int i) => i < children ? first + i : proposals.parents[node];
            int pace = degree > 2 && random.Below(4) == 0 ? NeighbourAt(random.Below(degree)) : node;
            long threshold = proposals[pace, 0][^1].End;
            taken.Clear();
            for (int i = 0; i < degree; i++)
            {
                int neighbour = NeighbourAt(i);
                ReadOnlySpan<Stretch> runs = proposals[neighbour, 0];
                runs =
                    random.Below(degree) < 2 ? RandomCandidate(neighbour, degree)
                    : runs[^1].End <= threshold ? runs
                    : [];
                Avoid(runs, problem.Releases[node], problem.Forest.Gaps[i < children ? neighbour : node]);
            }

            return Earliest(node);
        }

        private ReadOnlySpan<Stretch> Earliest(int node)
        {
            draft.Clear();
            RunList.AppendEarliest(
                CollectionsMarshal.AsSpan(taken),
                problem.Releases[node],
                problem.Lengths[node],
                draft
            );
            return draft[^1].End > Limits.MaxScheduleTime ? [] : CollectionsMarshal.AsSpan(draft);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ReadOnlySpan<Stretch> RandomCandidate(int neighbour, int degree)
        {
            if (degree > 1 && random.Below(4) == 0)
            {
                return [];
            }

            int candidate = random.Below(level * PerLevel);
            while (proposals[neighbour, candidate].IsEmpty)
            {
                candidate--;
            }

            return proposals[neighbour, candidate];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Avoid(ReadOnlySpan<Stretch> runs, long release, long gap)
        {
            runs = runs.Length > MostRunsAvoided ? RunList.After(runs, release - gap) : runs;
            foreach (Stretch run in runs[..Math.Min(runs.Length, MostRunsAvoided)])
            {
                taken.Add(new Stretch(run.Start - gap, run.End + gap));
            }
        }
    }
}
