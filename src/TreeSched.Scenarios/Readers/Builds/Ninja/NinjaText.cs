using System.Buffers;
using System.Text;

namespace TreeSched.Scenarios;

/// <summary>The variables and rules of a Ninja file or of one build statement, over those of what encloses it.</summary>
internal sealed class NinjaScope(NinjaScope? outer)
{
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Each rule's bindings, which are expanded only where the rule is used.</summary>
    public Dictionary<string, Dictionary<string, string>> Rules { get; } = [];

    public string? Variable(ReadOnlySpan<char> name) =>
        Variables.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out string? value)
            ? value
            : outer?.Variable(name);

    public Dictionary<string, string>? Rule(ReadOnlySpan<char> name) =>
        Rules.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Dictionary<string, string>? rule)
            ? rule
            : outer?.Rule(name);
}

/// <summary>Ninja's words: names, and paths and values with their variables and <c>$</c> escapes.</summary>
internal static class NinjaText
{
    private static readonly SearchValues<char> InVariable = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"
    );

    /// <summary>Takes the name at the start, and the spaces around it.</summary>
    public static ReadOnlySpan<char> TakeName(scoped ref ReadOnlySpan<char> rest)
    {
        rest = rest.TrimStart();
        int length = 0;
        while (length < rest.Length && (InVariable.Contains(rest[length]) || rest[length] == '.'))
        {
            length++;
        }

        ReadOnlySpan<char> name = rest[..length];
        rest = rest[length..].TrimStart();
        return name;
    }

    /// <summary>Takes the path at the start, as it is written, and the spaces after it. It is empty at ':', '|' or the end.</summary>
    public static ReadOnlySpan<char> TakePath(scoped ref ReadOnlySpan<char> rest)
    {
        int length = 0;
        while (length < rest.Length && rest[length..].IndexOfAny(" :|$") is >= 0 and int plain)
        {
            length += plain;
            if (rest[length] != '$')
            {
                ReadOnlySpan<char> path = rest[..length];
                rest = rest[length..].TrimStart(' ');
                return path;
            }

            length += 2;
        }

        ReadOnlySpan<char> last = rest;
        rest = [];
        return last;
    }

    /// <summary>Replaces escapes and variables.</summary>
    /// <exception cref="FormatException">A <c>$</c> begins neither, or the result is too long.</exception>
    public static ReadOnlySpan<char> Expand(ReadOnlySpan<char> text, NinjaScope scope)
    {
        if (!text.Contains('$'))
        {
            return text;
        }

        StringBuilder result = new();
        int most = text.Length + TextInput.MaxLineLength;
        while (text.IndexOf('$') is >= 0 and int dollar)
        {
            result.Append(text[..dollar]);
            text = text[(dollar + 1)..];
            int word = text.IndexOfAnyExcept(InVariable) is >= 0 and int end ? end : text.Length;
            (string? value, int length) = text switch
            {
                ['$' or ' ' or ':', ..] => (text[..1].ToString(), 1),
                ['^', ..] => ("\n", 1),
                ['{', ..] when text.IndexOf('}') is > 1 and int close => (scope.Variable(text[1..close]), close + 1),
                _ when word > 0 => (scope.Variable(text[..word]), word),
                _ => throw new FormatException("a '$' begins no variable or escape; write a plain one as $$"),
            };
            text = text[length..];
            if (result.Append(value).Length > most)
            {
                throw new FormatException($"variables add over {TextInput.MaxLineLength:N0} characters; shorten them");
            }
        }

        return result.Append(text).ToString();
    }

    /// <summary>One spelling for a path: with forward slashes, and without the parts "." and "a/..".</summary>
    public static ReadOnlySpan<char> Canonical(ReadOnlySpan<char> path)
    {
        if (
            !path.Contains('\\')
            && !path.EndsWith('/')
            && !path.EndsWith('.')
            && path.IndexOf("./") < 0
            && path.IndexOf("//") < 0
        )
        {
            return path;
        }

        List<string> parts = [];
        foreach (string part in path.ToString().Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == ".." && parts is [.., not ".."])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else if (part != ".")
            {
                parts.Add(part);
            }
        }

        return (path[0] is '/' or '\\' ? "/" : parts.Count == 0 ? "." : "") + string.Join('/', parts);
    }
}
