namespace TreeSched.Core;

/// <summary>
/// The layers of Theorem 4.2, for e = √(1 + ε) − 1. Time is cut at boundaries b that grow by 1 + e, and each piece is
/// stretched by at most 1 + e, so that two neighbours still fit once their work in it is rounded up to whole slots.
/// A layer starts no earlier than any release in its piece, and never after (1 + e)·b. Any schedule thus maps to one
/// of the table in which no finish has grown by more than (1 + e)². All of this is in whole numbers.
/// </summary>
internal sealed class GeometricLayers
{
    private const int Precision = 30;
    private const int MostLayers = 1 << 20;

    private readonly List<long> boundaries = [];
    private readonly List<Layer> layers = [];

    // The most by which a finish grows, as a fraction. It is at most 1 + ε.
    private (long Stretched, long Original) growth = (1, 1);

    private GeometricLayers() { }

    public IReadOnlyList<Layer> Layers => layers;

    /// <summary>Layers up to the horizon, or null if there are too many or they pass the last tick of a schedule.</summary>
    public static GeometricLayers? Cut(TreeProblem problem, long horizon, double epsilon)
    {
        // One step under the root makes up for its rounding.
        long e = Math.Max(0, (long)Math.ScaleB(Math.Sqrt(1 + Math.Min(epsilon, 1e6)) - 1, Precision) - 1);
        Int128 Part(long ticks) => ((Int128)ticks * e) >> Precision;

        long[] releases = [.. problem.Releases];
        Array.Sort(releases);
        long firstFinish = problem
            .Releases.Zip(problem.Lengths, (release, length) => release + length)
            .DefaultIfEmpty(1)
            .Min();
        GeometricLayers cut = new();
        (long from, long start, int next) = (releases.FirstOrDefault(), 0, 0);
        while (from < horizon)
        {
            // No job ends before the first possible finish, so all the time before it can be one layer.
            long earliest = Math.Max(from + 1, firstFinish);
            long to = (long)Int128.Min(horizon, earliest + Part(earliest));
            for (; next < releases.Length && releases[next] < to; next++)
            {
                if (releases[next] > from + Part(from))
                {
                    to = releases[next];
                    break;
                }

                start = Math.Max(start, releases[next]);
            }

            Int128 width = Int128.Min(to - from, (Part(to - from) / 2) + 1);
            Int128 slots = (to - from + (2 * (width - 1))) / width;
            if (
                cut.layers.Count == MostLayers
                || slots >= int.MaxValue
                || start + (slots * width) > Limits.MaxScheduleTime
            )
            {
                return null;
            }

            cut.Add(from, new Layer(start, (int)slots, (long)width), earliest);
            (from, start) = (to, cut.layers[^1].End);
        }

        return cut;
    }

    /// <summary>The layer that a tick of the original time maps to.</summary>
    public int LayerOf(long tick) => boundaries.BinarySearch(tick) is var index && index >= 0 ? index : ~index - 1;

    /// <summary>The least optimum that can have grown into the table's best objective.</summary>
    public long BoundFrom(long objective) =>
        (long)((((Int128)objective * growth.Original) + growth.Stretched - 1) / growth.Stretched);

    private void Add(long boundary, Layer layer, long earliestFinish)
    {
        boundaries.Add(boundary);
        layers.Add(layer);
        if ((Int128)layer.End * growth.Original > (Int128)growth.Stretched * earliestFinish)
        {
            growth = (layer.End, earliestFinish);
        }
    }
}
