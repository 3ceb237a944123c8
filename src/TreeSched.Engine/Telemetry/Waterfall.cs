namespace TreeSched.Engine;

/// <summary>A span in ticks. Its parent is an earlier span's index, or <see cref="Waterfall.Root"/>.</summary>
internal sealed record SimulatedSpan(
    string Title,
    int Parent,
    long From,
    long To,
    KeyValuePair<string, object?>[] Tags
);

/// <summary>
/// The spans below a run's root: jobs nested as the tree is, or a network's frames with their nodes, and under each job
/// its waits and runs, which tile it. Jobs come breadth first, so the part that fits the limit is connected.
/// A network without frames has its packets in their place.
/// </summary>
internal sealed class Waterfall
{
    public const int Root = -1;

    private readonly RunResult result;
    private readonly int room;
    private readonly List<SimulatedSpan> spans = [];
    private readonly Dictionary<int, List<(Run Run, Blocker Blocker)>> runs = [];
    private bool full;

    /// <summary>Lays out at most <paramref name="maxSpans"/> spans, the root among them.</summary>
    public Waterfall(RunResult result, int maxSpans)
    {
        (this.result, room) = (result, maxSpans - 1);
        int most = Math.Min(Workload.Count, maxSpans);
        if (result is { Frames: null, Packets: { } packets })
        {
            AddPackets(packets);
        }
        else if (result.Frames is { } frames)
        {
            CollectRuns(Enumerable.Range(0, most));
            AddFrames(frames);
        }
        else
        {
            CollectRuns(Workload.Graph.SpanningForest.Jobs.Take(most));
            AddTree(Workload.Graph.SpanningForest);
        }
    }

    public IReadOnlyList<SimulatedSpan> Spans => spans;

    /// <summary>The number of jobs that have all their spans.</summary>
    public int WholeJobs { get; private set; }

    private Workload Workload => result.Workload;

    private void CollectRuns(IEnumerable<int> jobs)
    {
        foreach (int job in jobs)
        {
            runs[job] = [];
        }

        foreach ((Run run, Blocker blocker) in Blocker.OfEachRun(result))
        {
            if (runs.TryGetValue(run.Job, out List<(Run, Blocker)>? own) && own.Count <= room)
            {
                own.Add((run, blocker));
            }
        }
    }

    private void AddTree(Forest forest)
    {
        int[] parents = forest.ParentNodes();
        List<int> spanOfNode = [];
        for (int node = 0; node < runs.Count && !full; node++)
        {
            spanOfNode.Add(AddJob(forest.Jobs[node], parents[node] < 0 ? Root : spanOfNode[parents[node]]));
        }
    }

    private void AddFrames(Frames frames)
    {
        for (int frame = 0; frame < frames.Count && !full; frame++)
        {
            (int first, int end) = (frames.FirstJobs[frame], frames.FirstJobs[frame + 1]);
            (long finish, long packets) = (0, 0);
            for (int job = first; job < end; job++)
            {
                (finish, packets) = (Math.Max(finish, result.Finishes[job]), packets + Workload.Lengths[job]);
            }

            int span = Add(
                $"frame {frame + 1}",
                Root,
                Workload.Releases[first],
                finish,
                new("frame.number", frame + 1),
                new("frame.packets", packets)
            );
            for (int job = first; job < end && !full; job++)
            {
                AddJob(job, span);
            }
        }
    }

    /// <summary>A span for each packet, tiled by its waits and its hops.</summary>
    private void AddPackets(PacketLog log)
    {
        Workload nodes = log.Network.Topology;
        string Title(int node) => nodes.NameOf(node) ?? nodes.IdOf(node);
        (int span, long ready) = (Root, 0);
        foreach ((int packet, long tick, int from, int to) in log.Hops().TakeWhile(_ => !full))
        {
            int index = log.Network.FlowOf(packet);
            (Flow flow, string name) = (log.Network.Flows[index], $"packet {Workload.IdOf(packet)}");
            if (from == flow.From)
            {
                span = Add(
                    $"{name}, {Title(flow.From)} to {Title(flow.To)}",
                    Root,
                    ready = flow.Release,
                    result.Finishes[packet],
                    new("packet.flow", index),
                    new("packet.number", packet - log.Network.FirstPacketOf(index)),
                    new("packet.hops", Workload.Lengths[packet])
                );
            }

            KeyValuePair<string, object?> here = new("node.id", nodes.IdOf(from));
            if (tick > ready)
            {
                Add($"{name} waits at {Title(from)}", span, ready, tick, new("job.state", "waiting"), here);
            }

            ready = tick + 1;
            Add(
                $"{name} hops to {Title(to)}",
                span,
                tick,
                ready,
                new("job.state", "running"),
                here,
                new("hop.to", nodes.IdOf(to))
            );
            WholeJobs += to == flow.To && !full ? 1 : 0;
        }
    }

    private int AddJob(int job, int parent)
    {
        long ready = Workload.Releases[job];

        // Viewers sort a job's waits and runs among its children's subtrees, so each repeats the job's name.
        string name = TitleOf(job);
        int span = Add(name, parent, ready, result.Finishes[job], TagsOf(job));
        string verb = result.Frames is null ? "runs" : "sends";
        int number = 0;
        foreach ((Run run, Blocker blocker) in runs[job])
        {
            AddWait(span, name, ready, run.Start, blocker);
            number++;
            string title = runs[job].Count == 1 ? $"{name} {verb}" : $"{name} {verb}, part {number}";
            Add(title, span, run.Start, run.End, new("job.state", "running"), new("run.number", number));
            ready = run.End;
        }

        WholeJobs += full ? 0 : 1;
        return span;
    }

    /// <summary>A wait has up to three parts: until the blocker ends, the gap after it, and time in which the job could have started.</summary>
    private void AddWait(int span, string name, long from, long to, Blocker blocker)
    {
        void Part(long until, string cause, string title, bool blocked)
        {
            if (until > from)
            {
                KeyValuePair<string, object?>[] who = blocked
                    ? [new("wait.blocker", Workload.IdOf(blocker.Run.Job))]
                    : [];
                Add(
                    $"{name} {title}",
                    span,
                    from,
                    until,
                    [new("job.state", "waiting"), new("wait.cause", cause), .. who]
                );
                from = until;
            }
        }

        if (blocker.Free > from)
        {
            int job = blocker.Run.Job;
            string other =
                result.Frames is null && Workload.NameOf(job) is not null
                    ? $"{TitleOf(job)} ({Workload.IdOf(job)})"
                    : TitleOf(job);
            Part(
                blocker.Run.End,
                "conflict",
                blocker.Run.Start <= from ? $"waits for {other}" : $"waits, last for {other}",
                blocked: true
            );
            Part(blocker.Free, "gap", $"waits out the gap after {other}", blocked: true);
        }

        Part(to, "scheduler", "waits by the scheduler's choice", blocked: false);
    }

    private int Add(string title, int parent, long from, long to, params KeyValuePair<string, object?>[] tags)
    {
        full = spans.Count == room;
        if (!full)
        {
            spans.Add(new SimulatedSpan(title, parent, from, to, tags));
        }

        return spans.Count - 1;
    }

    private string TitleOf(int job) => Workload.NameOf(job) ?? Workload.IdOf(job);

    private KeyValuePair<string, object?>[] TagsOf(int job) =>
        [
            new("job.id", Workload.IdOf(job)),
            new("job.length", Workload.Actuals[job]),
            result.Frames is { } frames
                ? new("node.id", result.Packets!.Network.Topology.IdOf(frames.Nodes[job]))
                : new("job.weight", Workload.Weights[job]),
        ];
}
