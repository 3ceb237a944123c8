namespace TreeSched.Reports;

/// <summary>
/// The colour and the mark of each scheduler on a page. Those that are compared by default have their own, which is the same on every
/// page; any other takes one that is left.
/// </summary>
internal sealed class Palette
{
    // As many as page.css has.
    private const int Colours = 12;

    private static readonly Dictionary<string, int> Own = new()
    {
        ["fifo"] = 0,
        ["sjf"] = 1,
        ["srpt"] = 2,
        ["round-robin"] = 3,
        ["least-work"] = 4,
        ["critical-path"] = 5,
        ["work-stealing"] = 6,
        ["fair"] = 7,
        ["auto"] = 8,
        ["preemptive"] = 9,
        ["least-latency"] = 4,
        ["oldest-first"] = 5,
        ["nearest-first"] = 6,
        ["backpressure"] = 7,
    };

    // Lines differ in their marks as well as their colours.
    private static readonly string[] Marks =
    [
        "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
        "m-3.5-3.5h7v7h-7z",
        "m0-5l5 9h-10z",
        "m0-5l5 5l-5 5l-5-5z",
        "m0 5l5-9h-10z",
    ];

    private readonly Dictionary<string, int> slots = [];

    public Palette(IEnumerable<string> schedulers)
    {
        foreach (
            string name in schedulers.Distinct().Order(StringComparer.Ordinal).OrderBy(name => !Own.ContainsKey(name))
        )
        {
            IEnumerable<int> free = Enumerable
                .Range(0, Colours)
                .Reverse()
                .Concat(Enumerable.Range(Colours, slots.Count + 1));
            slots[name] = (Own.TryGetValue(name, out int own) ? free.Prepend(own) : free).First(slot =>
                !slots.ContainsValue(slot)
            );
        }
    }

    /// <summary>The class that sets the colour.</summary>
    public string ColourOf(string scheduler) => $"line{slots[scheduler] % Colours}";

    public string MarkOf(string scheduler) => Marks[slots[scheduler] % Marks.Length];
}
