using System.Text.Json;

namespace TreeSched.Scenarios.Tests;

public sealed class StraceTests : FileTest
{
    internal const string Threads = """
        10 500.000 execve("/bin/py", ["py"], 0x1) = 0
        10 500.001 clone3({flags=CLONE_VM|CLONE_THREAD} => {parent_tid=[11]}, 88) = 11
        11 500.001 vfork( <unfinished ...>
        12 500.002 execve("/bin/caf\303\251", ["x) = 7"], 0x1 <unfinished ...>
        11 500.003 <... vfork resumed>) = 12
        12 500.004 <... execve resumed>) = 0
        12 500.005 execve("/bin/absent", [], 0x1) = -1 ENOENT (No such file or directory)
        12 500.006 +++ killed by SIGTERM +++
        11 500.007 execve("/bin/sh", ["sh"], 0x1 <pid changed to 10 ...>
        10 500.008 +++ superseded by execve in pid 11 +++
        10 500.008 <... execve resumed>) = 0
        10 500.010 +++ exited with 0 +++
        """;

    internal const string StandardError = """
        500.000 execve("/bin/sh", ["sh"], 0x1) = 0
        Building main(void)
        500.002 clone(child_stack=NULL, flags=SIGCHLDstrace: Process 11 attached
        , child_tidptr=0x7f) = 11
        [pid    10] 500.003 wait4(-1,  <unfinished ...>
        no line end[pid    11] 500.004 execve("/bin/cc", ["cc"], 0x1) = 0
        [pid    11] 500.006 +++ exited with 0 +++
        500.007 <... wait4 resumed>NULL, 0, NULL) = 11
        500.010 +++ exited with 0 +++
        """;

    internal const string Midnight = """
        10<sh> 23:59:59.995000 execve("/bin/sh", ["sh"], 0x1) = 0
        10<sh> 23:59:59.997000 fork() = 11<sh>
        11<sh> 23:59:59.999000 execve("/bin/cc", ["cc"], 0x1) = 0
        11<cc> 00:00:00.001000 exit_group(0) = ?
        10<sh> 00:00:00.005000 exit_group(0) = ?
        """;

    private const string Relative = """
        10         0.000000 execve("/bin/sh", ["sh"], 0x1) = 0
        10         0.002000 fork() = 11
        11         0.002000 execve("/bin/cc", ["cc"], 0x1) = 0
        11         0.002000 +++ exited with 0 +++
        10         0.004000 +++ exited with 0 +++
        % time     seconds  usecs/call     calls    errors syscall
        """;

    private const string QuietStandardError = """
        500.000 execve("/bin/sh", ["sh"], 0x1) = 0
        500.001 vfork( <unfinished ...>
        [pid    11] 500.002 execve("/bin/cc", ["cc"], 0x1) = 0
        [pid    10] 500.003 <... vfork resumed>) = 11
        [pid    11] 500.006 exit_group(0) = ?
        500.010 exit_group(0) = ?
        """;

    private const string FailedForks = """
        10 500.000 execve("/bin/sh", ["sh"], 0x1) = 0
        10 500.001 clone(flags=SIGCHLD) = -1 EAGAIN (Resource temporarily unavailable)
        10 500.001 clone(flags=SIGCHLD) = ? ERESTARTNOINTR (To be restarted)
        10 500.001 clone(flags=SIGCHLD <unfinished ...>
        11 500.002 execve("/bin/cc", ["cc"], 0x1) = 0 <0.000100>
        11 500.006 +++ exited with 0 +++
        10 500.007 <... clone resumed>) = 11 <0.005000>
        10 500.010 +++ exited with 0 +++
        """;

    // The shell lives 10 ms, and its child from 2 to 6.
    [Theory]
    [InlineData(StandardError)]
    [InlineData(QuietStandardError)]
    [InlineData(Midnight)]
    [InlineData(Relative)]
    [InlineData(FailedForks)]
    public void Every_form_gives_the_same_jobs(string log) =>
        Assert.Equal("10:6(sh) 11^10:4@2(cc)", Jobs(Load(log + "\n").Workload));

    [Fact]
    public void Threads_fold_into_their_process()
    {
        Scenario scenario = Load(Threads);
        Assert.Equal("10:6(sh) 12^10:4@2(café)", Jobs(scenario.Workload));
        AssertNote(scenario, "folded 1 thread");
    }

