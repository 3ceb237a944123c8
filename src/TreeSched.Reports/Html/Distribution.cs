using System.Numerics;

namespace TreeSched.Reports;

/// <summary>
/// A histogram for each run, of all flow times or of all latencies, on the same bins and the same scale. Bins hold whole
/// ticks, so on a logarithmic axis their widths differ; a bar's area is therefore its count, and its height the density.
/// </summary>
internal static class Distribution
{
    private const int EvenBins = 40;

    // The fourth roots of 2, 4, 8 and 16, in thousandths.
    private static readonly int[] Quarters = [1189, 1414, 1682, 2000];

    public static void Write(Markup page, RunResult[] runs, Palette palette)
    {
        long[][] times = Array.ConvertAll(runs, Advantage.TimesOf);
        long[] medians = Array.ConvertAll(times, values => Percentile.Of(values, 50));
        (long least, long most) = (times.Min(values => values.Min()), times.Max(values => values.Max()));
        bool longTail = least > 0 && most > EvenBins && most / 16 > medians.Min();
        long[] edges = longTail ? LogEdges(least, most) : EvenEdges(most);
        double[] places = PlacesOf(edges, longTail);
        double Width(int bin) => places[bin + 1] - places[bin];
        int[][] counts = Array.ConvertAll(times, values => Count(values, edges));
        double tallest = counts.Max(bins => bins.Select((count, bin) => count / Width(bin)).Max());
        (string title, string meaning, string noun) =
            runs[0].Packets is not null ? ("Latencies", "Ticks from a packet's release to its delivery", "packet")
            : runs[0].Workload.HasAny(Features.Groups)
                ? ("Flow times", "Ticks from a group's release to its finish", "group")
            : ("Flow times", "Ticks from a job's release to its finish", "job");
        page.BeginSection("distribution", title);
        page.Add(
            $"<p class=\"quiet\">{meaning}, for every {noun}, on a {(longTail ? "logarithmic" : "linear")} axis. A bar's area is its count. Further left is better.</p>"
        );
        page.Add(
            $"<div class=\"card scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{title}\"><table><thead><tr><th>Scheduler</th><th class=\"spread\">"
        );
        WriteAxis(page, edges, places, longTail);
        page.Add($"</th><th class=\"wide\">Median</th><th>95%</th><th>Longest</th></tr></thead><tbody>");
        double gap = 12.0 / (edges.Length - 1);
        for (int run = 0; run < runs.Length; run++)
        {
            page.Add(
                $"<tr><th scope=\"row\">{runs[run].Summary.Scheduler}</th><td class=\"spread {palette.ColourOf(runs[run].Summary.Scheduler)}\"><svg role=\"img\" aria-label=\"Histogram\">"
            );
            foreach ((int bin, int count) in counts[run].Index().Where(bin => bin.Item > 0))
            {
                double height = Math.Max(3, 100 * count / Width(bin) / tallest);
                page.Add(
                    $"<rect x=\"{places[bin]}%\" y=\"{100 - height}%\" width=\"{Width(bin) - gap}%\" height=\"{height}%\"><title>{Wording.Whole(edges[bin])} to {Wording.Whole(edges[bin + 1] - 1)}: {Wording.Count(count, noun)}</title></rect>"
                );
            }

            RunSummary summary = runs[run].Summary;
            page.Add(
                $"</svg></td><td class=\"wide\">{Wording.Whole(medians[run])}</td><td>{Wording.Whole(summary.Network?.P95Latency ?? summary.P95Flow)}</td><td>{Wording.Whole(times[run].Max())}</td></tr>"
            );
        }

        page.Add($"</tbody></table></div></section>");
    }

    /// <summary>Labels both ends, and as many edges between them as their digits leave room for: powers of two, if it is logarithmic.</summary>
    private static void WriteAxis(Markup page, long[] edges, double[] places, bool longTail)
    {
        // The little extra keeps rounding from deciding where even bins fill the room exactly.
        double room = (1.25 * (Wording.Whole(edges[^1]).Length + 6)) + 0.001;
        double last = 0;
        page.Add($"<svg><text y=\"12\">{Wording.Whole(edges[0])}</text>");
        foreach ((long edge, double place) in edges.Zip(places))
        {
            if (place - last > room && 100 - place > room && (!longTail || BitOperations.IsPow2(edge)))
            {
                page.Add(
                    $"<text class=\"between\" x=\"{place}%\" y=\"12\" text-anchor=\"middle\">{Wording.Whole(edge)}</text>"
                );
                last = place;
            }
        }

        page.Add($"<text x=\"100%\" y=\"12\" text-anchor=\"end\">{Wording.Whole(edges[^1])}</text></svg>");
    }

    /// <summary>Bins of one width from 0.</summary>
    private static long[] EvenEdges(long most)
    {
        long width = (most / EvenBins) + 1;
        return [.. Enumerable.Range(0, (int)(most / width) + 2).Select(bin => bin * width)];
    }

    /// <summary>Four bins to each doubling, as nearly of one ratio as whole numbers allow.</summary>
    private static long[] LogEdges(long least, long most)
    {
        long first = 1L << BitOperations.Log2((ulong)least);
        List<long> edges = [first];
        for (int step = 0; edges[^1] <= most; step++)
        {
            Int128 octave = (Int128)first << (step / Quarters.Length);
            long edge = long.CreateSaturating(((octave * Quarters[step % Quarters.Length]) + 500) / 1000);
            if (edge > edges[^1])
            {
                edges.Add(edge);
            }
        }

        return [.. edges];
    }

    /// <summary>Where each edge lies on the axis, in percent, the same on every machine.</summary>
    private static double[] PlacesOf(long[] edges, bool longTail)
    {
        double[] scaled = Array.ConvertAll(edges, edge => longTail ? PortableMath.Log(edge) : edge);
        return Array.ConvertAll(scaled, place => 100 * (place - scaled[0]) / (scaled[^1] - scaled[0]));
    }

    private static int[] Count(long[] values, long[] edges)
    {
        int[] counts = new int[edges.Length - 1];
        foreach (long value in values)
        {
            int found = edges.AsSpan().BinarySearch(value);
            counts[found >= 0 ? found : ~found - 1]++;
        }

        return counts;
    }
}
