namespace TreeSched.Scenarios.Tests;

public sealed class PsTests : FileTest
{
    public const string Full = """
        $ ps -ef
        UID          PID    PPID  C STIME TTY          TIME CMD
        root           1       0  0 Oct25 ?        00:00:03 /sbin/init splash
        root           2       0  0 Oct25 ?        00:00:00 [kworker/0:1]
        www           40       1  0 09:10 pts/0    00:01:02 awk -v h=x,id,parent,length,y
        www           41      39  0 09:10 pts/0    00:00:01 sshd: www@pts/0
        """;

    [Fact]
    public void A_process_lasts_its_processor_time()
    {
        Scenario scenario = Load(Full);
        Assert.Equal("1:3000(init) 2:1([kworker/0:1]) 40^1:62000(awk) 41:1000(sshd)", Jobs(scenario.Workload));
        Assert.All(["1 line above", "1 process whose parent is not listed", "1 of 4 lengths"], note =>
            AssertNote(scenario, note)
        );
    }

    [Theory]
    [InlineData("102", 102_000)]
    [InlineData("1:42", 102_000)]
    [InlineData("9443:14", 566_594_000)]
    [InlineData("1:08.04", 68_040)]
    [InlineData("1:08,04", 68_040)]
    [InlineData("01:00:01", 3_601_000)]
    [InlineData("2-03:04:05", 183_845_000)]
    [InlineData("1h02", 3_720_000)]
    [InlineData("2d03", 183_600_000)]
    public void Every_spelling_of_a_time_is_read(string time, long milliseconds) =>
        Assert.Equal($"1:{milliseconds}", Jobs(Load($"PID PPID TIME\n1 0 {time}").Workload));

    [Theory]
    [InlineData("PPID PID STAT TIME COMMAND\n0 1 Ss 0:01 a\n1 7 S 0:02  |   \\_ /bin/b -x")]
    [InlineData("PID\tPPID\tTIME\tCMD\n1\t1\t0:01\ta\n7\t1\t0:02\tb")]
    [InlineData("PID CMD PPID TIME\n1 a 5 6 0 0:01\n7 b 1 0:02")]
    [InlineData("PID STARTED PPID TIME CMD\n1 Fri Oct  4 09:30:00 2024 0 0:01 a\n7 Oct 25 1 0:02 b")]
    [InlineData("PID COMMAND  PPID TIME COMMAND\n  1 a 2         0 0:01 a 3\n  7 b           1 0:02 b")]
    [InlineData("PID PPID LWP TIME CMD\n1 0 1 0:01 a\n7 1 7 0:00 b\nPID PPID LWP TIME CMD\n7 1 8 0:02 worker")]
    [InlineData("PID PPID TIME CMD\n1 0 0:01 a\n7 1 0:02 b\n7 1 0:01 worker\n7 1 0:01 worker")]
    [InlineData("PID PPID TIME CMD\n1 0 0:01 a\n- - 0:01 -\n7 1 0:02 b\n- - 0:02 -")]
    public void Layouts_and_threads_give_the_same_tree(string listing) =>
        Assert.Equal("1:1000(a) 7^1:2000(b)", Jobs(Load(listing).Workload));

    [Theory]
    [InlineData("PID\tPPID\tTIME\tduration\n1\t0\t0:09\t5")]
    [InlineData("PID, PPID, TIME, duration\n1, 0, 0:09, 5")]
    [InlineData("Jobs by PID and TIME\npid,ppid,duration\n1,0,5")]
    public void A_job_table_is_not_taken_for_a_listing(string table) => Assert.Equal("1:5", Jobs(Load(table).Workload));

    [Theory]
    [InlineData("0:09", "7:9000", "as the total")]
    [InlineData("0:01", "7:8000", "adding up")]
    public void Threads_add_up_unless_the_main_thread_may_hold_their_total(string main, string job, string note)
    {
        Scenario scenario = Load($"PID PPID LWP TIME\n7 0 8 0:03\n7 0 7 {main}\n7 0 9 0:04");
        Assert.Equal(job, Jobs(scenario.Workload));
        AssertNote(scenario, note);
    }

    [Fact]
    public void Names_are_not_lost_silently() =>
        AssertNote(Load("PID PPID TIME BEFEHL\n1 0 0:01 init"), "have no names");

    [Fact]
    public void The_format_can_be_named() =>
        Assert.Equal(
            "1:9000",
            Jobs(Load("PID\tPPID\tTIME\tduration\n1\t0\t0:09\t5", new ImportOptions { From = InputFormat.Ps }).Workload)
        );

    [Theory]
    [InlineData("USER PID %CPU TIME COMMAND\nroot 1 0.0 0:03 init", "in:1: the ps listing has no PPID column")]
    [InlineData("PID PPID ELAPSED CMD\n1 0 0:03 init", "in:1: the ps listing has no TIME column")]
    [InlineData("PID PPID TIME\n", "in:1: the listing has no processes")]
    [InlineData("PID PPID TIME\n1 0 1:75", "in:2: TIME '1:75' is not a time")]
    [InlineData("PID PPID TIME\n1 0 0:01\nPID PPID TIME\n1 0 0:02", "in:4: process 1 is already on line 2")]
    [InlineData("PID PPID TIME\n1 0 99999-00:00:00", "in:2: the time is more than 10^12 ticks")]
    public void A_fault_names_its_line(string text, string start) => Assert.StartsWith(start, Refusal(text));
}
