using System.IO.Compression;
using System.Text;

namespace TreeSched.Scenarios.Tests;

/// <summary>Gives each test a folder, and ways to load text from it and to describe what came out.</summary>
public abstract class FileTest : IDisposable
{
    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Frozen(string name) =>
        Repository.PathOf($"tests/TreeSched.Scenarios.Tests/Version1/{name}");

    /// <summary>The sample in Field that has this number.</summary>
    protected static byte[] FieldFile(string number) =>
        File.ReadAllBytes(
            Directory.GetFiles(Repository.PathOf("tests/TreeSched.Scenarios.Tests/Field"), $"{number}-*").Single()
        );

    protected static byte[] Packed(byte[] bytes, CompressionLevel level = CompressionLevel.Fastest)
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, level))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>"id^parent:length@release(name)" for each job, without the parts that are absent.</summary>
    protected static string Jobs(Workload workload) =>
        string.Join(
            ' ',
            Enumerable
                .Range(0, workload.Count)
                .Select(job =>
                    workload.IdOf(job)
                    + (workload.Graph.Parents[job] < 0 ? "" : $"^{workload.IdOf(workload.Graph.Parents[job])}")
                    + $":{workload.Lengths[job]}"
                    + (workload.Releases[job] == 0 ? "" : $"@{workload.Releases[job]}")
                    + (workload.NameOf(job) is { } name ? $"({name})" : "")
                )
        );

    /// <summary>"id=length" for work and "id~length" for a delay, then "&lt;" and the jobs that it comes after.</summary>
    protected static string Program(Workload workload) =>
        string.Join(
            ' ',
            from job in Enumerable.Range(0, workload.Count)
            let after = string.Join(',', workload.AfterOf(job).ToArray().Select(workload.IdOf))
            select $"{workload.IdOf(job)}{(workload.IsDelay(job) ? '~' : '=')}{workload.Lengths[job]}{(after == "" ? "" : "<")}{after}"
        );

    protected static long[] FifoFinishes(Workload workload) =>
        PolicyDriver.Play(workload, (IPolicy)Plans.Named("fifo"), new()).Finishes(workload);

    protected static long Makespan(Workload workload) => FifoFinishes(workload).Max();

    protected static string Everything(Workload workload) =>
        string.Join(
            '|',
            Jobs(workload),
            workload.Tick,
            string.Join(',', workload.Weights.ToArray()),
            string.Join(',', workload.Actuals.ToArray()),
            string.Join(
                ',',
                workload.Graph.All().Select(conflict => $"{conflict.First}-{conflict.Second}+{conflict.Gap}")
            ),
            string.Join(',', workload.Cost.Steps.ToArray().Select(step => $"{step.From}={step.Value}"))
        );

    protected static void AssertNote(Scenario scenario, string part) =>
        Assert.Contains(scenario.Notes, note => note.Contains(part, StringComparison.Ordinal));

    protected Scenario Load(string text, ImportOptions options = null) => Load(Encoding.UTF8.GetBytes(text), options);

    protected Scenario Load(byte[] bytes, ImportOptions options = null)
    {
        File.WriteAllBytes(Folder.PathOf("in"), bytes);
        return ScenarioFile.Load(Folder.PathOf("in"), options);
    }

    /// <summary>The message of the refusal, without the folder.</summary>
    protected string Refusal(Action action) =>
        Assert
            .Throws<InputException>(action)
            .Message.Replace(Folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    protected string Refusal(string text) => Refusal(() => Load(text));
}
