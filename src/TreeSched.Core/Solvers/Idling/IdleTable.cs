using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TreeSched.Core;

/// <summary>
/// Finds the cheapest paths through the tables of <see cref="IdleProof"/>, quickly and in floats, for the tuner. Only a bit is
/// kept of each cell: whether a path that comes there works and idles no more. Subtrees are solved side by side.
/// </summary>
internal sealed class IdleTable
{
    private const int Lanes = 8;

    // About a fifth of a millisecond.
    private const long CellsInBlock = 300_000;

    private readonly IdleGrid grid;
    private readonly IdleTrees trees;
    private readonly IdleResources resources;

    // Each node's least cost from each column on, and for each piece the bits of its rows.
    private readonly Groups<float> costs;
    private readonly Groups<byte> stops;

    private readonly TreeBlocks blocks;
    private readonly float[] zeros;
    private readonly float[] ramp;
    private readonly int mostCells;

    public IdleTable(IdleGrid grid, IdleResources resources)
    {
        (this.grid, trees, this.resources) = (grid, grid.Trees, resources);
        int[] rowStarts = new int[trees.Count + 1];
        int[] bitStarts = new int[trees.Pieces + 1];
        for (int node = 0; node < trees.Count; node++)
        {
            rowStarts[node + 1] = rowStarts[node] + Padded(grid.MostColumnsOf(node));
            mostCells = Math.Max(mostCells, grid.CellsOf(node).To - grid.CellsOf(node).From + Lanes);
            for (int piece = trees.Ends.Starts[node]; piece < trees.Ends.Starts[node + 1]; piece++)
            {
                int rows = trees.Interrupts ? grid.MostRowsOf(piece) + 1 : 1;
                bitStarts[piece + 1] = bitStarts[piece] + (rows * (Padded(grid.MostColumnsOf(node)) / Lanes));
            }
        }

        (costs, stops) = (new(rowStarts, new float[rowStarts[^1]]), new(bitStarts, new byte[bitStarts[^1]]));
        (zeros, ramp) = (new float[mostCells], [.. Enumerable.Range(0, mostCells).Select(column => (float)column)]);
        Ends = new int[trees.Pieces];
        long BytesBefore(int node) => bitStarts[trees.Ends.Starts[node]];
        blocks = new(trees.Parents, (from, to) => Lanes * (BytesBefore(to) - BytesBefore(from)) > CellsInBlock);
    }

    /// <summary>The column in which each piece of the latest paths ends.</summary>
    public int[] Ends { get; }

    /// <summary>Finds the paths under one offset, and adds what they use of each resource in each cell.</summary>
    public void Solve(long offset, float[] prices, float[] shares, float[] use)
    {
        Blocks.ForEach(blocks.Runs.Count, 1, (block, _) =>
        {
            float[] scratch = new float[2 * mostCells];
            for (int node = blocks.Runs[block].To - 1; node >= blocks.Runs[block].From; node--)
            {
                Fill(node, offset, prices, shares, scratch);
            }
        });
        float[] scratch = new float[2 * mostCells];
        blocks.Top.ForEach(node => Fill(node, offset, prices, shares, scratch));

        int[] cells = new int[mostCells];
        for (int node = 0; node < trees.Count; node++)
        {
            AddUse(node, cells.AsSpan(0, Follow(node, offset, cells)), use);
        }
    }

    private static int Padded(int columns) => (columns + Lanes - 1) / Lanes * Lanes;

