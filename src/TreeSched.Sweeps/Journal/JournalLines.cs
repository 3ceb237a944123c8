using System.Text.Json.Serialization;

namespace TreeSched.Sweeps;

/// <summary>A journal's first line.</summary>
/// <param name="TreeschedJournal">The version of the format.</param>
/// <param name="Sweep">The sweep's <see cref="Fingerprint"/>.</param>
internal sealed record JournalHeader(int TreeschedJournal, string Sweep);

/// <summary>Any other line: a finished cell.</summary>
internal sealed record JournalEntry(int Cell, CellResult Result);

/// <summary>The JSON form of a journal's lines. The names of the properties that they reach are part of the format.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    IgnoreReadOnlyProperties = true,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(JournalHeader))]
[JsonSerializable(typeof(JournalEntry))]
internal sealed partial class JournalLines : JsonSerializerContext;
