namespace TreeSched.Scenarios;

/// <summary>The kinds of file that hold a workload.</summary>
public enum InputFormat
{
    /// <summary>A scenario in JSON.</summary>
    Scenario,

    /// <summary>A job table.</summary>
    Csv,

    /// <summary>A log of <c>strace -f</c>, or a folder of <c>strace -ff</c> logs.</summary>
    Strace,

    /// <summary>A DIMACS <c>.col</c> graph.</summary>
    Dimacs,

    /// <summary>A <c>ps</c> listing with PID, PPID and TIME.</summary>
    Ps,

    /// <summary>OpenTelemetry traces as OTLP JSON or JSON Lines.</summary>
    Otlp,

    /// <summary>Traces as Jaeger's JSON.</summary>
    Jaeger,

    /// <summary>A GraphML graph.</summary>
    GraphMl,

    /// <summary>A GML graph.</summary>
    Gml,

    /// <summary>A list of edges: two nodes on a line, or a table with <c>from,to</c> or <c>source,target</c>.</summary>
    Edges,

    /// <summary>A Ninja build: its folder, its <c>.ninja_log</c> or its <c>build.ninja</c>.</summary>
    Ninja,

    /// <summary>A WfCommons workflow instance, of schema 1.3 to 1.5.</summary>
    WfFormat,
}
