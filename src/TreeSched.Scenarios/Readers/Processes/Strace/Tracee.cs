namespace TreeSched.Scenarios;

/// <summary>One life of one thread in a log. A pid that is used again is a new tracee.</summary>
internal sealed class Tracee(int number, int pid, long first)
{
    /// <summary>Its place in the order in which the log showed tracees.</summary>
    public int Number { get; } = number;

    /// <summary>0 while no line has shown it.</summary>
    public int Pid { get; set; } = pid;

    public long First { get; } = first;

    public long Last { get; set; } = first;

    /// <summary>Whether it has called exit or is gone.</summary>
    public bool Ended { get; set; }

    /// <summary>Whether strace has reported its end, so that no further line can be about it.</summary>
    public bool Gone { get; set; }

    /// <summary>The call by which it ended, <c>exit</c> or <c>exit_group</c>, if the log shows one.</summary>
    public string? ExitCall { get; set; }

    /// <summary>The last program that it began to run, and when.</summary>
    public (string? Name, long Time) Program { get; set; } = (null, long.MinValue);

    /// <summary>The call that it has begun and whose result is still to come.</summary>
    public OpenCall? Call { get; set; }
}

/// <summary>A call whose result has not been read yet.</summary>
internal sealed record OpenCall(string Name, string Arguments, long Time, Fork? Fork);

/// <summary>A call that makes a process or a thread.</summary>
internal sealed class Fork(Tracee caller, long time, bool? makesThread)
{
    public Tracee Caller { get; } = caller;

    public long Time { get; } = time;

    /// <summary>The time of the line that shows the result, if one does.</summary>
    public long Returned { get; set; } = long.MaxValue;

    /// <summary>Null where the log does not show the flags.</summary>
    public bool? MakesThread { get; } = makesThread;

    /// <summary>The new pid, or what <see cref="CallText.Result"/> gives for none.</summary>
    public int Child { get; set; } = CallText.NeverReturned;
}
