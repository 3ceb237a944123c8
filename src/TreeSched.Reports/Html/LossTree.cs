namespace TreeSched.Reports;

/// <summary>
/// The whole forest, coloured by loss: each job lies under its parent and is as wide as its subtree. Subtrees that are
/// too narrow or too deep to draw share a box, which shows their mean loss.
/// </summary>
internal static class LossTree
{
    private const double Width = 1000;
    private const double Narrowest = 5;
    private const double Line = 18;
    private const int MostLevels = 12;

    public static void Write(Markup page, Losses losses, GanttRows rows)
    {
        // With groups, it is they that lose and not the jobs of a tree.
        Forest forest = losses.Run.Workload.Graph.SpanningForest;
        if (forest.RootCount == forest.Count || losses.Run.Workload.HasAny(Features.Groups))
        {
            return;
        }

        (int[] sizes, double[] sums) = (new int[forest.Count], new double[forest.Count]);
        for (int node = forest.Count - 1; node >= 0; node--)
        {
            (sizes[node], sums[node]) = (1, losses.LossOf(forest.Jobs[node]));
            for (int child = forest.FirstChild[node]; child < forest.FirstChild[node + 1]; child++)
            {
                (sizes[node], sums[node]) = (sizes[node] + sizes[child], sums[node] + sums[child]);
            }
        }

        double scale = Width / forest.Count;
        List<(Box Box, string Label, double Loss)> boxes = [];
        void Lay(int from, int to, double x, int level)
        {
            bool Fits(int node) =>
                sizes[node] == 1 ? scale >= Narrowest : sizes[node] * scale >= Narrowest && level < MostLevels;
            void Add(int jobs, string label, double loss)
            {
                boxes.Add((new Box(x, level * Line, jobs * scale, Line), label, loss));
                x += jobs * scale;
            }

            int[] children = [.. Enumerable.Range(from, to - from).OrderByDescending(node => sizes[node])];
            foreach (int node in children.Where(Fits))
            {
                Lay(forest.FirstChild[node], forest.FirstChild[node + 1], x, level + 1);
                Add(sizes[node], rows.LabelOf(forest.Jobs[node]), losses.LossOf(forest.Jobs[node]));
            }

            if (children.Where(node => !Fits(node)).ToArray() is { Length: > 0 } rest)
            {
                int jobs = rest.Sum(node => sizes[node]);
                Add(jobs, Wording.Count(jobs, "job"), rest.Sum(node => sums[node]) / jobs);
            }
        }

        Lay(0, forest.RootCount, 0, 0);

        // One extreme job would leave all others pale.
        double[] lost = [.. boxes.Select(box => box.Loss).Where(loss => loss > 0).Order()];
        double full = lost.Length == 0 ? 1 : lost[lost.Length * 9 / 10];
        page.Add(
            $"<h4>The tree, by time lost</h4><p class=\"quiet\">Each job lies under its parent, as wide as its subtree. Orange loses, blue gains. Jobs too narrow to draw share a box, coloured by their mean loss.</p>"
        );
        page.Add(
            $"<div class=\"scroll\"><svg class=\"boxes\" role=\"img\" aria-label=\"The tree, coloured by loss\" viewBox=\"0 0 {Width} {boxes.Max(box => box.Box.Y) + Line}\">"
        );
        foreach ((Box box, string label, double loss) in boxes)
        {
            box.Write(
                page,
                Box.Heat(loss / full, loss < -full / 100 ? "busy" : "even"),
                label,
                $"{GanttRows.Shorten(label, 24)}: {(loss < 0 ? "gains" : "loses")} {Plot.Label(Math.Round(Math.Abs(loss), 1))}"
            );
        }

        page.Add($"</svg></div>");
    }
}
