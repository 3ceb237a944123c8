namespace TreeSched.Core;

/// <summary>The program of an <see cref="IOutsidePolicy"/> broke the protocol or a rule. The message names the tick.</summary>
internal sealed class ProgramException(string message) : Exception(message);
