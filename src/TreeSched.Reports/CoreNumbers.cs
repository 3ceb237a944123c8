namespace TreeSched.Reports;

/// <summary>The model does not number its cores, so whatever shows them gives each run the lowest one that is free.</summary>
internal static class CoreNumbers
{
    /// <summary>The core of each run, from 0. The runs are in order of their start.</summary>
    public static int[] Of(Schedule schedule)
    {
        (PriorityQueue<int, long> busy, PriorityQueue<int, int> free) = (new(), new());
        int[] cores = new int[schedule.Count];
        for (int i = 0; i < cores.Length; i++)
        {
            while (busy.TryPeek(out int core, out long end) && end <= schedule[i].Start)
            {
                free.Enqueue(busy.Dequeue(), core);
            }

            cores[i] = free.Count > 0 ? free.Dequeue() : busy.Count;
            busy.Enqueue(cores[i], schedule[i].End);
        }

        return cores;
    }
}
