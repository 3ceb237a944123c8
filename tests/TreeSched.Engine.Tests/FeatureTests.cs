namespace TreeSched.Engine.Tests;

/// <summary>
/// Every feature against every scheduler and every bound. Each pair is refused, as <see cref="Decisions"/> says, or held
/// against brute force: alone, with each feature that some bound is for, and with others at random.
/// </summary>
public class FeatureTests : EngineTest
{
    private const string ForForests = "optimal grounding tree-color path preemptive preemptive-exact ptas replan";
    private const string WithoutForks =
        "grounding tree-color path exhaustive two-phase preemptive-exact ptas forest-search";

    private const string WithoutPrograms = $"{WithoutForks} optimal priced";
    private const string OfJobs = "curves blockers edges cliques shares locks busy-times prices";

    /// <summary>For each feature: the schedulers that refuse it, and the bounds that are skipped for it.</summary>
    private static readonly Dictionary<Features, (string Refusing, string Skipped)> Decisions = new()
    {
        [Features.Weights] = ("path", ""),
        [Features.Releases] = ("path two-phase", ""),
        [Features.Gaps] = ("path preemptive-exact ptas round-robin", ""),
        [Features.CostSteps] = ("path ptas", "busy-times idling idling-whole"),
        [Features.Branches] = ("path", ""),
        [Features.Locks] = ("", ""),
        [Features.Cycles] = (ForForests, ""),
        [Features.OddCycles] = ($"{ForForests} two-phase", ""),
        [Features.CrowdedLocks] = ($"{ForForests} exhaustive two-phase forest-search priced chandy-misra", ""),
        [Features.Cores] = ($"{WithoutForks} optimal", ""),
        [Features.Causal] = (WithoutForks, ""),
        [Features.SwitchCost] = ("preemptive-exact ptas", ""),
        [Features.HeldLocks] = ("preemptive-exact ptas", ""),
        [Features.Dependencies] = (WithoutPrograms, ""),
        [Features.Groups] = (WithoutPrograms, OfJobs),
        [Features.Delays] = (WithoutPrograms, OfJobs),
    };

    private static readonly Features[] Singles =
    [
        .. Enum.GetValues<Features>().Where(one => int.PopCount((int)one) == 1),
    ];
    private static readonly string[] Schedulers =
    [
        .. new SchedulerCatalog().Names.Where(name => !Plans.Named(name).TakesPackets()),
    ];
    private static readonly Dictionary<(Workload, bool), long> Optima = [];

    public static TheoryData<string> Names => new(Singles.Select(feature => $"{feature}"));

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Is_refused_or_held_against_brute_force(string name)
    {
        Features feature = Enum.Parse<Features>(name);
        Assert.True(Decisions.TryGetValue(feature, out var decision), $"decide who takes {name}");
        Assert.Single(FeatureRule.All, rule => rule.Feature == feature);

        // If brute force ignored the feature, so could a bound.
        bool Matters(int seed) => OptimumOf(Draw(feature, seed), true) != OptimumOf(Draw(Features.None, seed), true);
        int[] telling = [.. Enumerable.Range(1, 200).Where(Matters).Take(4)];
        Assert.NotEmpty(telling);
        Workload[] samples =
        [
            .. telling.Union([1, 2, 3, 4]).Select(seed => Draw(feature, seed)),
            .. Enumerable.Range(1, 32).Select(seed => Draw(feature | Company(seed), seed)),
        ];
        Assert.All(samples, workload => Assert.True(workload.HasAny(feature), $"draw workloads with {name}"));

        HashSet<string> refusing = [.. Schedulers];
        HashSet<string> skipped = [.. LowerBounds.Methods.Select(method => method.Name)];
        foreach (Workload workload in samples)
        {
            foreach (string scheduler in Schedulers)
            {
                if (await IsRunAndTrue(scheduler, workload))
                {
                    refusing.Remove(scheduler);
                }
            }

            skipped.ExceptWith(
                LowerBounds.Methods.Where(method => IsTriedAndTrue(method, workload)).Select(method => method.Name)
            );
        }

        static IEnumerable<string> Listed(string names) =>
            names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Order();
        Assert.Equal(Listed(decision.Refusing), refusing.Order());
        Assert.Equal(Listed(decision.Skipped), skipped.Order());
    }

    /// <summary>A bound of 0 would pass the test above.</summary>
    [Fact]
    public void Every_bound_alone_proves_some_optimum_in_which_jobs_wait()
    {
        Assert.All(
            LowerBounds.Methods,
            method =>
                Assert.Contains(
                    Enumerable
                        .Range(1, 60)
                        .Select(seed => Draw(method.For | (method.For == Features.Programs ? Company(seed) : 0), seed)),
                    workload =>
                        OptimumOf(workload, method.Interrupts ?? false) is long optimum
                        && optimum > workload.ObjectiveOf(workload.Actuals)
                        && method.Try(new(workload, method.Interrupts ?? false, new()))?.Value == optimum
                )
        );
    }

    [Fact]
    public void A_plug_in_takes_no_feature_that_came_after_the_terms_it_can_state()
    {
        Features stated = Features.Graphs | Features.Cores | Features.Causal | Features.SwitchCost;
        Assert.Equal(stated, new PlugIn(new("x", "") { Takes = MachineFeatures.All, Preemptive = true }).Understands());

        // Nor can it borrow the word of a built-in one.
        PlugIn copy = new(Plans.Named("auto").Info);
        Assert.Equal((stated | Features.HeldLocks, false), (copy.Understands(), copy.Has(Traits.SolvesTheBound)));
    }

