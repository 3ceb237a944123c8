namespace TreeSched.Scenarios;

/// <summary>
/// Some tracers, such as OpenTelemetry's for JavaScript, round each start down to a millisecond but keep the exact duration.
/// Calls in turn then seem to overlap, and children to outlive their parents. This moves such starts within their millisecond.
/// </summary>
internal static class CoarseClock
{
    private const long Millisecond = 1_000_000;

    /// <param name="recorded">Lifetimes whose parents make no loop.</param>
    /// <param name="mended">How many were moved or cut short.</param>
    public static Lifetime[] Mend(IReadOnlyList<Lifetime> recorded, out int mended)
    {
        Lifetime[] lifetimes = [.. recorded];
        Groups<int> children = Groups.PositionsByKey([.. recorded.Select(one => one.Parent)], recorded.Count);
        Queue<int> parents = new(Enumerable.Range(0, recorded.Count).Where(one => recorded[one].Parent < 0));
        PriorityQueue<long, long> ends = new();
        while (parents.TryDequeue(out int parent))
        {
            // What the parent did last: its start, or the end of an earlier child.
            ends.Clear();
            long latest = lifetimes[parent].Start;
            bool isParentCoarse = recorded[parent].Start % Millisecond == 0;
            foreach (
                IGrouping<long, int> alike in children[parent]
                    .ToArray()
                    .GroupBy(one => recorded[one].Start)
                    .OrderBy(alike => alike.Key)
            )
            {
                while (ends.TryPeek(out long end, out _) && end - alike.Key < Millisecond)
                {
                    latest = Math.Max(latest, ends.Dequeue());
                }

                long shift =
                    alike.Key % Millisecond == 0 && latest - alike.Key is > 0 and < Millisecond
                        ? latest - alike.Key
                        : 0;
                foreach (int child in alike)
                {
                    (long start, long end) = (alike.Key + shift, recorded[child].End + shift);
                    end =
                        isParentCoarse && end - lifetimes[parent].End is > 0 and < Millisecond
                            ? lifetimes[parent].End
                            : end;
                    lifetimes[child] = recorded[child] with { Start = Math.Min(start, end), End = end };
                    ends.Enqueue(end, end);
                    parents.Enqueue(child);
                }
            }
        }

        mended = lifetimes.Zip(recorded).Count(pair => pair.First != pair.Second);
        return lifetimes;
    }
}
