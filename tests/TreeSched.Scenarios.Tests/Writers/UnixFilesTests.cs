using System.Diagnostics;

namespace TreeSched.Scenarios.Tests;

public class UnixFilesTests
{
    [Fact]
    public void A_folder_is_synced_if_it_is_there()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows syncs no folders.");
        using ScratchFolder folder = new();
        Assert.True(UnixFiles.SyncFolderOf(folder.PathOf("out.csv")));
        Assert.False(UnixFiles.SyncFolderOf(folder.PathOf("absent/out.csv")));
    }

    [Fact]
    public void A_replaced_file_keeps_its_owner()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess,
            "Only root may give a file away."
        );
        using ScratchFolder folder = new();
        string path = folder.PathOf("out.csv");
        File.WriteAllText(path, "old");
        Assert.SkipUnless(
            Run("chown", "-v", "1234:5678", path).StartsWith("changed", StringComparison.Ordinal),
            "This system has no such user."
        );
        OutputFile.Write(path, stream => stream.Write("newer"u8));
        Assert.Equal("1234:5678 5", Run("stat", "-c", "%u:%g %s", path));
    }

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
        return process.StandardOutput.ReadToEnd().Trim();
    }
}