    /// <summary>Adds prices to a row, then lowers each element to the least from there on, and notes those that were the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PayAndIdle(Span<float> row, ReadOnlySpan<float> paid, float beyond, Span<byte> bits)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            PayAndIdle(
                MemoryMarshal.Cast<float, Vector256<float>>(row),
                MemoryMarshal.Cast<float, Vector256<float>>(paid),
                beyond,
                bits
            );
            return;
        }

        for (int i = row.Length - 1, stops = 0; i >= 0; i--)
        {
            float cost = row[i] + paid[i];
            row[i] = beyond = float.MinNative(beyond, cost);
            bits[i / Lanes] = (byte)(stops = (stops << 1) | (cost == beyond ? 1 : 0));
        }
    }

    /// <summary>The same, and with the same result, for eight columns at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PayAndIdle(
        Span<Vector256<float>> row,
        ReadOnlySpan<Vector256<float>> paid,
        float beyond,
        Span<byte> bits
    )
    {
        var later = Vector256.Create(beyond);
        for (int i = row.Length - 1; i >= 0; i--)
        {
            Vector256<float> cost = row[i] + paid[i];
            var least = Vector256.MinNative(cost, Vector256.Shuffle(cost, Vector256.Create(1, 2, 3, 3, 5, 6, 7, 7)));
            least = Vector256.MinNative(least, Vector256.Shuffle(least, Vector256.Create(2, 3, 3, 3, 6, 7, 7, 7)));
            least = Vector256.MinNative(least, Vector256.Shuffle(least, Vector256.Create(4, 4, 4, 4, 4, 5, 6, 7)));
            row[i] = Vector256.MinNative(least, later);
            bits[i] = (byte)Vector256.Equals(cost, row[i]).ExtractMostSignificantBits();
            later = Vector256.MinNative(later, Vector256.Shuffle(least, Vector256<int>.Zero));
        }
    }

    private static int NextStop(ReadOnlySpan<byte> bits, int column, int last)
    {
        for (; column < last; column = (column | (Lanes - 1)) + 1)
        {
            if (bits[column / Lanes] >> (column % Lanes) is > 0 and int ahead)
            {
                return Math.Min(last, column + BitOperations.TrailingZeroCount(ahead));
            }
        }

        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int node, long offset, float[] prices, float[] shares, float[] scratch)
    {
        (int first, int last) = grid.ColumnsOf(node, offset);
        (int begin, int end) = grid.CellsOf(node);
        Span<float> paid = scratch.AsSpan(0, end - begin + Lanes);
        paid.Clear();
        foreach (int used in resources.UsedBy[node])
        {
            (_, int from, int to, int place) = resources.All[used];
            if (Math.Max(begin, from) is int common && Math.Min(end, to) - common is > 0 and int count)
            {
                FloatRows.Add(paid.Slice(common - begin, count), prices.AsSpan(place + common - from, count));
            }
        }

        Span<float> row = costs[node][..Padded(last - first + 1)];
        Span<float> columns = row[..(last - first + 1)];
        int bytes = row.Length / Lanes;
        row.Clear();
        for (int piece = trees.Ends.Starts[node + 1] - 1; piece >= trees.Ends.Starts[node]; piece--)
        {
            foreach (int child in trees.Hanging[piece])
            {
                AddChild(columns, first, child, offset, shares[trees.Ends.Starts[child]]);
            }

            // With the cost of idling added to each column, to idle is to take the least of the later ones.
            Span<float> sloped = shares[piece] == 0 ? [] : row;
            FloatRows.Mix(sloped, 1, row, shares[piece], ramp);
            (int from, int to) = grid.RowsOf(piece, offset);
            Span<byte> bits = stops[piece];
            if (trees.Interrupts)
            {
                Step(row, columns.Length, zeros, bits[((to - from) * bytes)..]);
                for (int work = to - 1; work >= from; work--)
                {
                    Step(row, columns.Length, paid[(work + first - begin)..], bits[((work - from) * bytes)..]);
                }
            }
            else
            {
                Span<float> whole = scratch.AsSpan(mostCells, row.Length);
                whole.Clear();
                for (int work = from; work < to; work++)
                {
                    FloatRows.Add(whole, paid[(work + first - begin)..]);
                }

                Step(row, columns.Length, whole, bits);
            }

            FloatRows.Mix(sloped, 1, row, -shares[piece], ramp);
        }
    }

    /// <summary>One row. The free column pays nothing: it is the last, which all beyond it equal, or in reversed time the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(Span<float> row, int columns, ReadOnlySpan<float> paid, Span<byte> bits)
    {
        (float unpaid, float beyond) = (row[0], trees.IsReversed ? float.MaxValue / 2 : row[columns - 1]);
        for (int pad = columns; pad < row.Length; pad++)
        {
            row[pad] = beyond;
        }

        PayAndIdle(row, paid, beyond, bits);
        if (trees.IsReversed && unpaid < row[0])
        {
            (row[0], bits[0]) = (unpaid, (byte)(bits[0] | 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChild(Span<float> row, int first, int child, long offset, float share)
    {
        (int from, int last) = grid.ColumnsOf(child, offset);
        ReadOnlySpan<float> below = costs[child];
        int before = Math.Clamp(from - first, 0, row.Length);
        int within = Math.Clamp(last + 1 - first, before, row.Length);
        for (int i = 0; i < before; i++)
        {
            row[i] += below[0] + (share * (from - first - i));
        }

        FloatRows.Add(row[before..within], within > before ? below[(first + before - from)..] : []);
        for (int i = within; i < row.Length; i++)
        {
            row[i] += below[last - from];
        }
    }

    /// <summary>Follows a node's path from where its parent's leaves it, lists the cells that it pays for, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Follow(int node, long offset, int[] cells)
    {
        (int first, int last) = grid.ColumnsOf(node, offset);
        int column = Math.Clamp(trees.Hooks[node] < 0 ? 0 : Ends[trees.Hooks[node]], first, last) - first;
        (int bytes, int free, int count) = (Padded(last - first + 1) / Lanes, trees.IsReversed ? 0 : last - first, 0);
        for (int piece = trees.Ends.Starts[node]; piece < trees.Ends.Starts[node + 1]; piece++)
        {
            ReadOnlySpan<byte> bits = stops[piece];
            (int from, int to) = grid.RowsOf(piece, offset);
            column = NextStop(bits, column, last - first);
            for (int work = from; work < to; work++)
            {
                cells[count] = work + first + column;
                count += column == free ? 0 : 1;
                column = trees.Interrupts
                    ? NextStop(bits[((work + 1 - from) * bytes)..], column, last - first)
                    : column;
            }

            Ends[piece] = first + column;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUse(int node, ReadOnlySpan<int> cells, float[] use)
    {
        foreach (int used in resources.UsedBy[node])
        {
            (_, int from, int to, int place) = resources.All[used];
            foreach (int cell in cells)
            {
                if (cell >= from && cell < to)
                {
                    use[place + cell - from]++;
                }
            }
        }
    }
}
