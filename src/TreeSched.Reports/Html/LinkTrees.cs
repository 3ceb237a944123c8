namespace TreeSched.Reports;

/// <summary>A network's tree, under the run that is chosen: a link is as wide as its load, and as orange as its queue is long.</summary>
internal static class LinkTrees
{
    private const int MostNodes = 120;
    private const int MostLabel = 12;
    private const double Width = 520;
    private const double LabelWidth = 76;
    private const double LineHeight = 20;

    public static void Write(Markup page, Charted[] runs, GanttRows rows)
    {
        if (runs[0].Run.Packets is not { Links: var loads, Network.Forest: var forest })
        {
            return;
        }

        // Routes are fixed, so the loads are the same in every run.
        TreeDrawing tree = new(
            forest,
            Enumerable.Range(0, forest.Count).OrderByDescending(node => loads[node].Load),
            MostNodes
        );
        double mostWaited = Math.Max(1, runs.Max(one => one.Run.Packets!.Links.Max(link => link.Waited)));
        page.BeginSection("links", "Links");
        page.Add(
            $"<p class=\"quiet\">The wider a link, the more hops it carries; the more orange, the longer packets queue for it, on one scale for all schedulers. Hover for the figures.</p>"
        );
        if (tree.Nodes.Length < forest.Count)
        {
            page.Add(
                $"<p class=\"notice\">The tree shows {Wording.Whole(tree.Nodes.Length)} of {Wording.Count(forest.Count, "node")}: those at the busiest links.</p>"
            );
        }

        page.Add(
            $"<div class=\"card\"><div class=\"chooser\" role=\"group\" aria-label=\"The scheduler of the tree\">"
        );
        foreach ((int place, Charted one) in runs.Index())
        {
            page.Add(
                $"<button type=\"button\" data-tree=\"{place}\" aria-pressed=\"{(place == 0 ? "true" : "false")}\"><i class=\"{one.Colour}\"></i>{one.Title}</button>"
            );
        }

        page.Add($"</div>");
        foreach (Charted one in runs)
        {
            page.Add($"<div class=\"near {(one == runs[0] ? "chosen" : "")}\">");
            WriteTree(page, one.Run, tree, rows, mostWaited);
        }

        page.Add($"</div></section>");
    }

    private static void WriteTree(Markup page, RunResult run, TreeDrawing tree, GanttRows rows, double mostWaited)
    {
        (LinkUse[] links, Routes routes) = (run.Packets!.Links, run.Packets.Network.Routes);
        double column = (Width - LabelWidth - 10) / Math.Max(1, tree.Columns - 1);
        (double X, double Y) At(int node) =>
            (8 + (tree.PlaceOf(node).Depth * column), (tree.PlaceOf(node).Line + 0.8) * LineHeight);
        string Facts(int link) =>
            $"{rows.LabelOf(routes.ParentOf(link))} – {rows.LabelOf(link)}: {Wording.Count(links[link].Load, "hop")}, "
            + $"mean wait {Wording.Mean(links[link].Waited / Math.Max(1, links[link].Load))}, longest queue {Wording.Whole(links[link].LongestQueue)}";
        int worst = Enumerable.Range(0, links.Length).MaxBy(link => (links[link].Waited, links[link].Load));
        double mostLoad = links.Max(link => link.Load);
        page.Add($"<p class=\"quiet\">Most waiting at {Facts(worst)}</p><div class=\"scroll\">");
        page.Add(
            $"<svg class=\"tree\" role=\"img\" aria-label=\"Links under {run.Summary.Scheduler}\" viewBox=\"0 0 {Width} {(tree.Lines + 0.5) * LineHeight}\">"
        );
        foreach ((int node, int parent) in tree.Nodes.Where(node => node.Parent >= 0))
        {
            ((double x, double y), (double fromX, double fromY)) = (At(node), At(parent));
            string curve = FormattableString.Invariant(
                $"M{fromX:0.#} {fromY:0.#}C{(fromX + x) / 2:0.#} {fromY:0.#} {(fromX + x) / 2:0.#} {y:0.#} {x:0.#} {y:0.#}"
            );
            page.Add(
                $"<g stroke-width=\"{1 + (9 * links[node].Load / mostLoad)}\"><title>{Facts(node)}</title><path d=\"{curve}\"/><path class=\"hot\" opacity=\"{Math.Sqrt(links[node].Waited / mostWaited)}\" d=\"{curve}\"/></g>"
            );
        }

        HashSet<int> inner = [.. tree.Nodes.Select(node => node.Parent)];
        foreach ((int node, _) in tree.Nodes)
        {
            ((double x, double y), string label) = (At(node), rows.LabelOf(node));
            page.Add($"<circle cx=\"{x}\" cy=\"{y}\" r=\"3\"><title>{label}</title></circle>");
            if (!inner.Contains(node) || column > LabelWidth / 2)
            {
                page.Add(
                    $"<text x=\"{x + (inner.Contains(node) ? -4 : 6)}\" y=\"{y + (inner.Contains(node) ? -7 : 3.5)}\">{GanttRows.Shorten(label, MostLabel)}</text>"
                );
            }
        }

        page.Add($"</svg></div></div>");
    }
}
