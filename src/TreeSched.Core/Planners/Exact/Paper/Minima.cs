namespace TreeSched.Core;

/// <summary>
/// The prefix and suffix minima of one job's costs, which are listed by rising finish time. They give the job's cheapest
/// entry that keeps clear of a neighbour in constant time. Among equal costs the earliest wins.
/// </summary>
internal sealed class Minima(int capacity)
{
    public const int BytesPerEntry = sizeof(ulong) + (2 * sizeof(int));

    private readonly int[] prefix = new int[capacity];
    private readonly int[] suffix = new int[capacity];
    private int count;

    /// <summary>The costs. Write them, then call <see cref="Prepare"/>.</summary>
    public ulong[] Costs { get; } = new ulong[capacity];

    /// <summary>The cheapest entry of all.</summary>
    public int Best => suffix[0];

    public void Prepare(int entries)
    {
        count = entries;
        ulong[] costs = Costs;
        for (int i = 0, best = 0; i < entries; i++)
        {
            prefix[i] = best = costs[i] < costs[best] ? i : best;
        }

        for (int i = entries - 1, best = i; i >= 0; i--)
        {
            suffix[i] = best = costs[i] <= costs[best] ? i : best;
        }
    }

    public bool IsPrefixMinimum(int entry) => prefix[entry] == entry;

    public bool IsSuffixMinimum(int entry) => suffix[entry] == entry;

    /// <summary>The cheapest entry up to <paramref name="last"/> or from <paramref name="first"/> on, or −1 if there is none.</summary>
    public int BestOutside(int last, int first)
    {
        int before = last >= 0 ? prefix[last] : -1;
        int after = first < count ? suffix[first] : -1;
        return before >= 0 && Costs[before] <= CostOf(after) ? before : after;
    }

    /// <summary>The entry's cost, or the cap for −1.</summary>
    public ulong CostOf(int entry) => entry < 0 ? CappedCost.Cap : Costs[entry];
}
