namespace TreeSched.Reports;

/// <summary>A job's part in a chain: from when it was ready until it let the next one start, by its finish or by a fork.</summary>
/// <param name="Job">The job.</param>
/// <param name="From">When it was ready.</param>
/// <param name="To">When the next one was.</param>
/// <param name="Work">The ticks between in which it worked, or passed as a delay.</param>
internal readonly record struct Link(int Job, long From, long To, long Work)
{
    public long Wait => To - From - Work;
}

/// <summary>Finds the chains that decided the finishes of a run: a job, the one that made it ready, and so on back to a release.</summary>
internal sealed class Chains(RunResult run)
{
    private readonly long[]? forks = run.Workload.Machine.Causal ? Spells.ForkTicks(run) : null;

    /// <summary>Whether all jobs are one group, as in a build, so that one chain decides a run.</summary>
    public static bool IsOneGroup(Workload workload) => workload is { Count: > 1, Grouping.Count: 1 };

    public int LastJobOf(int group)
    {
        ReadOnlySpan<int> jobs = run.Workload.Grouping.JobsOf(group);
        int last = jobs[0];
        foreach (int job in jobs)
        {
            last = run.Finishes[job] >= run.Finishes[last] ? job : last;
        }

        return last;
    }

    /// <summary>The chain to a group's last finish, in order of time. Its links follow each other without a gap.</summary>
    /// <param name="group">The group.</param>
    /// <param name="withinGroup">Whether to stop where it would go back to a job of another group.</param>
    public Link[] ToEndOf(int group, bool withinGroup = false)
    {
        Workload workload = run.Workload;
        List<Link> chain = [];
        int job = LastJobOf(group);
        (long until, long work) = (run.Finishes[job], workload.Actuals[job]);
        while (job >= 0 && (!withinGroup || workload.Grouping.Of(job) == group))
        {
            (long clear, long forked) = (run.ClearAt(job), forks?[job] ?? 0);
            chain.Add(new Link(job, Math.Max(clear, forked), until, work));
            until = Math.Max(clear, forked);
            if (forked > clear)
            {
                (job, work) = (workload.Graph.Parents[job], workload.TrueForkOf(job));
            }
            else
            {
                job = clear > workload.Releases[job] ? run.LastBefore(job) : -1;
                work = job < 0 ? 0 : workload.Actuals[job];
            }
        }

        chain.Reverse();
        return [.. chain];
    }

    /// <summary>The chains of some groups, as many of them as fit a number of links, but at least one.</summary>
    public List<(int Group, Link[] Chain)> ToEndsOf(IEnumerable<int> groups, int mostLinks)
    {
        List<(int, Link[])> chains = [];
        foreach (int group in groups.TakeWhile(_ => mostLinks > 0))
        {
            Link[] chain = ToEndOf(group);
            chains.Add((group, chain));
            mostLinks -= chain.Length;
        }

        return chains;
    }
}
