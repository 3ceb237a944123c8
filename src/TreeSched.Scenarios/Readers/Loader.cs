namespace TreeSched.Scenarios;

/// <summary>Opens an input, hands it to the reader of its <see cref="Format"/>, and applies the options that hold for all formats.</summary>
internal static class Loader
{
    /// <summary>Reads the outermost file, and then draws the arrivals and the noise, so that a chain of imports gets them once.</summary>
    /// <param name="import">The file.</param>
    /// <param name="isolated">Whether a scenario that names another file is refused.</param>
    public static Scenario Load(Import import, bool isolated = false)
    {
        Workload workload = Read(import with { ReadNamedFile = isolated ? null : Read });
        (ImportOptions options, Findings findings) = (import.Options, import.Findings);
        LoadAdvice.NoteScaledArrivals(workload.Machine, import);
        try
        {
            workload = workload.On(options.Over(workload.Machine));
        }
        catch (WorkloadException loop)
        {
            throw new InputException(TextInput.LabelOf(import.Path), loop.Message);
        }

        workload = UnderLoad(workload, import);
        NoteObservedOrder(workload, import);
        if (
            (options.Noise is { } asked ? (asked, TextInput.LabelOf(import.Path)) : findings.Noise)
            is var (sigma, place)
        )
        {
            try
            {
                long seed = options.Seed ?? findings.Seed ?? Draws.DefaultSeed;
                findings.IsDrawn |= sigma > 0;
                workload = findings.Network is null
                    ? EstimateNoise.Apply(workload, sigma, seed, import.Note)
                    : throw new InputException(
                        place,
                        "a network has no estimates that noise could make wrong; remove the noise"
                    );
            }
            catch (WorkloadException refused)
            {
                throw new InputException(place, refused.Message);
            }
        }

        if (options.Interference is { } rule)
        {
            findings.Network = findings.Network is { } network
                ? new PacketNetwork(network.Topology, network.Flows.ToArray(), network.Root) { Interference = rule }
                : throw new InputException(
                    TextInput.LabelOf(import.Path),
                    "only a packet network has interference; leave it out, or give a scenario with a 'network'"
                );
        }

        if (options.SetsMachine && findings.Network is not null)
        {
            throw new InputException(
                TextInput.LabelOf(import.Path),
                "a packet network has no cores, forks or switches; leave out --cores, --causal, --switch-cost and --hold-locks"
            );
        }

        return new Scenario(workload, import.Notes, findings.Network)
        {
            Paths = findings.Paths,
            Recorded = findings.Recorded,
            IsDrawn = findings.IsDrawn || findings.Generator is not null,
            IsGenerated = findings.Generator is not null,
            Load = findings.Load,
            Demand = findings.Demand,
            LoadNotes = findings.LoadNotes,
        };
    }

    /// <summary>More cores than a recording's longest chain can feed change nothing, though the real command might use them.</summary>
    private static void NoteObservedOrder(Workload workload, Import import)
    {
        if (!import.Findings.OrderIsObserved || workload.Machine.Cores == 1)
        {
            return;
        }

        long chain = workload.EarliestEnds(interrupts: false).Max();
        double usable = workload.WorkOfGroups().Sum() / chain;
        if (!(workload.Machine.Cores <= usable))
        {
            import.Note(
                $"the recording's own order sets the result: its longest chain takes {chain:N0} ticks and keeps only {usable:N1} cores busy. If the command limited its jobs, as make -j1 and -j2 do, record it again with no limit (make -j), or give a Ninja build"
            );
        }
    }

    private static void CheckOrderOptions(Workload workload, Import import)
    {
        (ImportOptions options, Findings findings) = (import.Options, import.Findings);
        string? fault =
            options.Dependencies == true
            && (findings.Network is not null || !(findings.HasOrder || workload.HasAny(Features.Programs)))
                ? "this input has no order for --dependencies to keep; leave it out, or give an strace log, traces, a directed graph or a list of edges"
            : options.Service is null ? null
            : !findings.HasServices ? "only traces have services; leave out --service"
            : findings.Recorded is null ? "--service makes delays, which the paper's model lacks; add --dependencies"
            : null;
        if (fault is not null)
        {
            throw new InputException(TextInput.LabelOf(import.Path), fault);
        }
    }

    private static Workload UnderLoad(Workload workload, Import import)
    {
        (ImportOptions options, Findings findings) = (import.Options, import.Findings);
        if (options is { Arrivals: null, Load: null } && findings.Arrivals is null)
        {
            return workload;
        }

        findings.Recorded = findings.Recorded is { } recorded ? recorded with { Makespan = null } : null;
        findings.OrderIsObserved = false;
        string place = findings.Arrivals?.Place ?? TextInput.LabelOf(import.Path);
        Arrivals arrivals = new Arrivals(options.Arrivals, options.Load, null).Over(findings.Arrivals?.Stated);
        (findings.IsDrawn, findings.Load) = (true, arrivals.Load);
        if (findings is { Generator: not null, AddsConflicts: true })
        {
            import.Note("the arrivals are copies of the one generated tree, since 'conflicts' names its jobs");
        }

        try
        {
            (Workload stream, findings.Demand) =
                findings.Network is not null
                    ? throw new InputException(place, "a network has traffic and no arrivals; leave them out")
                : findings is { Generator: { } generator, AddsConflicts: false }
                    ? arrivals.OfFreshTrees(workload, generator, findings.Together, import.Note)
                : arrivals.OfParts(workload, options.Seed ?? findings.Seed ?? Draws.DefaultSeed);
            LoadAdvice.NoteOverload(arrivals, findings.Demand, import);
            return stream;
        }
        catch (WorkloadException refused)
        {
            throw new InputException(place, refused.Message);
        }
    }

    private static Workload Read(Import import)
    {
        (ImportOptions options, Findings findings) = (import.Options, import.Findings);
        findings.Paths.Add(import.Path);
        findings.Together |= options.Together;
        Workload workload =
            import.Content is null
            && import.Path != TextInput.StandardInput
            && Directory.Exists(import.Path)
            && Format.FolderReader(import.Path, options.From) is { } readFolder
                ? readFolder(import)
                : ReadFile(import);
        CheckOrderOptions(workload, import);
        if (options.Together && findings.Network is { } network)
        {
            findings.Network = network.With(
                network.Topology,
                network.Flows.ToArray().Select(flow => flow with { Release = 0 })
            );
        }

        return options.Together ? workload.ReleasedTogether() : workload;
    }

    private static Workload ReadFile(Import import)
    {
        using var text = import.Content is null
            ? TextInput.Open(import.Path, import.Cancellation)
            : new TextInput(import.Content, TextInput.LabelOf(import.Path), import.Cancellation);
        if (string.IsNullOrWhiteSpace(text.Head) && text.HeadIsAll)
        {
            throw text.Error("the file is empty; add at least one job");
        }

        Workload workload;
        try
        {
            workload = Format.Of(text, import.Options.From).Read(text, import);
        }
        catch (InputException) when (ForeignFormats.Explain(text.Head) is { } foreign)
        {
            throw text.Error(foreign);
        }

        if (text.EncodingNote is { } note)
        {
            import.Note(note);
        }

        return workload;
    }
}
