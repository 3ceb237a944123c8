namespace TreeSched.Core;

/// <summary>A job in a <see cref="PreorderTree"/>. Its subtree is the vertices from its own number up to <paramref name="End"/>.</summary>
/// <param name="Job">The job's index in the workload.</param>
/// <param name="Parent">The parent vertex, or −1.</param>
/// <param name="End">The first vertex after the subtree.</param>
/// <param name="Length">The job's length.</param>
/// <param name="Release">The job's release.</param>
/// <param name="Weight">The job's weight.</param>
/// <param name="Gap">The gap to the parent.</param>
/// <param name="Depth">The lengths and gaps on the path from the root to here, both ends included.</param>
internal readonly record struct PreorderVertex(
    int Job,
    int Parent,
    int End,
    long Length,
    long Release,
    int Weight,
    long Gap,
    long Depth
);

/// <summary>One tree, numbered depth first with each vertex's largest child before the others.</summary>
internal sealed class PreorderTree
{
    public PreorderTree(TreeProblem problem, int[] sizes, int root)
    {
        Forest forest = problem.Forest;
        Cost = problem.Cost;
        Vertices = new PreorderVertex[sizes[root]];
        Stack<(int Node, int Parent)> pending = new([(root, -1)]);
        for (int vertex = 0; pending.TryPop(out (int Node, int Parent) next); vertex++)
        {
            (int node, int parent) = next;
            long depth = problem.Lengths[node] + (parent < 0 ? 0 : Vertices[parent].Depth + forest.Gaps[node]);
            Vertices[vertex] = new(
                forest.Jobs[node],
                parent,
                vertex + sizes[node],
                problem.Lengths[node],
                problem.Releases[node],
                problem.Weights[node],
                forest.Gaps[node],
                depth
            );
            IEnumerable<int> children = Enumerable.Range(
                forest.FirstChild[node],
                forest.FirstChild[node + 1] - forest.FirstChild[node]
            );
            foreach (int child in children.OrderBy(child => sizes[child]))
            {
                pending.Push((child, vertex));
            }
        }
    }

    public CostFunction Cost { get; }

    public PreorderVertex[] Vertices { get; }

    /// <summary>When a vertex finishes if it is grounded in one of its own subtree.</summary>
    public long FinishOf(int vertex, int ground) =>
        Vertices[ground].Release + Vertices[ground].Depth - Vertices[vertex].Depth + Vertices[vertex].Length;
}
