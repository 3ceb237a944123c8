using System.Runtime.InteropServices;

namespace TreeSched.Core;

/// <summary>A job runs in the ticks from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
/// <param name="Job">The job's index.</param>
/// <param name="Start">The first tick of the run.</param>
/// <param name="End">The tick after the last.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
public readonly record struct Run(int Job, long Start, long End)
{
    /// <summary>The ticks of work done in this run.</summary>
    public long Length => End - Start;
}
