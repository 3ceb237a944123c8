using System.Numerics;

namespace TreeSched.Core;

/// <summary>
/// For each member of a clique and each of its starts: the least that the others cost around it. It runs the recurrences
/// of <see cref="ShareProof"/> forward and backward, in floating point, and keeps its buffers from clique to clique.
/// </summary>
internal sealed class CliqueTable(ShareLayout layout)
{
    private const float Never = float.PositiveInfinity;

    private readonly (int[] Offsets, int[] Spans, int Width)[] lines = layout.Interrupts
        ? []
        : Array.ConvertAll(layout.Cliques, layout.LineOf);
    private readonly long[][] ends = layout.Interrupts ? Array.ConvertAll(layout.Cliques, layout.EndsOf) : [];
    private float[] before = [];
    private float[] after = [];

    /// <param name="clique">The clique's number.</param>
    /// <param name="costs">Each member's row.</param>
    /// <param name="others">Receives each member's row of what the others cost.</param>
    public void Solve(int clique, float[][] costs, float[][] others)
    {
        if (layout.Interrupts)
        {
            InAnyOrder(layout.Cliques[clique].Jobs, ends[clique], costs, others);
        }
        else
        {
            OneAtATime(layout.Cliques[clique].Jobs, lines[clique], costs, others);
        }
    }

    private void Reserve(int size) =>
        (before, after) = before.Length < size ? (new float[size], new float[size]) : (before, after);

    /// <summary>Before: a subset has ended by a cell. After: it starts from that cell on, or in free cells.</summary>
    private void OneAtATime(int[] jobs, (int[] Offsets, int[] Spans, int Width) line, float[][] costs, float[][] others)
    {
        ((int[] offsets, int[] spans, int width), int all) = (line, (1 << jobs.Length) - 1);
        Reserve(all * width);
        Span<float> Before(int set, int from = 0) => before.AsSpan((set * width) + from, width - from);
        Span<float> After(int set, int from = 0) => after.AsSpan((set * width) + from, width - from);
        Before(0).Clear();
        After(0).Clear();
        for (int set = 1; set < all; set++)
        {
            Before(set).Fill(Never);
            After(set).Fill(Never);
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int one = BitOperations.TrailingZeroCount(rest);
                (int without, int start, int end, int count) = (
                    set ^ (1 << one),
                    offsets[one],
                    offsets[one] + spans[one],
                    layout.Sizes[jobs[one]] - 1
                );
                FloatRows.LowerToSum(Before(set, end)[..count], Before(without, start), costs[one]);
                FloatRows.LowerToSum(After(set, start)[..count], After(without, end), costs[one]);
            }

            // Free jobs are the last to be placed, so only a set that is free as a whole needs saying.
            float free =
                After(set & (set - 1))[^1]
                + costs[BitOperations.TrailingZeroCount(set)][
                    layout.Sizes[jobs[BitOperations.TrailingZeroCount(set)]] - 1
                ];
            FloatRows.LeastSoFar(Before(set));
            FloatRows.LeastFromThere(After(set), free);
        }

        for (int one = 0; one < jobs.Length; one++)
        {
            (int rest, int count) = (all ^ (1 << one), layout.Sizes[jobs[one]] - 1);
            Span<float> row = others[one].AsSpan(0, count);
            After(rest, offsets[one] + spans[one])[..count].CopyTo(row);
            for (int set = rest; set != 0; set = (set - 1) & rest)
            {
                FloatRows.LowerToSum(row, Before(set, offsets[one]), After(rest ^ set, offsets[one] + spans[one]));
            }

            others[one][count] = After(rest)[0];
        }
    }

    /// <summary>Before: a subset finishes first. After: the others finish after it.</summary>
    private void InAnyOrder(int[] jobs, long[] end, float[][] costs, float[][] others)
    {
        int all = (1 << jobs.Length) - 1;
        Reserve(all + 1);
        for (int one = 0; one < jobs.Length; one++)
        {
            Span<float> cheapest = others[one].AsSpan(0, layout.Sizes[jobs[one]]);
            costs[one].AsSpan(0, cheapest.Length).CopyTo(cheapest);
            FloatRows.LeastFromThere(cheapest);
        }

        float AsLast(int one, int set) => others[one][layout.PlaceFrom(jobs[one], end[set])];
        (before[0], after[all]) = (0, 0);
        for (int set = 1; set <= all; set++)
        {
            int done = all ^ set;
            (before[set], after[done]) = (Never, Never);
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int one = BitOperations.TrailingZeroCount(rest);
                before[set] = float.MinNative(before[set], before[set ^ (1 << one)] + AsLast(one, set));
                after[done] = float.MinNative(after[done], AsLast(one, done | (1 << one)) + after[done | (1 << one)]);
            }
        }

        for (int one = 0; one < jobs.Length; one++)
        {
            Span<float> row = others[one].AsSpan(0, layout.Sizes[jobs[one]]);
            row.Fill(Never);
            for (int set = 1 << one; set <= all; set = (set + 1) | (1 << one))
            {
                ref float least = ref row[layout.PlaceFrom(jobs[one], end[set])];
                least = float.MinNative(least, before[set ^ (1 << one)] + after[set]);
            }

            FloatRows.LeastSoFar(row);
        }
    }
}