    private static bool IsTriedAndTrue(BoundMethod method, Workload workload)
    {
        bool tried = false;
        foreach (bool interrupts in (bool[])[false, true])
        {
            if (method.Try(new(workload.AsActual, interrupts, new())) is { } bound)
            {
                long optimum = OptimumOf(workload, interrupts);
                Assert.True(
                    bound.IsOptimum ? bound.Value == optimum : bound.Value <= optimum,
                    $"{method.Name} gives {bound} on {workload.Name}, whose optimum is {optimum}"
                );
                tried = true;
            }
        }

        return tried;
    }

    private async Task<bool> IsRunAndTrue(string scheduler, Workload workload)
    {
        RunResult run;
        try
        {
            run = await Run(workload, scheduler, new() { Epsilon = 1 });
        }
        catch (UnsupportedWorkloadException refusal)
        {
            Assert.True(Plans.Named(refusal.Alternative).Takes(workload), $"on {workload.Name}, {refusal.Message}");
            return false;
        }

        (RunSummary summary, long optimum) = (run.Summary, OptimumOf(workload, run.Summary.Preemptive));
        Assert.Equal(Plans.ObjectiveOf(workload.AsActual, run.Schedule), summary.Objective);
        Assert.True(
            (summary.BoundIsOptimum ? summary.LowerBound == optimum : summary.LowerBound <= optimum)
                && optimum <= summary.Objective,
            $"on {workload.Name}, whose optimum is {optimum}: {summary}"
        );
        return true;
    }

    private static long OptimumOf(Workload workload, bool interrupts)
    {
        if (!Optima.TryGetValue((workload, interrupts), out long optimum))
        {
            Workload listed = workload.With(workload.Graph.With(workload.Graph.Locks?.Within(long.MaxValue)));
            optimum = Optima[(workload, interrupts)] = interrupts
                ? BruteForce.Preemptive(listed)
                : BruteForce.NonPreemptive(listed);
        }

        return optimum;
    }

    private static Features Company(int seed)
    {
        Random random = new(seed);
        Features[] wanted = [.. LowerBounds.Methods.Select(method => method.For).Distinct()];
        wanted = [.. wanted, Features.Dependencies | Features.Cores | Features.Locks];
        return Singles
            .Where(_ => seed > 12 && random.Next(4) == 0)
            .Aggregate(wanted[seed % wanted.Length], (all, one) => all | one);
    }

    /// <summary>Four or five short jobs on a path, changed by just the given features. Every fifth has wrong estimates.</summary>
    private static Workload Draw(Features features, int seed)
    {
        bool Has(Features any) => (features & any) != 0;
        Random random = new(seed);
        int Pick(Features feature, int usual, int least, int most) =>
            random.Next(least, most + 1) is int drawn && Has(feature) ? drawn : usual;
        WorkloadBuilder builder = new() { Name = $"{features}, seed {seed}" };
        int count = 4 + (seed % 2);
        for (int job = 0; job < count; job++)
        {
            int parent = Has(Features.Branches) && job == 3 ? 1 : job - 1;
            int least = job == 1 ? 1 : 0;
            builder.AddJob(
                $"j{job}",
                random.Next(1, 5),
                parent < 0 ? "" : $"j{parent}",
                release: Pick(Features.Releases, 0, least, 5),
                weight: Pick(Features.Weights, 1, least + 1, 5),
                gap: Pick(parent < 0 ? Features.None : Features.Gaps, 0, least, 2),
                actual: seed % 5 == 0 ? random.Next(1, 4) : null
            );

            // With an odd seed, a lock alone closes no cycle.
            if (
                Has(Features.Locks | Features.CrowdedLocks | Features.HeldLocks)
                && (job < 2 || (job == 3 && seed % 2 == 0))
            )
            {
                builder.Holding("db");
            }

            if (Has(Features.Dependencies) && job >= 2)
            {
                builder.After(Has(Features.Delays) && job == 2 ? "sleep" : $"j{random.Next(job)}");
            }

            if (Has(Features.Groups) && job > 0)
            {
                builder.InGroup($"g{random.Next(2)}");
            }
        }

        if (Has(Features.Delays))
        {
            builder.AddDelay("sleep", random.Next(4), release: Pick(Features.Releases, 0, 0, 3));
            if (Has(Features.Dependencies))
            {
                builder.After("j0");
            }
        }

        if (Has(Features.Cycles))
        {
            builder.AddConflict("j0", "j3");
        }

        if (Has(Features.OddCycles))
        {
            builder.AddConflict("j0", "j2");
        }

        if (Has(Features.CostSteps))
        {
            builder.Cost = CostFunction.FromSteps([new(2, 1), new(random.Next(3, 7), 4), new(8, random.Next(4, 12))]);
        }

        MachineSpec machine = new()
        {
            Cores = Has(Features.Cores) ? random.Next(1, 3) : null,
            Causal = Has(Features.Causal),
            SwitchCost = Has(Features.SwitchCost) ? random.Next(1, 3) : 0,
            HoldLocks = Has(Features.HeldLocks),
        };
        return builder.Build().On(machine).WithMostLockPairs(Has(Features.CrowdedLocks) ? 0 : long.MaxValue);
    }

    private sealed record PlugIn(SchedulerInfo Info) : IPlanner
    {
        public Plan Plan(Workload workload, PlanContext context) => throw new NotSupportedException();
    }
}
