namespace TreeSched.Core;

/// <summary>The pieces of a parent from a fork on, and those of its child. Each piece has a share, the parent's first.</summary>
internal readonly record struct ForkPair(int FirstShare, int ParentPieces, int ChildPieces);

/// <summary>
/// After a fork, parent and child each idle while the other works. A path in a table can blur over time and dodge the price of
/// that, so the weight that waits on a piece is shared out between the table and such pairs, which know no time.
/// </summary>
/// <remarks>A piece's share in the table has the piece's own number.</remarks>
internal sealed class ForkPairs
{
    /// <summary>A pair has at most this many pieces of each job, so that a job with many forks costs no more than they do.</summary>
    public const int MostPieces = 8;

    public ForkPairs(IdleTrees trees)
    {
        List<ForkPair> pairs = [];
        List<int> pieces = [.. Enumerable.Range(0, trees.Pieces)];
        int[] starts = trees.Ends.Starts;
        for (int node = 0; node < trees.Count && !trees.IsReversed; node++)
        {
            // Only a causal fork hangs from a piece before the last, and its two jobs conflict.
            int parent = trees.Parents[node];
            if (parent >= 0 && Math.Min(MostPieces, starts[parent + 1] - trees.Hooks[node] - 1) is > 0 and int later)
            {
                pairs.Add(new ForkPair(pieces.Count, later, Math.Min(MostPieces, trees.Ends[node].Length)));
                pieces.AddRange(Enumerable.Range(trees.Hooks[node] + 1, later));
                pieces.AddRange(Enumerable.Range(starts[node], pairs[^1].ChildPieces));
            }
        }

        long[] lengths = new long[trees.Pieces];
        for (int node = 0; node < trees.Count; node++)
        {
            for (int piece = starts[node]; piece < starts[node + 1]; piece++)
            {
                lengths[piece] = trees.Ends.Items[piece] - trees.StartOf(node, piece);
            }
        }

        All = [.. pairs];
        Lengths = [.. pieces.Select(piece => lengths[piece])];
        SharesOf = Groups.PositionsByKey([.. pieces], trees.Pieces);
    }

    public ForkPair[] All { get; }

    /// <summary>For each share, the length of its piece.</summary>
    public long[] Lengths { get; }

    /// <summary>For each piece, its shares, the table's first.</summary>
    public Groups<int> SharesOf { get; }
}
