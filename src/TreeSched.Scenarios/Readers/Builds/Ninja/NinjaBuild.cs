namespace TreeSched.Scenarios;

/// <summary>
/// Makes a job of each step in the log, after the steps that make its inputs. A step that is phony or not in the log passes
/// its dependencies on: as a barrier if it has several, so that the edges do not multiply.
/// </summary>
internal sealed class NinjaBuild(NinjaGraph graph, NinjaLog log, Import import)
{
    private const long Millisecond = 1_000_000;
    private const int None = -1;
    private const string BuildAfresh = "run 'ninja -t clean', delete .ninja_log and build again";

    // Steps whose outputs are older than this, on top of the build's own time, are taken for those of another build.
    private const long Slack = 2000 * Millisecond;

    private readonly Mark[] marks = new Mark[graph.Steps.Count];

    // For each step that is reached: the step whose job stands for it, those that its own job comes after, and when the last
    // logged step up to it ended.
    private readonly int[] standIns = new int[graph.Steps.Count];
    private readonly int[]?[] awaited = new int[graph.Steps.Count][];
    private readonly int[] ends = new int[graph.Steps.Count];
    private readonly List<int> missing = [];
    private bool isOutOfOrder;

    private enum Mark : byte
    {
        New,
        Open,
        Done,
    }

    public Workload ToWorkload()
    {
        // Among steps that are ready together, fifo then starts the one that Ninja did.
        int[] logged = [.. LoggedSteps().OrderBy(step => log.Runs[step]!.Value.Start)];
        if (!Array.Exists(logged, step => log.Runs[step]!.Value.End > log.Runs[step]!.Value.Start))
        {
            throw Error(
                "the log has no step of build.ninja that took time; run ninja first, and give the log of this folder"
            );
        }

        Array.ForEach(logged, Visit);
        int[] jobs = [.. logged, .. AllSteps().Where(step => awaited[step] is not null && log.Runs[step] is null)];
        foreach (int step in Targets())
        {
            Visit(step);
        }

        try
        {
            return Build(jobs, Makespan([.. logged.Select(step => log.Runs[step]!.Value)]));
        }
        catch (WorkloadException broken)
        {
            throw Error($"step {Excerpt.Quote(NameOf(jobs[broken.Index]))}: {broken.Message}");
        }
    }

    /// <summary>A command that the default targets do not need and that wrote no file, such as "ninja test", is no part of the build.</summary>
    private int[] LoggedSteps()
    {
        HashSet<int> needed = [];
        Stack<int> open = new(Targets());
        while (open.TryPop(out int step))
        {
            foreach (int input in step != None && needed.Add(step) ? graph.Steps[step].Inputs : [])
            {
                open.Push(graph.MakerOf(input));
            }
        }

        int[] further = [.. AllSteps().Where(step => log.Runs[step] is not null && !needed.Contains(step))];
        int[] commands = Array.FindAll(further, step => log.Runs[step]!.Value.Modified == 0);
        NoteSteps(commands, "skipped {0} that wrote no file and that the default targets do not need");
        NoteSteps(
            [.. further.Except(commands)],
            "kept {0} that the default targets do not need, perhaps of another run of ninja"
        );
        Array.ForEach(commands, step => log.Runs[step] = null);
        return [.. AllSteps().Where(step => log.Runs[step] is not null)];
    }

    private void NoteSteps(IReadOnlyList<int> steps, string sentence) =>
        import.NoteCount(
            steps.Count,
            "step",
            $"{sentence}; the first is {(steps.Count > 0 ? Excerpt.Quote(NameOf(steps[0])) : "")}"
        );

    private IEnumerable<int> Targets() => graph.Defaults.Count > 0 ? graph.Defaults.Select(graph.MakerOf) : AllSteps();

    private IEnumerable<int> AllSteps() => Enumerable.Range(0, graph.Steps.Count);

    private string NameOf(int step) => graph.PathOf(graph.Steps[step].Output).ToString();

    private InputException Error(string causeAndFix) => new(TextInput.LabelOf(import.Path), causeAndFix);

