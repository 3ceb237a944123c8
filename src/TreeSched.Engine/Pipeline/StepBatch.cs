namespace TreeSched.Engine;

/// <summary>
/// Consecutive time steps, passed down the pipeline together so that a handover is not paid per job. A batch stays within the
/// cache: a step with more events than it holds goes on in the next.
/// </summary>
internal sealed class StepBatch<TEvent>
{
    private const int Capacity = 4096;

    // Small runs, such as a network's frames, never need the full size.
    private TEvent[] events = new TEvent[Capacity / 32];
    private int count;

    public Span<TEvent> Events => events.AsSpan(0, count);

    public bool IsFull => count >= Capacity;

    public void Add(TEvent next)
    {
        if (count == events.Length)
        {
            Array.Resize(ref events, 2 * count);
        }

        events[count++] = next;
    }

    public void Clear() => count = 0;
}
