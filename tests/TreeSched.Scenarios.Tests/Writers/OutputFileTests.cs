using System.IO.Pipes;

namespace TreeSched.Scenarios.Tests;

public sealed class OutputFileTests : FileTest
{
    [Fact]
    public void An_existing_file_survives_a_failure_and_an_interruption()
    {
        string path = Folder.Write("out", "old");
        using var stop = new CancellationTokenSource();
        Assert.Throws<FormatException>(() =>
            OutputFile.Write(path, stream => WriteThen(stream, () => throw new FormatException()))
        );
        Assert.Throws<OperationCanceledException>(() =>
            OutputFile.Write(path, stream => WriteThen(stream, stop.Cancel), stop.Token)
        );
        OutputFile.CheckWritable(path);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(Folder.Root));
    }

    [Theory]
    [InlineData("absent/out", "folder does not exist")]
    [InlineData(".", "this is a folder")]
    public void A_bad_path_is_refused_before_and_when_writing(string name, string cause)
    {
        Assert.Contains(cause, Refusal(() => OutputFile.CheckWritable(Folder.PathOf(name))));
        Assert.Contains(cause, Refusal(() => OutputFile.Write(Folder.PathOf(name), WriteNew)));
    }

    [Fact]
    public void A_full_disk_is_named()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs /dev/full.");
        Assert.Contains("the disk is full", Refusal(() => OutputFile.Write("/dev/full", WriteNew)));
    }

    [Fact]
    public void A_link_stays_a_link_and_its_file_stays_private()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs Unix links and modes.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string file = Folder.Write("file", "old");
        File.SetUnixFileMode(file, Private);
        File.CreateSymbolicLink(Folder.PathOf("link"), "file");
        OutputFile.Write(Folder.PathOf("link"), WriteNew);
        Assert.Equal(
            ("new", Private, "file"),
            (File.ReadAllText(file), File.GetUnixFileMode(file), new FileInfo(Folder.PathOf("link")).LinkTarget)
        );
    }

    [Fact]
    public void A_pipe_is_written_and_read_directly()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs /dev/fd.");
        using var pipe = new AnonymousPipeServerStream(PipeDirection.In);
        Workload workload = ScenarioFile.Load(Frozen("scenario.json")).Workload;
        ScenarioFile.Save(workload, $"/dev/fd/{pipe.ClientSafePipeHandle.DangerousGetHandle()}");
        pipe.DisposeLocalCopyOfClientHandle();
        Assert.Equal(
            Everything(workload),
            Everything(ScenarioFile.Load($"/dev/fd/{pipe.SafePipeHandle.DangerousGetHandle()}").Workload)
        );
    }

    private static void WriteNew(Stream stream) => stream.Write("new"u8);

    private static void WriteThen(Stream stream, Action next)
    {
        WriteNew(stream);
        next();
    }
}
