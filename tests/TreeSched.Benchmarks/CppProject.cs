using System.Text;

namespace TreeSched.Benchmarks;

/// <summary>A C++ program of 49 files of unequal size, in four libraries, with a Makefile and a build.ninja.</summary>
internal sealed class CppProject
{
    private const int FilesInLibrary = 12;

    private static readonly string[] Libraries = ["text", "math", "store", "net"];

    public CppProject(string folder)
    {
        Folder = Directory.CreateDirectory(folder).FullName;
        Random random = new(1);
        List<(string Output, string Rule, string Inputs)> steps = [];
        List<string> units = [];
        foreach (string library in Libraries)
        {
            string[] members = [.. Enumerable.Range(1, FilesInLibrary).Select(number => $"{library}{number}")];
            foreach (string unit in members)
            {
                Write($"{unit}.cpp", Source(unit, functions: (int)Math.Exp(2.5 * Math.Pow(random.NextDouble(), 3))));
                steps.Add(($"{unit}.o", "compile", $"{unit}.cpp"));
            }

            steps.Add(($"lib{library}.a", "archive", string.Join(' ', members.Select(unit => $"{unit}.o"))));
            units.AddRange(members);
        }

        string calls = string.Join(" + ", units.Select(unit => $"{unit}_0(count)"));
        Write(
            "main.cpp",
            $"{string.Concat(units.Select(unit => $"long {unit}_0(int);\n"))}int main(int count, char**) {{ return {calls} == 0; }}\n"
        );
        steps.Add(("main.o", "compile", "main.cpp"));
        steps.Add(("app", "link", $"main.o {string.Join(' ', Libraries.Select(library => $"lib{library}.a"))}"));

        Dictionary<string, string> rules = new()
        {
            ["compile"] = "g++ -O2 -c $in -o $out",
            ["archive"] = "ar rcs $out $in",
            ["link"] = "g++ $in -o $out",
        };
        Write(
            "build.ninja",
            string.Concat(rules.Select(rule => $"rule {rule.Key}\n  command = {rule.Value}\n"))
                + string.Concat(steps.Select(step => $"build {step.Output}: {step.Rule} {step.Inputs}\n"))
        );
        Write(
            "Makefile",
            ".DEFAULT_GOAL := app\n"
                + string.Concat(
                    steps.Select(step =>
                        $"{step.Output}: {step.Inputs}\n\t{rules[step.Rule].Replace("$in", "$^").Replace("$out", "$@")}\n"
                    )
                )
        );
    }

    public string Folder { get; }

    /// <summary>Builds from nothing, and gives the seconds. The command ends in make or ninja and its flags.</summary>
    public double Build(params string[] command)
    {
        foreach (
            string file in Directory
                .GetFiles(Folder)
                .Where(file =>
                    Path.GetExtension(file) is "" or ".o" or ".a" or ".ninja_log"
                    && Path.GetFileName(file) != "Makefile"
                )
        )
        {
            File.Delete(file);
        }

        return Bench.Time(() => Bench.Run(command[0], [.. command[1..], "-C", Folder]));
    }

    private static string Source(string unit, int functions)
    {
        StringBuilder source = new("#include <algorithm>\n#include <vector>\n");
        for (int number = 0; number < functions; number++)
        {
            source.Append(
                $$"""
                long {{unit}}_{{number}}(int count) {
                  struct Row { long key, values[{{1 + number}}]; };
                  std::vector<Row> rows;
                  for (long i = 0; i < count; i++) rows.push_back({i * 7919 % 101, {i} });
                  std::sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) { return a.key < b.key; });
                  return rows.back().key;
                }

                """
            );
        }

        return source.ToString();
    }

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(Folder, name), text);
}
