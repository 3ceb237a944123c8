using System.Text.Json;

namespace TreeSched.Reports;

/// <summary>A row of one Gantt chart.</summary>
/// <param name="Present">When it was ready and unfinished, or a node held packets.</param>
/// <param name="Running">When it ran, sent, or passed as a delay.</param>
internal sealed record Lane(Track Present, Track Running)
{
    /// <param name="stretches">A run's stretches.</param>
    /// <param name="count">The rows.</param>
    /// <param name="rowOf">A job's row, or −1.</param>
    public static Lane[] Of(ChartRows stretches, int count, Func<int, int> rowOf)
    {
        Lane[] lanes = [.. Enumerable.Range(0, count).Select(_ => new Lane(new Track(), new Track()))];
        void Fill(Schedule schedule, Func<Lane, Track> track)
        {
            foreach ((int job, long start, long end) in schedule.Runs)
            {
                if (rowOf(job) is >= 0 and int row)
                {
                    track(lanes[row]).Add(start, end);
                }
            }
        }

        Fill(stretches.Present, lane => lane.Present);
        Fill(stretches.Running, lane => lane.Running);
        return lanes;
    }

    public static Track[] TracksOf(IEnumerable<Lane> lanes) =>
        [.. lanes.SelectMany(lane => new[] { lane.Present, lane.Running })];

    public static void WriteAll(Utf8JsonWriter json, IEnumerable<Lane> lanes)
    {
        json.WriteStartArray("lanes");
        foreach ((Track present, Track running) in lanes)
        {
            json.WriteStartObject();
            json.WriteString("present", string.Join(' ', present.Times));
            json.WriteString("running", string.Join(' ', running.Times));
            json.WriteString("totals", $"{running.Total} {present.Total - running.Total}");
            json.WriteBoolean("joined", present.IsThinned || running.IsThinned);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
