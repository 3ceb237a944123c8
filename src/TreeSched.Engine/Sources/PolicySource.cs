namespace TreeSched.Engine;

/// <summary>Passes on what a policy decides. The clock and the policy share a stage because each decision sets the next tick.</summary>
internal sealed class PolicySource(
    Workload workload,
    IPolicy policy,
    SchedulerOptions options,
    CancellationToken cancellation
) : IJobSource
{
    private readonly PolicyDriver driver = new(workload, policy, options, cancellation);

    // How many of this tick's ends, arrivals and starts have been passed on.
    private int endsSent;
    private int arrivalsSent;
    private int startsSent;

    public SchedulerInfo Info => policy.Info;

    public Knowledge Knows => driver.Machine.Knows;

    public long? Messages => driver.Machine.Messages;

    public bool TryStep(StepBatch<SimulationEvent> batch)
    {
        PassOn(driver.Machine.Stopped, EventKind.End, ref endsSent, batch);
        PassOn(driver.Arrived, EventKind.Arrive, ref arrivalsSent, batch);
        PassOn(driver.Machine.Started, EventKind.Start, ref startsSent, batch);
        if (batch.IsFull)
        {
            return true;
        }

        (endsSent, arrivalsSent, startsSent) = (0, 0, 0);
        return driver.TryStep() && (driver.HasTooManyRuns ? throw TooManyRuns() : true);
    }

    private void PassOn(List<int> jobs, EventKind kind, ref int sent, StepBatch<SimulationEvent> batch)
    {
        for (; sent < jobs.Count && !batch.IsFull; sent++)
        {
            batch.Add(new(driver.Machine.Now, jobs[sent], kind));
        }
    }

    private UnsupportedWorkloadException TooManyRuns() =>
        new(
            policy.Info.Name,
            $"starts over {driver.MostRuns:N0} runs, which passes the memory budget{(policy.Has(Traits.TakesTurns) ? " unless its quantum is larger" : "")}",
            "sjf"
        );
}
