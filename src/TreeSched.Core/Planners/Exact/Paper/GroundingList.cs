namespace TreeSched.Core;

/// <summary>A way to ground a vertex: the vertex that starts at its release, and the finish time that follows from it.</summary>
internal readonly record struct Grounding(int Ground, long Finish);

/// <summary>
/// Lemma 3.2: all n groundings of one vertex, sorted by finish time. Crossing an edge adds one constant to the groundings
/// on one side of it and another to the rest, so a neighbour's list is a merge of two sorted parts. The step works in both
/// directions, which lets one list travel round the tree in place of n stored ones.
/// </summary>
internal sealed class GroundingList
{
    private static readonly Grounding Sentinel = new(-1, long.MaxValue);

    private readonly PreorderVertex[] vertices;
    private readonly Grounding[] entries;
    private readonly Grounding[] inside;
    private readonly Grounding[] outside;

    /// <summary>Starts at the root.</summary>
    public GroundingList(PreorderTree tree)
    {
        vertices = tree.Vertices;
        entries =
        [
            .. Enumerable
                .Range(0, vertices.Length)
                .Select(ground => new Grounding(ground, tree.FinishOf(0, ground)))
                .OrderBy(entry => entry.Finish),
        ];
        inside = new Grounding[vertices.Length + 1];
        outside = new Grounding[vertices.Length + 1];
    }

    /// <summary>The vertex whose groundings the list holds.</summary>
    public int Vertex { get; private set; }

    public ReadOnlySpan<Grounding> Entries => entries;

    public void MoveToChild(int child) => Cross(child, direction: 1, to: child);

    public void MoveToParent() => Cross(Vertex, direction: -1, to: vertices[Vertex].Parent);

    /// <summary>On the way down, sequences from the child's subtree lose the parent, and all others gain the child.</summary>
    private void Cross(int child, int direction, int to)
    {
        PreorderVertex lower = vertices[child];
        long lost = direction * (vertices[lower.Parent].Length + lower.Gap);
        long gained = direction * (lower.Length + lower.Gap);
        (int insiders, int outsiders) = (0, 0);
        foreach ((int ground, long finish) in entries)
        {
            if (ground >= child && ground < lower.End)
            {
                inside[insiders++] = new Grounding(ground, finish - lost);
            }
            else
            {
                outside[outsiders++] = new Grounding(ground, finish + gained);
            }
        }

        inside[insiders] = outside[outsiders] = Sentinel;
        for (int i = 0, o = 0; i + o < entries.Length;)
        {
            entries[i + o] = inside[i].Finish <= outside[o].Finish ? inside[i++] : outside[o++];
        }

        Vertex = to;
    }
}
