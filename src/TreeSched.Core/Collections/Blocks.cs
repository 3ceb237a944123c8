using System.Runtime.ExceptionServices;

namespace TreeSched.Core;

/// <summary>Shares a range out among the cores. The blocks are the same on any machine, so results can be too.</summary>
internal static class Blocks
{
    /// <summary>Calls the work with the first index and the end of each block. A fault comes through as it was thrown.</summary>
    public static void ForEach(int count, int size, Action<int, int> work)
    {
        if (count <= size)
        {
            work(0, count);
            return;
        }

        try
        {
            Parallel.For(
                0,
                ((count - 1) / size) + 1,
                new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
                block => work(block * size, (int)Math.Min(count, (block + 1L) * size))
            );
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
