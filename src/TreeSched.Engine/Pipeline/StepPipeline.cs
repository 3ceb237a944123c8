using System.Collections.Concurrent;
using System.Threading.Channels;

namespace TreeSched.Engine;

/// <summary>
/// One simulation: source → arbiter → recorder, each its own task, joined by bounded channels. A stage that fails
/// hands its fault downstream behind the steps that it has already sent, so the fault that is reported is always the
/// first in simulated time. When the last stage ends, for any reason, the others are cancelled.
/// </summary>
internal sealed class StepPipeline<TEvent>(
    IStepSource<TEvent> source,
    IArbiter<TEvent> arbiter,
    IRecorder<TEvent> recorder,
    IStepObserver<TEvent>? observer
)
{
    private const int BatchesInFlight = 8;

    private readonly Channel<StepBatch<TEvent>> proposed = NewChannel();
    private readonly Channel<StepBatch<TEvent>> approved = NewChannel();
    private readonly ConcurrentQueue<StepBatch<TEvent>> spare = new();

    public async Task RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken token = stop.Token;

        // The stages are not awaited: a policy that never returns must not keep Ctrl+C or an earlier fault from ending the run.
        _ = Task.Run(() => FeedAsync(proposed, ProposeAsync(token)), CancellationToken.None);
        _ = Task.Run(() => FeedAsync(approved, ApproveAsync(token)), CancellationToken.None);
        try
        {
            await RecordAsync(token).ConfigureAwait(false);
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
        }
    }

    private static Channel<StepBatch<TEvent>> NewChannel() =>
        Channel.CreateBounded<StepBatch<TEvent>>(
            new BoundedChannelOptions(BatchesInFlight) { SingleReader = true, SingleWriter = true }
        );

    /// <summary>Closes the channel when the stage that writes to it ends, with the stage's fault if it has one.</summary>
    private static async Task FeedAsync(Channel<StepBatch<TEvent>> channel, Task stage)
    {
        try
        {
            await stage.ConfigureAwait(false);
            channel.Writer.Complete();
        }
        catch (Exception fault)
        {
            channel.Writer.Complete(fault);
        }
    }

    private async Task ProposeAsync(CancellationToken cancellation)
    {
        for (bool more = true; more;)
        {
            StepBatch<TEvent> batch = spare.TryDequeue(out StepBatch<TEvent>? used) ? used : new StepBatch<TEvent>();
            try
            {
                more = Fill(batch, cancellation);
            }
            finally
            {
                await proposed.Writer.WriteAsync(batch, cancellation).ConfigureAwait(false);
            }
        }
    }

    private bool Fill(StepBatch<TEvent> batch, CancellationToken cancellation)
    {
        while (!batch.IsFull)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!source.TryStep(batch))
            {
                return false;
            }
        }

        return true;
    }

    private async Task ApproveAsync(CancellationToken cancellation)
    {
        await foreach (StepBatch<TEvent> batch in proposed.Reader.ReadAllAsync(cancellation).ConfigureAwait(false))
        {
            arbiter.Apply(batch.Events);
            await approved.Writer.WriteAsync(batch, cancellation).ConfigureAwait(false);
        }

        arbiter.Close();
    }

    private async Task RecordAsync(CancellationToken cancellation)
    {
        await foreach (StepBatch<TEvent> batch in approved.Reader.ReadAllAsync(cancellation).ConfigureAwait(false))
        {
            recorder.Record(batch.Events);
            if (observer is not null)
            {
                await observer.ObserveAsync(batch, cancellation).ConfigureAwait(false);
            }

            batch.Clear();
            spare.Enqueue(batch);
        }
    }
}
