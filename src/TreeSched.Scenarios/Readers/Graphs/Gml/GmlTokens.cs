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
                ReadQuoted();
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

    /// <summary>
    /// GML has no escapes, but some writers put a backslash before a quote. It is taken so unless the string could end
    /// there, as a path such as "C:\work\" does, and no quote inside it is open.
    /// </summary>
    private void ReadQuoted()
    {
        bool isInnerOpen = false;
        while (true)
        {
            int next = Take();
            if (next == '"')
            {
                bool mayEnd = text.Peek() is < 0 or ']' || IsBlank(text.Peek());
                if (value.Length == 0 || value[^1] != '\\' || (mayEnd && !isInnerOpen))
                {
                    return;
                }

                (value.Length, isInnerOpen) = (value.Length - 1, !isInnerOpen);
            }

            Keep(next >= 0 ? next : throw text.Error(Line, "the string that begins here never ends; close its quote"));
        }
    }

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
