namespace TreeSched.Core;

/// <summary>
/// Picks one candidate for every node so that neighbours fit and the objective is least, exactly, by a pass up the tree
/// and one down. The current schedule is among the combinations, so the objective never rises.
/// </summary>
internal sealed class Combination(TreeProblem problem, Proposals proposals)
{
    private const long Impossible = long.MaxValue;

    // What each node's subtree costs with each candidate.
    private readonly long[] costs = new long[problem.Count * Proposals.Count];

    // For each node, in four bits for each candidate of its parent, the best candidate that fits.
    private readonly ulong[] replies = new ulong[problem.Count];

    /// <summary>The chosen candidate of each node.</summary>
    public byte[] Choices { get; } = new byte[problem.Count];

    /// <summary>Chooses, and returns the objective.</summary>
    /// <param name="settle">
    /// Whether ties go to the list with fewer runs. Otherwise they go to the newer one, so that the search drifts.
    /// </param>
    public long Choose(bool settle)
    {
        Forest forest = problem.Forest;
        Span<byte> ranking = stackalloc byte[Proposals.Count];
        Waves.Up(forest, (first, end) => FillCosts(first, end, settle));
        long objective = 0;
        for (int node = 0; node < problem.Count; node++)
        {
            if (node < forest.RootCount)
            {
                Choices[node] = Rank(node, settle, ranking)[0];
                objective = Add(objective, CostsOf(node)[Choices[node]]);
            }

            for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
            {
                Choices[child] = (byte)((replies[child] >> (4 * Choices[node])) & 15);
            }
        }

        return objective;
    }

    // A cost that 64 bits cannot hold is above the current schedule's, so it may as well be impossible.
    private static long Weigh(long cost, int weight) =>
        Math.BigMul(cost, weight, out long low) == 0 && low >= 0 ? low : Impossible;

    private static long Add(long first, long second) => first + second < 0 ? Impossible : first + second;

    private Span<long> CostsOf(int node) => costs.AsSpan(node * Proposals.Count, Proposals.Count);

    private void FillCosts(int first, int end, bool settle)
    {
        Forest forest = problem.Forest;
        Span<byte> ranking = stackalloc byte[Proposals.Count];
        for (int node = end - 1; node >= first; node--)
        {
            Span<long> own = CostsOf(node);
            for (int candidate = 0; candidate < Proposals.Count; candidate++)
            {
                ReadOnlySpan<Stretch> runs = proposals[node, candidate];
                own[candidate] = runs.IsEmpty
                    ? Impossible
                    : Weigh(problem.Cost.At(runs[^1].End), problem.Weights[node]);
            }

            for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
            {
                AddChild(node, child, Rank(child, settle, ranking));
            }
        }
    }

    private void AddChild(int node, int child, ReadOnlySpan<byte> ranking)
    {
        Span<long> own = CostsOf(node);
        ulong reply = 0;
        for (int candidate = 0; candidate < Proposals.Count; candidate++)
        {
            if (own[candidate] == Impossible)
            {
                continue;
            }

            ReadOnlySpan<Stretch> runs = proposals[node, candidate];
            long cheapest = Impossible;
            foreach (byte answer in ranking)
            {
                if (RunList.Fit(runs, proposals[child, answer], problem.Forest.Gaps[child]))
                {
                    cheapest = CostsOf(child)[answer];
                    reply |= (ulong)answer << (4 * candidate);
                    break;
                }
            }

            own[candidate] = Add(own[candidate], cheapest);
        }

        replies[child] = reply;
    }

    /// <summary>The node's possible candidates, best first. The current one is always among them.</summary>
    private Span<byte> Rank(int node, bool settle, Span<byte> ranking)
    {
        Span<long> own = CostsOf(node);
        int count = 0;
        for (byte candidate = 0; candidate < Proposals.Count; candidate++)
        {
            if (own[candidate] == Impossible && candidate > 0)
            {
                continue;
            }

            int place = count++;
            for (; place > 0 && own[candidate] <= own[ranking[place - 1]]; place--)
            {
                byte rival = ranking[place - 1];
                if (
                    settle
                    && own[candidate] == own[rival]
                    && proposals[node, candidate].Length >= proposals[node, rival].Length
                )
                {
                    break;
                }

                ranking[place] = rival;
            }

            ranking[place] = candidate;
        }

        return ranking[..count];
    }
}