    [Theory]
    [InlineData("+++ exited with 0 +++")]
    [InlineData("exit_group(0) = ?")]
    public void A_reused_pid_is_a_new_job(string end) =>
        Assert.Equal(
            "10:7(sh) 11^10:1@1(sh) 11#2^10:2@4(cc)",
            Jobs(
                Load(
                    $"""
                    10 500.000 execve("/bin/sh", ["sh"], 0x1) = 0
                    10 500.001 fork() = 11
                    11 500.002 {end}
                    10 500.003 vfork( <unfinished ...>
                    11 500.004 execve("/bin/cc", ["cc"], 0x1) = 0
                    10 500.005 <... vfork resumed>) = 11
                    11 500.006 {end}
                    10 500.010 {end}
                    """
                ).Workload
            )
        );

    [Fact]
    public void A_log_cut_inside_a_pid_invents_no_process()
    {
        Scenario scenario = Load(FailedForks[..(FailedForks.IndexOf("= 11", StringComparison.Ordinal) + 3)]);
        Assert.Equal("10:3(sh) 11^10:4@2(cc)", Jobs(scenario.Workload));
        AssertNote(scenario, "no end for 1 process");
    }

    [Fact]
    public void A_folder_is_read_as_one_log_even_across_midnight()
    {
        Folder.Write("t.9", "00:00:00.001 +++ exited with 0 +++\n");
        Folder.Write(
            "t.10",
            "23:59:59.995 execve(\"/bin/sh\", [], 0) = 0\n23:59:59.997 fork() = 9\n00:00:00.005 +++ exited with 0 +++\n"
        );
        Assert.Equal("10:6(sh) 9^10:4@2(sh)", Jobs(ScenarioFile.Load(Folder.Root).Workload));
    }

    [Theory]
    [InlineData("10 fork() = 11\n11 exit(0) = ?\n", "no times; record again with -ttt")]
    [InlineData("10 19:55:00 fork() = 11\n", "whole seconds, too coarse for lengths; record again with -ttt")]
    [InlineData("10 5.1 execve(\"a\") = 0\n11 5.2 execve(\"b\") = 0\n", "record again with -e trace=process")]
    [InlineData("5.1 fork() = 11\n5.2 exit(0) = ?\n", "record again with -f")]
    public void A_log_that_cannot_give_jobs_names_the_missing_option(string log, string cause) =>
        Assert.Contains(cause, Refusal(log));

    [Fact]
    public void The_shipped_build_has_a_job_for_each_exit()
    {
        Workload together = ScenarioFile.Load(Repository.PathOf("scenarios/build.json")).Workload;
        Workload recorded = ScenarioFile.Load(Repository.PathOf("scenarios/build-as-recorded.json")).Workload;
        int exits = File.ReadLines(Repository.PathOf("scenarios/build.strace"))
            .Count(line => line.Contains("+++ exited", StringComparison.Ordinal));
        Assert.Equal((exits, exits - 1, true), (recorded.Count, recorded.Graph.Count, recorded.HasReleases));
        Assert.Equal(Everything(recorded.ReleasedTogether()), Everything(together));
    }

    [Fact]
    public void Real_logs_give_their_known_trees()
    {
        string folder = Repository.PathOf("../shared/data/strace");
        Assert.SkipUnless(Directory.Exists(folder), "The real logs are not beside this checkout.");
        var trees = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string>>>(
            File.ReadAllText(Path.Combine(folder, "parents.json"))
        );
        foreach ((string file, Dictionary<string, string> parents) in trees)
        {
            if (
                file
                is "small-notime.strace"
                    or "small-t.strace"
                    or "small-execve-only.strace"
                    or "small-nofollow.strace"
            )
            {
                Assert.Contains("record again with -", Refusal(() => ScenarioFile.Load(Path.Combine(folder, file))));
                continue;
            }

            Workload workload = ScenarioFile.Load(Path.Combine(folder, file)).Workload;
            Assert.Equal(
                parents,
                workload
                    .Graph.Parents.ToArray()
                    .Index()
                    .ToDictionary(job => workload.IdOf(job.Index), job => job.Item < 0 ? null : workload.IdOf(job.Item))
            );
        }
    }
}
