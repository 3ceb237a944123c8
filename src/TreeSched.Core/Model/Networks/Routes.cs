namespace TreeSched.Core;

/// <summary>
/// The one path between any two nodes of a forest. Each subtree is a range of depth-first numbers, so a packet goes
/// down to the child whose range holds its goal, and up if none does.
/// </summary>
internal sealed class Routes
{
    private readonly Forest forest;
    private readonly int[] placeOf;
    private readonly int[] parents;
    private readonly int[] numbers;
    private readonly int[] sizes;

    public Routes(Forest forest)
    {
        this.forest = forest;
        placeOf = forest.ByJob<int>([.. Enumerable.Range(0, forest.Count)]);
        parents = forest.ParentNodes();
        (numbers, sizes) = (new int[forest.Count], new int[forest.Count]);
        for (int place = forest.Count - 1; place >= 0; place--)
        {
            sizes[place]++;
            if (parents[place] >= 0)
            {
                sizes[parents[place]] += sizes[place];
            }
        }

        for (int place = 1; place < forest.Count; place++)
        {
            bool eldest = parents[place] != parents[place - 1];
            numbers[place] = eldest ? numbers[parents[place]] + 1 : numbers[place - 1] + sizes[place - 1];
        }
    }

    /// <summary>The next node toward the root, or −1.</summary>
    public int ParentOf(int node) => parents[placeOf[node]] is >= 0 and int place ? forest.Jobs[place] : -1;

    public bool AreLinked(int first, int second) => ParentOf(first) == second || ParentOf(second) == first;

    public bool Connects(int from, int to) =>
        Holder(0, forest.RootCount, placeOf[from]) == Holder(0, forest.RootCount, placeOf[to]);

    /// <summary>The neighbour to which a node hands a packet for another node of its tree.</summary>
    public int NextHop(int node, int goal)
    {
        (int here, int there) = (placeOf[node], placeOf[goal]);
        bool below = numbers[there] > numbers[here] && numbers[there] < numbers[here] + sizes[here];
        return forest.Jobs[below ? Holder(forest.FirstChild[here], forest.FirstChild[here + 1], there) : parents[here]];
    }

    /// <summary>Among consecutive siblings, the one whose subtree holds the place.</summary>
    private int Holder(int first, int end, int place)
    {
        int found = Array.BinarySearch(numbers, first, end - first, numbers[place]);
        return found >= 0 ? found : ~found - 1;
    }
}
