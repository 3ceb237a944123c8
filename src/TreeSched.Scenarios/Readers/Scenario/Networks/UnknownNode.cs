namespace TreeSched.Scenarios;

/// <summary>Words the fault of naming a node that is not there. Imported maps show names, so a name often stands where an id belongs.</summary>
internal static class UnknownNode
{
    public static string Explain(Workload topology, ReadOnlySpan<char> id)
    {
        string given = id.ToString();
        int named = Enumerable
            .Range(0, topology.Count)
            .FirstOrDefault(node => given.Equals(topology.NameOf(node), StringComparison.OrdinalIgnoreCase), -1);
        return $"unknown node {Excerpt.Quote(id)}; "
            + (
                named >= 0
                    ? $"that is a name, so write its id {Excerpt.Quote(topology.IdOf(named))}"
                    : $"use the id of a node in the topology, such as {Excerpt.Quote(topology.IdOf(0))}"
            );
    }
}
