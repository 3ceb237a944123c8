namespace TreeSched.Core;

/// <summary>
/// Passes over a forest in blocks of nodes, side by side where blocks do not depend on each other. The work gets a block's
/// first node and its end, and must go through it in the pass's direction.
/// </summary>
internal static class Waves
{
    public const int BlockSize = 1 << 12;

    /// <summary>Children before parents.</summary>
    public static void Up(Forest forest, Action<int, int> work)
    {
        for (int end = forest.Count, first; end > 0; end = first)
        {
            first = (end - 1) / BlockSize * BlockSize;
            while (first > 0 && forest.FirstChild[first - BlockSize] >= end)
            {
                first -= BlockSize;
            }

            Share(first, end, work);
        }
    }

    /// <summary>Parents before children.</summary>
    public static void Down(Forest forest, Action<int, int> work)
    {
        for (int first = 0, end; first < forest.Count; first = end)
        {
            end = Math.Min(forest.Count, Math.Max(first + BlockSize, forest.FirstChild[first]));
            Share(first, end, work);
        }
    }

    private static void Share(int first, int end, Action<int, int> work) =>
        Blocks.ForEach(end - first, BlockSize, (from, to) => work(first + from, first + to));
}
