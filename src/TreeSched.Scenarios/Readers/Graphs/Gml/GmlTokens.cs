using System.Net;
using System.Text;

namespace TreeSched.Scenarios;

internal enum GmlToken
{
    End,
    Open,
    Close,
    Word,
    Quoted,
}

/// <summary>Splits GML into brackets, bare words and quoted strings, passing over <c>#</c> comments.</summary>
internal sealed class GmlTokens(TextInput text)
{
    private readonly StringBuilder value = new();
    private int line = 1;

    /// <summary>The line on which the last token began.</summary>
    public int Line { get; private set; }

    /// <summary>The last word, or the last string with references such as <c>&amp;amp;</c> decoded.</summary>
    public string Value { get; private set; } = "";

    public GmlToken Next()
    {
        int first = SkipBlanks();
        Line = line;
        value.Clear();
        switch (first)
        {
            case < 0:
                return GmlToken.End;
            case '[' or ']':
                Value = first == '[' ? "[" : "]";
                return first == '[' ? GmlToken.Open : GmlToken.Close;
            case '"':
                for (int next = Take(); next != '"'; next = Take())
                {
                    Keep(
                        next >= 0
                            ? next
                            : throw text.Error(Line, "the string that begins here never ends; close its quote")
                    );
                }

                Value = WebUtility.HtmlDecode(value.ToString());
                return GmlToken.Quoted;
            default:
                Keep(first);
                while (text.Peek() is >= 0 and not ('[' or ']' or '"' or '#') and int next && !IsBlank(next))
                {
                    Keep(Take());
                }

                Value = value.ToString();
                return GmlToken.Word;
        }
    }

    // DOS editors end a file with Ctrl+Z.
    private static bool IsBlank(int character) => char.IsWhiteSpace((char)character) || character == 0x1A;

    private int SkipBlanks()
    {
        bool inComment = false;
        int next;
        while ((next = Take()) >= 0 && (inComment || next == '#' || IsBlank(next)))
        {
            inComment = next == '#' || (inComment && next != '\n');
        }

        return next;
    }

    /// <summary>Reads a character, with every kind of line end as LF.</summary>
    private int Take()
    {
        int next = text.Read();
        if (next == '\r' && text.Peek() == '\n')
        {
            text.Read();
        }

        if (next is not ('\r' or '\n'))
        {
            return next;
        }

        line++;
        return '\n';
    }

    private void Keep(int character)
    {
        if (value.Append((char)character).Length > TextInput.MaxLineLength)
        {
            throw text.Error(
                Line,
                $"a value here has more than {TextInput.MaxLineLength:N0} characters; shorten it, or close its quote"
            );
        }
    }
}
