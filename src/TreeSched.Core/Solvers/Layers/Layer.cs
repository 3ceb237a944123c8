namespace TreeSched.Core;

/// <summary>A stretch of time from <paramref name="Start"/>, cut into <paramref name="Slots"/> slots of <paramref name="Width"/> ticks.</summary>
internal readonly record struct Layer(long Start, int Slots, long Width)
{
    public long End => Start + (Slots * Width);

    /// <summary>Where a job with so many slots starts. Even depths take them from the left and odd ones from the right.</summary>
    public long StartOf(int taken, bool oddDepth) => oddDepth ? End - (taken * Width) : Start;
}

/// <summary>The layers in which a job may take slots.</summary>
/// <param name="First">The first layer.</param>
/// <param name="Count">The number of layers.</param>
/// <param name="Open">Whether work that is left over runs straight after them, free of conflict.</param>
internal readonly record struct Reach(long First, long Count, bool Open = false)
{
    public Reach SharedWith(Reach other)
    {
        long first = Math.Max(First, other.First);
        return new Reach(first, Math.Max(0, Math.Min(First + Count, other.First + other.Count) - first));
    }
}