    private Workload Build(int[] jobs, long? makespan)
    {
        TaskList list = new("build", import);
        int unlimited = 0;
        foreach (int step in jobs)
        {
            ReadOnlySpan<char> id = graph.PathOf(graph.Steps[step].Output);
            (int start, int end, _) = log.Runs[step].GetValueOrDefault();
            list.Add(id, id[(id.LastIndexOf('/') + 1)..], (end - start) * Millisecond);
            foreach (int other in awaited[step]!)
            {
                list.Builder.After(graph.PathOf(graph.Steps[other].Output));
            }

            int depth = end > start ? graph.PoolDepths.GetValueOrDefault(graph.Steps[step].Pool) : 0;
            unlimited += depth > 1 ? 1 : 0;
            if (depth == 1)
            {
                list.Builder.Holding(graph.Steps[step].Pool);
            }
        }

        import.NoteCount(
            unlimited,
            "step",
            "skipped the pool of {0}, since only one of depth 1 is a lock; more of them may run at once here"
        );
        import.NoteCount(
            graph.DynamicSteps,
            "step",
            "skipped the inputs that {0} find while building (dyndep); they may start too early here"
        );
        NoteSteps(
            missing,
            $"the log lacks {{0}}, as that of an incremental, partial or failed build does, and they take no time here. For the whole build, {BuildAfresh}"
        );
        return list.Build(makespan);
    }

    /// <summary>The time of the whole build, unless the lines come from several.</summary>
    private long? Makespan(NinjaRun[] runs)
    {
        long makespan = (runs.Max(run => run.End) - runs.Min(run => run.Start)) * Millisecond;
        long[] written = [.. runs.Select(run => run.Modified).Where(time => time > 0).DefaultIfEmpty()];
        if (!isOutOfOrder && !log.HasRepeats && written.Max() - written.Min() <= makespan + Slack)
        {
            IEnumerable<Stretch> stretches = runs.Select(run => new Stretch(
                run.Start,
                run.End,
                Cut.End,
                None,
                IsOwn: true
            ));
            Crowd.NoteOverload([stretches], "steps", import);
            return makespan;
        }

        import.Note(
            $"the log seems to hold several builds, so it lacks the time of a whole one; each step has its latest length. For a recorded makespan, {BuildAfresh}"
        );
        return null;
    }

    /// <summary>Settles a step after all that make its inputs, depth first.</summary>
    private void Visit(int first)
    {
        if (first == None || marks[first] != Mark.New)
        {
            return;
        }

        Stack<(int Step, int Input)> open = new([(first, 0)]);
        while (open.TryPop(out (int Step, int Input) at))
        {
            int[] inputs = graph.Steps[at.Step].Inputs;
            marks[at.Step] = Mark.Open;
            if (at.Input == inputs.Length)
            {
                Settle(at.Step);
                continue;
            }

            open.Push((at.Step, at.Input + 1));
            int maker = MakerOf(inputs[at.Input], at.Step);
            if (maker != None && marks[maker] == Mark.Open)
            {
                int[] loop = [maker, .. open.Select(entry => entry.Step).TakeWhile(step => step != maker).Reverse()];
                throw Error(
                    $"build.ninja has the loop {Cycle.Describe(loop, NameOf)}, in which each needs the next; remove one input"
                );
            }

            if (maker != None && marks[maker] == Mark.New)
            {
                open.Push((maker, 0));
            }
        }
    }

    /// <summary>Old versions of CMake list a phony step among its own inputs, which Ninja ignores.</summary>
    private int MakerOf(int input, int user) =>
        graph.MakerOf(input) is int maker && maker == user && graph.Steps[user].IsPhony ? None : maker;

    private void Settle(int step)
    {
        HashSet<int> before = [];
        foreach (int input in graph.Steps[step].Inputs)
        {
            if (MakerOf(input, step) is not None and int maker && standIns[maker] != None)
            {
                before.Add(standIns[maker]);
                ends[step] = Math.Max(ends[step], ends[maker]);
            }
        }

        marks[step] = Mark.Done;
        if (log.Runs[step] is { } run)
        {
            isOutOfOrder |= run.Start < ends[step];
            ends[step] = run.End;
        }
        else if (graph.Steps[step] is { IsPhony: false, IsGenerator: false })
        {
            missing.Add(step);
        }

        bool isJob = log.Runs[step] is not null || before.Count > 1;
        awaited[step] = isJob ? [.. before] : null;
        standIns[step] = isJob ? step : before.FirstOrDefault(None);
    }
}
