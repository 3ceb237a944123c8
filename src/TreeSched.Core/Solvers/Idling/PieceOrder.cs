namespace TreeSched.Core;

/// <summary>Runs the pieces of work by a given rank, and lets a job compete again whenever it begins a new piece.</summary>
/// <param name="ends">For each job, the work that it has done at the end of each of its pieces.</param>
/// <param name="ranks">Each piece's rank; smaller goes first.</param>
internal sealed class PieceOrder(Groups<long> ends, long[] ranks) : InterruptingPolicy
{
    public override SchedulerInfo Info { get; } =
        new("piece-order", "Runs pieces in a given order") { Preemptive = true };

    /// <summary>The ends of pieces that are whole jobs.</summary>
    public static Groups<long> WholeJobs(Workload workload) =>
        new([.. Enumerable.Range(0, workload.Count + 1)], workload.Columns.Lengths);

    /// <summary>Whole jobs, by their finishes in another schedule.</summary>
    public static PieceOrder ByFinish(Workload workload, Schedule schedule) =>
        new(WholeJobs(workload), schedule.Finishes(workload));

    /// <summary>The densest first.</summary>
    public static PieceOrder ByDensity(WorkPieces pieces) =>
        new(pieces.Ends, Array.ConvertAll(pieces.Densities, density => -density));

    protected override long PriorityOf(int job) => ranks[PieceOf(job)];

    protected override bool HasFallenBehind(int job) =>
        Machine.WorkOf(job) > 0 && ends[job].BinarySearch(Machine.WorkOf(job)) >= 0 && Machine.SwitchOf(job) == 0;

    protected override void Start(int job)
    {
        base.Start(job);
        if (PieceOf(job) is int piece && piece + 1 < ends.Starts[job + 1])
        {
            Machine.WakeAt(Machine.Now + Machine.SwitchOf(job) + ends.Items[piece] - Machine.WorkOf(job), job);
        }
    }

    private int PieceOf(int job) =>
        ends.Starts[job]
        + (ends[job].BinarySearch(Machine.WorkOf(job)) is var found && found >= 0 ? found + 1 : ~found);
}
