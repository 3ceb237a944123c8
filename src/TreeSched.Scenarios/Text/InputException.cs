namespace TreeSched.Scenarios;

/// <summary>A file cannot be read or written as asked. The message is one line: "place: cause; fix".</summary>
public sealed class InputException : Exception
{
    internal InputException(string place, string causeAndFix, Exception? inner = null)
        : base($"{Excerpt.Line(place)}: {Excerpt.Line(causeAndFix)}", inner) { }

    /// <summary>Explains why the system would not open, read or write the file.</summary>
    internal static InputException OfFile(string path, Exception failure, bool writing)
    {
        const int NoSpaceOnUnix = 28;
        const int NoSpaceOnWindows = unchecked((int)0x80070070);
        const int LockedOnWindows = unchecked((int)0x80070020);
        int lockedOnUnix = OperatingSystem.IsLinux() ? 11 : 35;
        string causeAndFix = failure switch
        {
            FileNotFoundException or DirectoryNotFoundException when writing =>
                "its folder does not exist or takes no files; create the folder, or choose another",
            FileNotFoundException or DirectoryNotFoundException => "no such file; check the path",
            UnauthorizedAccessException =>
                $"no permission to {(writing ? "write" : "read")} it; change the permissions, or choose another path",
            PathTooLongException or ArgumentException => "this is not a valid path; correct it",
            { HResult: NoSpaceOnUnix or NoSpaceOnWindows } => "the disk is full; free some space, or write elsewhere",
            _ when failure.HResult == LockedOnWindows || failure.HResult == lockedOnUnix =>
                "another sweep or program is running and holds it; wait for that, or choose another path",
            _ =>
                $"cannot {(writing ? "write" : "read")} it ({failure.Message.Split(" : ")[0].TrimEnd('.')}); check the path and the device",
        };
        return new InputException(path.Length == 0 ? "''" : path, causeAndFix, failure);
    }
}
