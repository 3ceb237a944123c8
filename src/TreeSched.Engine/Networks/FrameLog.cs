namespace TreeSched.Engine;

/// <summary>Lays the frames of a network run end to end, as one workload with a job for each node in each frame.</summary>
internal sealed class FrameLog(PacketNetwork network, SchedulerInfo scheduler)
{
    private readonly TextColumn ids = new();
    private readonly TextColumn names = new();
    private readonly List<int> firstJobs = [0];
    private readonly List<int> nodes = [];
    private readonly List<int> parents = [];
    private readonly List<Conflict> extras = [];
    private readonly List<long> lengths = [];
    private readonly List<long> releases = [];
    private readonly List<long> finishes = [];
    private readonly List<Run> runs = [];
    private RunSummary sum = new()
    {
        Scenario = "",
        Scheduler = "",
        BoundIsOptimum = true,
    };

    public int Count => firstJobs.Count - 1;

    public void Add(long start, IReadOnlyList<int> senders, RunResult frame)
    {
        int first = nodes.Count;
        for (int job = 0; job < senders.Count; job++)
        {
            string id = network.Topology.IdOf(senders[job]);
            ids.Add($"{Count + 1}/{id}");
            names.Add(network.Topology.NameOf(senders[job]) ?? id);
            nodes.Add(senders[job]);
            parents.Add(frame.Workload.Graph.Parents[job] is >= 0 and int parent ? first + parent : -1);
            lengths.Add(frame.Workload.Lengths[job]);
            releases.Add(start);
            finishes.Add(start + frame.Finishes[job]);
        }

        foreach (Run run in frame.Schedule.Runs)
        {
            runs.Add(new Run(first + run.Job, start + run.Start, start + run.End));
        }

        foreach ((int one, int other, _) in frame.Workload.Graph.Extras)
        {
            extras.Add(new Conflict(first + one, first + other));
        }

        firstJobs.Add(nodes.Count);
        sum = Sum(sum, frame.Summary);
    }

    public RunResult ToResult(PacketLog packets)
    {
        JobColumns columns = JobColumns.Of([.. lengths], [.. releases]) with { Ids = ids, Names = names };
        Workload all = network.AsWorkload(columns, new ConflictGraph([.. parents], null, [.. extras]));
        RunResult run = Figures.Of(all, scheduler, new Schedule(runs), [.. finishes], sum.Steps);
        RunSummary summary = run.Summary with
        {
            Objective = sum.Objective,
            SumCompletion = sum.Objective,
            LowerBound = sum.LowerBound,
            BoundIsOptimum = sum.BoundIsOptimum,
            ReleaseCost = 0,
            IsPolicy = sum.IsPolicy,
            Messages = sum.Messages,
            Timings = sum.Timings,
            Network = PacketFigures.Of(packets, Count),
        };
        return new RunResult(all, run.Schedule, [.. finishes], summary)
        {
            Packets = packets,
            Frames = new Frames([.. firstJobs], [.. nodes]),
        };
    }

    private static RunSummary Sum(RunSummary total, RunSummary frame) =>
        total with
        {
            Objective = checked(total.Objective + frame.Objective),
            LowerBound = total.LowerBound + frame.LowerBound,
            BoundIsOptimum = total.BoundIsOptimum && frame.BoundIsOptimum,
            IsPolicy = frame.IsPolicy,
            Steps = total.Steps + frame.Steps,
            Messages = (total.Messages ?? 0) + frame.Messages,
            Timings = new Timings(
                0,
                total.Timings.SolveSeconds + frame.Timings.SolveSeconds,
                total.Timings.SimulateSeconds + frame.Timings.SimulateSeconds,
                total.Timings.BoundSeconds + frame.Timings.BoundSeconds
            ),
        };
}
