using System.Text;

namespace TreeSched.Benchmarks;

/// <summary>Sets predictions beside the stopwatch for a real build, and loads a large Ninja build. It needs g++, make, ninja and strace.</summary>
internal static class BuildSuite
{
    private const int Rounds = 3;
    private const int LargeBuild = 100_000;

    private static readonly int[] Cores = [1, 2];

    public static Task RunAsync(Bench bench)
    {
        _ = bench.Tool;
        CppProject project = new(bench.Folder.PathOf("project"));
        string ninjaLog = Path.Combine(project.Folder, ".ninja_log");
        string straceLog = bench.Folder.PathOf("make.strace");
        string[] strace = ["strace", "-f", "-ttt", "--seccomp-bpf", "-e", "trace=process", "-o", straceLog];
        (string Log, string Tool, string[] Command)[] recordings =
        [
            (ninjaLog, "ninja", ["ninja", "-j2"]),
            (straceLog, "make", [.. strace, "make", "-j"]),
            (straceLog, "make", [.. strace, "make", "-j2"]),
        ];

        // Each round has one recording and one build of each kind, so that a change in the machine's speed meets all alike.
        project.Build("ninja");
        var predicted = new double[recordings.Length, Cores.Length, Rounds];
        Dictionary<(string Tool, int Cores), List<double>> timed = [];
        for (int round = 0; round < Rounds; round++)
        {
            foreach ((int row, (string log, string tool, string[] command)) in recordings.Index())
            {
                project.Build(command);
                foreach ((int column, int cores) in Cores.Index())
                {
                    ColdRun run = bench.Cold(
                        "run",
                        log,
                        "--dependencies",
                        "--scheduler",
                        "fifo",
                        "--cores",
                        $"{cores}"
                    );
                    predicted[row, column, round] = run["makespan"] / 1000;
                }

                foreach (int cores in Cores.Where(cores => timed.GetValueOrDefault((tool, cores), []).Count == round))
                {
                    timed[(tool, cores)] =
                    [
                        .. timed.GetValueOrDefault((tool, cores), []),
                        project.Build(tool, $"-j{cores}"),
                    ];
                }
            }
        }

        Bench.Header("Recording", "Build", "Stopwatch", "Predicted", "Error", "In each round");
        foreach ((int row, (_, string tool, string[] command)) in recordings.Index())
        {
            foreach ((int column, int cores) in Cores.Index())
            {
                double[] guesses = [.. Enumerable.Range(0, Rounds).Select(round => predicted[row, column, round])];
                (double guess, double truth) = (Bench.Median(guesses), Bench.Median(timed[(tool, cores)]));
                Bench.Row(
                    $"{(tool == "make" ? "strace of" : "Log of")} `{tool} {command[^1]}`",
                    $"`{tool} -j{cores}`",
                    $"{truth:F1} s",
                    $"{guess:F1} s",
                    Error(guess, truth),
                    string.Join(", ", guesses.Zip(timed[(tool, cores)], Error))
                );
            }
        }

        Console.WriteLine();
        LoadLargeBuild(bench);
        return Task.CompletedTask;
    }

    private static string Error(double guess, double truth) => $"{(guess / truth) - 1:+0%;-0%;0%}";

    /// <summary>The files are shaped like CMake's: long paths, flags for each object, and one line that links them all.</summary>
    private static void LoadLargeBuild(Bench bench)
    {
        string folder = Directory.CreateDirectory(bench.Folder.PathOf("large")).FullName;
        StringBuilder manifest = new("rule cxx\n  command = c++ $FLAGS -c $in -o $out\nbuild headers: phony\n");
        StringBuilder log = new("# ninja log v6\n");
        StringBuilder link = new("build app: cxx");
        Random random = new(1);
        for (int step = 1; step < LargeBuild; step++)
        {
            string objects = $"src/part{step / 100}/CMakeFiles/part{step / 100}.dir";
            string output = $"{objects}/unit{step}.cpp.o";
            manifest.Append(
                $"""
                build {output}: cxx /project/src/part{step / 100}/unit{step}.cpp || headers
                  DEP_FILE = {output}.d
                  FLAGS = -O2 -g -DNDEBUG -std=gnu++20 -fPIC -Wall -Wextra
                  INCLUDES = -I/project/include -I/project/src/part{step / 100} -isystem /project/vendor/include
                  OBJECT_DIR = {objects}
                  OBJECT_FILE_DIR = {objects}


                """
            );
            log.Append($"{100 * step}\t{(100 * step) + random.Next(1, 9000)}\t0\t{output}\t{random.NextInt64():x}\n");
            link.Append(' ').Append(output);
        }

        File.WriteAllText(Path.Combine(folder, "build.ninja"), $"{manifest}{link}\n");
        File.WriteAllText(Path.Combine(folder, ".ninja_log"), $"{log}20000000\t20009000\t0\tapp\t1\n");
        ColdRun[] runs =
        [
            .. Enumerable
                .Range(0, Rounds)
                .Select(_ => bench.Cold("run", folder, "--cores", "64", "--scheduler", "fifo")),
        ];
        Bench.Header("Ninja steps", "Files", "Loading", "Whole process, with `fifo`");
        Bench.Row(
            $"{runs[0]["jobs"]:N0}",
            $"{(manifest.Length + link.Length + log.Length) / 1e6:F0} MB",
            $"{Bench.Median(runs.Select(run => run["loadSeconds"])):F1} s",
            $"{Bench.Median(runs.Select(run => run.Seconds)):F1} s"
        );
    }
}
