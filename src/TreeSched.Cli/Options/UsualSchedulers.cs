namespace TreeSched.Cli;

/// <summary>The schedulers that a command runs unless others are named.</summary>
/// <param name="OfJobs">For jobs that stand alone.</param>
/// <param name="OfPrograms">For a workload with groups, dependencies or delays.</param>
internal sealed record UsualSchedulers(string OfJobs, string OfPrograms)
{
    public string Help => $"{OfJobs}; with groups or dependencies {OfPrograms}";

    public string For(bool hasPrograms) => hasPrograms ? OfPrograms : OfJobs;
}
