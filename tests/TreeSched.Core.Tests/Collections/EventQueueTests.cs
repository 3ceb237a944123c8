namespace TreeSched.Core.Tests;

public class EventQueueTests
{
    [Fact]
    public void Hands_out_what_a_sorted_set_would()
    {
        Random random = new(1);
        EventQueue queue = new();
        SortedSet<(long Tick, int Entry)> expected = [];
        long now = 0;
        for (int entry = 0; entry < 20_000 || expected.Count > 0; entry++)
        {
            if (entry < 20_000 && (expected.Count == 0 || random.Next(3) > 0))
            {
                long tick = now + 1 + random.NextInt64(1L << random.Next(45));
                queue.Add(tick, entry);
                expected.Add((tick, entry));
                continue;
            }

            now = expected.Min.Tick;
            var due = expected.GetViewBetween((now, 0), (now, int.MaxValue));
            Assert.Equal(now, queue.NextTick);
            Assert.Equal(due, queue.TakeNext().ToArray().Select(taken => (taken.Key, taken.Job)).Order());
            due.Clear();
        }

        Assert.Equal(EventQueue.Never, queue.NextTick);
    }
}
