namespace TreeSched.Core;

/// <summary>Cuts trees whose nodes are numbered depth first into runs of whole subtrees, which can be solved side by side.</summary>
internal sealed class TreeBlocks
{
    /// <param name="parents">Each node's parent, or −1.</param>
    /// <param name="isLarge">Whether the nodes from one up to another are work enough for a block.</param>
    public TreeBlocks(int[] parents, Func<int, int, bool> isLarge)
    {
        int[] ends = [.. Enumerable.Range(1, parents.Length)];
        for (int node = parents.Length - 1; node >= 0; node--)
        {
            if (parents[node] is >= 0 and int parent)
            {
                ends[parent] = Math.Max(ends[parent], ends[node]);
            }
        }

        for (int node = 0; node < parents.Length;)
        {
            if (ends[node] > node + 1 && isLarge(node, ends[node]))
            {
                Top.Add(node++);
                continue;
            }

            if (Runs is [.., (int from, int to)] && to == node && !isLarge(from, to))
            {
                Runs[^1] = (from, ends[node]);
            }
            else
            {
                Runs.Add((node, ends[node]));
            }

            node = ends[node];
        }

        Top.Reverse();
    }

    public List<(int From, int To)> Runs { get; } = [];

    /// <summary>The nodes above the runs, each after its children.</summary>
    public List<int> Top { get; } = [];
}
