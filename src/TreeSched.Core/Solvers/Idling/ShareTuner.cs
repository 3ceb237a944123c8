using System.Runtime.CompilerServices;

namespace TreeSched.Core;

/// <summary>Moves the weight that waits on each piece toward whichever of its table and its <see cref="ForkPairs"/> makes it idle most.</summary>
internal sealed class ShareTuner
{
    private const float FirstShare = 0.05f;
    private const float LeastShare = 0.0003f;

    private readonly IdleTrees trees;
    private readonly ForkPairs pairs;
    private readonly Adam adam;

    // For each share: its piece's length and idling in cells, and its part of the weight.
    private readonly float[] lengths;
    private readonly float[] idling;
    private readonly float[] parts;

    public ShareTuner(IdleGrid grid, ForkPairs pairs)
    {
        (trees, this.pairs, adam) = (grid.Trees, pairs, new Adam(pairs.Lengths.Length));
        lengths = Array.ConvertAll(pairs.Lengths, length => (float)length / grid.Cell);
        (idling, Shares) = (Adam.Gradients(lengths.Length), new float[lengths.Length]);
        parts = [.. lengths.Select((_, share) => share < trees.Pieces ? 1 : FirstShare)];
        Move(step: 0);
    }

    public float[] Shares { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(IdleTable table, float step)
    {
        if (pairs.All.Length == 0)
        {
            return;
        }

        idling.AsSpan().Clear();
        for (int node = 0; node < trees.Count; node++)
        {
            int before = trees.Hooks[node] < 0 ? 0 : table.Ends[trees.Hooks[node]];
            for (int piece = trees.Ends.Starts[node]; piece < trees.Ends.Starts[node + 1]; piece++)
            {
                (idling[piece], before) = (Math.Max(0, table.Ends[piece] - before), table.Ends[piece]);
            }
        }

        Span<float> cost = stackalloc float[(ForkPairs.MostPieces + 1) * (ForkPairs.MostPieces + 1)];
        foreach (ForkPair pair in pairs.All)
        {
            Interleave(pair, cost);
        }

        for (int piece = 0; piece < trees.Pieces; piece++)
        {
            float mean = 0;
            foreach (int share in pairs.SharesOf[piece])
            {
                mean += parts[share] * idling[share];
            }

            foreach (int share in pairs.SharesOf[piece])
            {
                idling[share] -= mean;
            }
        }

        adam.BeginRound();
        adam.Steps(idling);
        Move(step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(float step)
    {
        for (int piece = 0; piece < trees.Pieces; piece++)
        {
            float sum = 0;
            foreach (int share in pairs.SharesOf[piece])
            {
                sum += parts[share] = Math.Max(LeastShare, parts[share] * (1 + (step * idling[share])));
            }

            foreach (int share in pairs.SharesOf[piece])
            {
                Shares[share] = trees.Waiting[piece] * (parts[share] /= sum);
            }
        }
    }

    /// <summary>Finds the pair's cheapest order as <see cref="IdleProof"/> does, and adds how long each share idles in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interleave(ForkPair pair, Span<float> cost)
    {
        (int parent, int ups, int downs) = pair;
        (int child, int stride) = (parent + ups, downs + 1);
        cost[..((ups + 1) * stride)].Clear();
        for (int up = ups - 1; up >= 0; up--)
        {
            for (int down = downs - 1; down >= 0; down--)
            {
                cost[(up * stride) + down] = float.MinNative(
                    cost[((up + 1) * stride) + down] + (lengths[parent + up] * Shares[Paying(child, down)]),
                    cost[(up * stride) + down + 1] + (lengths[child + down] * Shares[Paying(parent, up)])
                );
            }
        }

        for (int up = 0, down = 0; up < ups && down < downs;)
        {
            float parentFirst = cost[((up + 1) * stride) + down] + (lengths[parent + up] * Shares[Paying(child, down)]);
            if (parentFirst <= cost[(up * stride) + down])
            {
                idling[Paying(child, down)] += lengths[parent + up++];
            }
            else
            {
                idling[Paying(parent, up)] += lengths[child + down++];
            }
        }
    }

    private int Paying(int first, int done) =>
        done > 0 && Shares[first + done - 1] < Shares[first + done] ? first + done - 1 : first + done;
}
