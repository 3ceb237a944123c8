namespace TreeSched.Scenarios;

/// <summary>What ends a stretch.</summary>
internal enum Cut
{
    Fork,
    Join,
    End,
}

/// <summary>A part of a lifetime in which no child begins or ends.</summary>
/// <param name="From">Its start, in nanoseconds.</param>
/// <param name="To">Its end.</param>
/// <param name="Cut">What happens at its end.</param>
/// <param name="Child">The child that is forked or joined then.</param>
/// <param name="IsOwn">Whether no child that will be joined is alive in it.</param>
internal readonly record struct Stretch(long From, long To, Cut Cut, int Child, bool IsOwn)
{
    public long Length => To - From;
}

/// <summary>Cuts each lifetime where a child begins, and where one ends that it waits for.</summary>
internal static class Stretches
{
    public static Groups<Stretch> Of(IReadOnlyList<Lifetime> lifetimes)
    {
        Groups<int> children = Groups.PositionsByKey([.. lifetimes.Select(one => one.Parent)], lifetimes.Count);
        return Groups.Of<Stretch>(lifetimes.Count, parent => CutUp(lifetimes, parent, children[parent]));
    }

    /// <summary>Whether a lifetime has a parent that waits for it.</summary>
    public static bool IsJoined(IReadOnlyList<Lifetime> lifetimes, int child) =>
        lifetimes[child] is { Parent: >= 0 and int parent, OnlyFollows: false } one && one.End <= lifetimes[parent].End;

    private static Stretch[] CutUp(IReadOnlyList<Lifetime> lifetimes, int parent, ReadOnlySpan<int> children)
    {
        (_, _, _, long start, long end) = lifetimes[parent];

        // At one instant the joins come before the forks, except that of a child which is only then forked.
        List<(long Time, int Turn, int Child, Cut Cut)> cuts = [];
        foreach (int child in children)
        {
            long forked = Math.Clamp(lifetimes[child].Start, start, end);
            long joined = Math.Max(lifetimes[child].End, forked);
            cuts.Add((forked, 1, child, Cut.Fork));
            if (IsJoined(lifetimes, child))
            {
                cuts.Add((joined, joined > forked ? 0 : 1, child, Cut.Join));
            }
        }

        cuts.Sort();
        cuts.Add((end, 1, -1, Cut.End));
        var stretches = new Stretch[cuts.Count];
        int alive = 0;
        foreach ((int place, (long time, _, int child, Cut cut)) in cuts.Index())
        {
            stretches[place] = new Stretch(start, time, cut, child, IsOwn: alive == 0);
            start = time;
            alive += cut switch
            {
                Cut.Join => -1,
                Cut.Fork when IsJoined(lifetimes, child) => 1,
                _ => 0,
            };
        }

        return stretches;
    }
}
