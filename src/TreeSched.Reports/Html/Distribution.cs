using System.Numerics;

namespace TreeSched.Reports;

/// <summary>A histogram for each run, of all flow times or of all latencies, on the same bins and the same scale.</summary>
internal static class Distribution
{
    private const int EvenBins = 40;

    public static void Write(Markup page, RunResult[] runs)
    {
        long[][] times = Array.ConvertAll(runs, TimesOf);
        long[] medians = Array.ConvertAll(times, values => Percentile.Of(values, 50));
        (long least, long most) = (times.Min(values => values.Min()), times.Max(values => values.Max()));
        bool longTail = most > EvenBins && most / 16 > medians.Min();
        long[] edges = Edges(least, most, longTail);
        int[][] counts = Array.ConvertAll(times, values => Count(values, edges));
        double tallest = counts.Max(bins => bins.Max());
        (string title, string meaning, string noun) = runs[0].Packets is null
            ? ("Flow times", "Ticks from a job's release to its finish", "job")
            : ("Latencies", "Ticks from a packet's release to its delivery", "packet");
        page.Add(
            $"<section id=\"distribution\"><h2>{title}</h2><p class=\"quiet\">{meaning}, for every {noun}, on a {(longTail ? "roughly logarithmic" : "linear")} axis. Further left is better.</p>"
        );
        page.Add(
            $"<div class=\"card scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{title}\"><table><thead><tr><th>Scheduler</th><th class=\"spread\">"
        );
        WriteAxis(page, edges);
        page.Add($"</th><th>Median</th><th>95%</th><th>Longest</th></tr></thead><tbody>");
        double width = 100.0 / (edges.Length - 1);
        for (int run = 0; run < runs.Length; run++)
        {
            page.Add(
                $"<tr><th scope=\"row\">{runs[run].Summary.Scheduler}</th><td class=\"spread\"><svg role=\"img\" aria-label=\"Histogram\">"
            );
            foreach ((int bin, int count) in counts[run].Index().Where(bin => bin.Item > 0))
            {
                double height = Math.Max(3, 100 * count / tallest);
                page.Add(
                    $"<rect x=\"{bin * width}%\" y=\"{100 - height}%\" width=\"{width * 0.88}%\" height=\"{height}%\"><title>{Wording.Whole(edges[bin])} to {Wording.Whole(edges[bin + 1] - 1)}: {Wording.Count(count, noun)}</title></rect>"
                );
            }

            RunSummary summary = runs[run].Summary;
            page.Add(
                $"</svg></td><td>{Wording.Whole(medians[run])}</td><td>{Wording.Whole(summary.Network?.P95Latency ?? summary.P95Flow)}</td><td>{Wording.Whole(times[run].Max())}</td></tr>"
            );
        }

        page.Add($"</tbody></table></div></section>");
    }

    /// <summary>Labels both ends, and as many edges between them as their digits leave room for.</summary>
    private static void WriteAxis(Markup page, long[] edges)
    {
        int bins = edges.Length - 1;
        int stride = 1 + (bins * (Wording.Whole(edges[^1]).Length + 6) / 80);
        page.Add($"<svg><text y=\"12\">{Wording.Whole(edges[0])}</text>");
        for (int edge = stride; edge + stride <= bins; edge += stride)
        {
            page.Add(
                $"<text class=\"between\" x=\"{100.0 * edge / bins}%\" y=\"12\" text-anchor=\"middle\">{Wording.Whole(edges[edge])}</text>"
            );
        }

        page.Add($"<text x=\"100%\" y=\"12\" text-anchor=\"end\">{Wording.Whole(edges[^1])}</text></svg>");
    }

    private static long[] TimesOf(RunResult run)
    {
        if (run.Packets is { } packets)
        {
            return [.. packets.Latencies];
        }

        long[] flows = [.. run.Finishes];
        for (int job = 0; job < flows.Length; job++)
        {
            flows[job] -= run.Workload.Releases[job];
        }

        return flows;
    }

    /// <summary>Bins of one width from 0, or four to each doubling. Whole numbers keep them the same on every machine.</summary>
    private static long[] Edges(long least, long most, bool longTail)
    {
        static long Octave(long value) => 1L << BitOperations.Log2((ulong)value);
        List<long> edges = [longTail && least > 0 ? Octave(least) : 0];
        while (edges[^1] <= most)
        {
            edges.Add(edges[^1] + (longTail ? Math.Max(1, Octave(edges[^1]) / 4) : (most / EvenBins) + 1));
        }

        return [.. edges];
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
