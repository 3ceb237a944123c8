namespace TreeSched.Engine.Tests;

/// <summary>The source here never runs dry, so the channels fill and only a stopped pipeline ends.</summary>
public class StepPipelineTests
{
    private static readonly Workload Long = new WorkloadBuilder().AddJob("a", Limits.MaxTime).Build();

    [Fact]
    public Task A_fault_in_the_source_ends_the_run() =>
        Assert.ThrowsAsync<IOException>(() => Run(new Endless(tick => tick == 100_000 ? throw new IOException() : 0)));

    [Fact]
    public Task A_fault_in_the_arbiter_ends_the_run() =>
        Assert.ThrowsAsync<IndexOutOfRangeException>(() => Run(new Endless(tick => tick == 100_000 ? 9 : 0)));

    [Fact]
    public Task A_fault_in_the_recorder_ends_the_run() =>
        Assert.ThrowsAsync<IndexOutOfRangeException>(() => Run(new Endless(_ => 0), recorder: new Recorder(0)));

    [Fact]
    public Task A_fault_in_the_observer_ends_the_run() =>
        Assert.ThrowsAsync<IOException>(() =>
            Run(new Endless(_ => 0), observer: new Observer(() => throw new IOException()))
        );

    [Fact]
    public async Task Cancelling_stops_the_source_too()
    {
        using CancellationTokenSource cancel = new();
        Endless source = new(_ => 0);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Run(source, observer: new Observer(cancel.Cancel), cancellation: cancel.Token)
        );
        await Task.Delay(100);

        // Two channels of eight batches and one batch in each stage hold fewer steps than this.
        Assert.InRange(source.Tick, 1, 50_000);
    }

    private static Task Run(
        Endless source,
        Recorder recorder = null,
        Observer observer = null,
        CancellationToken cancellation = default
    ) =>
        new StepPipeline<SimulationEvent>(
            source,
            new Arbiter(Long) { MayInterrupt = true },
            recorder ?? new Recorder(1),
            observer
        )
            .RunAsync(cancellation)
            .WaitAsync(TimeSpan.FromSeconds(60), CancellationToken.None);

    private sealed class Endless(Func<long, int> jobAt) : IStepSource<SimulationEvent>
    {
        public long Tick { get; private set; }

        public bool TryStep(StepBatch<SimulationEvent> batch)
        {
            batch.Add(new(Tick, jobAt(Tick), Tick == 0 ? EventKind.Arrive : EventKind.End));
            batch.Add(new(Tick++, 0, EventKind.Start));
            return true;
        }
    }

    private sealed class Observer(Action observe) : IStepObserver<SimulationEvent>
    {
        public ValueTask ObserveAsync(StepBatch<SimulationEvent> batch, CancellationToken cancellation)
        {
            observe();
            return default;
        }
    }
}
