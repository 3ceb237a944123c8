namespace TreeSched.Core;

/// <summary>The most that a scheduler of jobs knows.</summary>
public enum Knowledge
{
    /// <summary>Nothing of lengths.</summary>
    Nothing,

    /// <summary>The lengths of the jobs that have arrived.</summary>
    Lengths,

    /// <summary>The jobs, lengths and dependencies of each group that has been released.</summary>
    Graph,

    /// <summary>The whole workload, as a planner does.</summary>
    Future,
}
