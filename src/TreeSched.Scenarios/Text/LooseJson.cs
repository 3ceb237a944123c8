using System.Globalization;
using System.Text;
using System.Text.Json;

namespace TreeSched.Scenarios;

/// <summary>Reads the values of another tool's JSON, most of whose keys are passed over.</summary>
/// <param name="text">The file.</param>
/// <param name="fix">What to do about a value of the wrong kind.</param>
/// <param name="manyDocuments">Whether one document may follow another.</param>
internal ref struct LooseJson(TextInput text, string fix, bool manyDocuments)
{
    private JsonTokens tokens = new(text, manyDocuments);

    public JsonTokenType Token => tokens.Reader.TokenType;

    /// <summary>Gives spanId, spanID and span_id all as "spanid". A key too long to be one of ours is empty.</summary>
    public static string Fold(ReadOnlySpan<byte> key)
    {
        Span<char> folded = stackalloc char[32];
        int length = 0;
        foreach (byte letter in key.Length <= folded.Length ? key : [])
        {
            folded[length] = char.ToLowerInvariant((char)letter);
            length += letter == '_' ? 0 : 1;
        }

        return new string(folded[..length]);
    }

    /// <summary>The keys in the start of a file, folded, for as long as it is objects and lists. The outermost have depth 1.</summary>
    public static List<(string Name, int Depth)> KeysIn(string head)
    {
        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(head),
            isFinalBlock: false,
            new JsonReaderState(JsonTokens.Options(manyDocuments: true))
        );
        List<(string, int)> keys = [];
        try
        {
            while (
                reader.Read()
                && (
                    reader.CurrentDepth > 0
                    || reader.TokenType is >= JsonTokenType.StartObject and <= JsonTokenType.EndArray
                )
            )
            {
                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    keys.Add((Fold(reader.ValueSpan), reader.CurrentDepth));
                }
            }
        }
        catch (JsonException)
        {
            // Whichever reader takes the file reports the fault, with its place.
        }

        return keys;
    }

    public bool Read() => tokens.Read();

    /// <summary>Moves to the value of the object's next key and gives that key folded, or null at the object's end.</summary>
    public string? NextKey()
    {
        if (!Read() || Token == JsonTokenType.EndObject)
        {
            return null;
        }

        string key = Fold(
            tokens.Reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(Text("a key")) : tokens.Reader.ValueSpan
        );
        Read();
        return key;
    }

    /// <summary>Called at a list or null, and then at the end of each item: moves to the next item, an object.</summary>
    public bool NextItem(string list, bool first)
    {
        if (first && Token == JsonTokenType.Null)
        {
            return false;
        }

        bool isList = !first || Token == JsonTokenType.StartArray;
        return isList && Read() && Token is JsonTokenType.StartObject or JsonTokenType.EndArray
            ? Token == JsonTokenType.StartObject
            : throw Error($"'{list}' is not a list of objects; {fix}");
    }

    /// <summary>Moves to the last token of the current value.</summary>
    public void Skip()
    {
        int depth = tokens.Reader.CurrentDepth;
        bool inside = Token is JsonTokenType.StartObject or JsonTokenType.StartArray;
        while (inside)
        {
            inside = Read() && tokens.Reader.CurrentDepth > depth;
        }
    }

    /// <summary>A string, the digits of a number, or nothing for null.</summary>
    public string Text(string field)
    {
        try
        {
            return Token == JsonTokenType.Number
                ? Encoding.UTF8.GetString(tokens.Reader.ValueSpan)
                : tokens.Reader.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw Error($"{field} is neither valid text nor a number; {fix}");
        }
    }

    /// <summary>A string that nothing hangs on, and so is taken as it is written if its escapes are broken.</summary>
    public string Label()
    {
        try
        {
            return tokens.Reader.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(tokens.Reader.ValueSpan);
        }
    }

    /// <summary>Passes over any value, and gives it as written if it is a short text or a number.</summary>
    public string Scalar()
    {
        Skip();
        return Token is JsonTokenType.String or JsonTokenType.Number && tokens.Reader.ValueSpan.Length <= 32
            ? Encoding.UTF8.GetString(tokens.Reader.ValueSpan)
            : "";
    }

    /// <summary>Whether the value is a number below zero, or one that has wrapped round to nearly 2^64 as Jaeger writes those.</summary>
    public bool IsNegative() =>
        Token is JsonTokenType.String or JsonTokenType.Number
        && decimal.TryParse(Scalar(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        && number is < 0 or (> long.MaxValue and <= ulong.MaxValue);

    /// <summary>A number, with or without quotes, of units that each last this many nanoseconds.</summary>
    public long? Nanoseconds(string field, long unit)
    {
        if (Token == JsonTokenType.Null)
        {
            return null;
        }

        string given = Text(field);
        return
            decimal.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal count)
            && count >= 0
            && count < Limits.MaxScheduleTime / unit
            ? (long)(count * unit)
            : throw Error(
                $"{field} {Excerpt.Quote(given)} is negative, too large or not a number; give it in {(unit == 1 ? "nano" : unit == 1000 ? "micro" : "")}seconds"
            );
    }

    public InputException Error(string causeAndFix) => text.Error(tokens.Line, causeAndFix);
}
