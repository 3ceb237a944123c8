namespace TreeSched.Cli;

/// <summary>Where a setting comes from. Each layer overrides those before it.</summary>
internal enum SettingLayer
{
    Shipped,

    /// <summary>The appsettings.json there, which somebody else may have written, perhaps for another program.</summary>
    WorkingDirectory,

    /// <summary>OpenTelemetry's variables, which other programs share.</summary>
    StandardVariables,
    OwnVariables,
    Flags,
}
