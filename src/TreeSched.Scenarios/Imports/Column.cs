namespace TreeSched.Scenarios;

/// <summary>A column that a kind of table may have.</summary>
/// <param name="Index">Its place in the list of that kind's columns.</param>
/// <param name="Name">The header that we write.</param>
/// <param name="Required">Whether the header must have it.</param>
/// <param name="OtherNames">Other headers that mean the same, in lower case and without spaces or underscores.</param>
internal sealed record Column(int Index, string Name, bool Required = false, params string[] OtherNames);
