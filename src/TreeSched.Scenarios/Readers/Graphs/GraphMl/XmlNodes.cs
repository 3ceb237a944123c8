using System.Xml;

namespace TreeSched.Scenarios;

/// <summary>
/// The nodes of an XML text, one at a time and within limits. A DOCTYPE is passed over, so no entity is ever defined
/// and nothing is fetched.
/// </summary>
internal sealed class XmlNodes : IDisposable
{
    /// <summary>The most characters read for one tag, text or comment. Editors embed images as text.</summary>
    public const int MaxNodeLength = 1 << 24;

    private readonly TextInput text;
    private readonly MeteredText metered;
    private readonly XmlReaderSettings settings = new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
    private XmlReader? reader;

    public XmlNodes(TextInput text)
    {
        this.text = text;
        metered = new MeteredText(this);

        // XML forbids white space before the declaration, but pasted text often has some.
        ReadOnlySpan<char> blank = text.Head.AsSpan(0, text.Head.Length - text.Head.AsSpan().TrimStart().Length);
        settings.LineNumberOffset = Math.Max(blank.Count('\n'), blank.Count('\r'));
        text.Read(new char[blank.Length]);
    }

    /// <summary>The current node. Advance it only through <see cref="Read"/>.</summary>
    public XmlReader Current => reader ??= XmlReader.Create(metered, settings);

    public int Line => Math.Max(1, (reader as IXmlLineInfo)?.LineNumber ?? 1);

    /// <summary>The current node's text, or null if it is not text.</summary>
    public string? Text { get; private set; }

    public bool Read()
    {
        try
        {
            metered.Count = 0;
            bool more = Current.Read();
            Text = Current.NodeType
                is XmlNodeType.Text
                    or XmlNodeType.CDATA
                    or XmlNodeType.Whitespace
                    or XmlNodeType.SignificantWhitespace
                ? Current.Value
                : null;
            return Current.Depth < LabelledGraph.MaxDepth || Current.NodeType != XmlNodeType.Element
                ? more
                : throw Error($"the XML is nested more than {LabelledGraph.MaxDepth} deep; flatten it");
        }
        catch (XmlException failure)
        {
            string cause = failure.Message.Split(" Line ")[0].Split(". ")[0].TrimEnd('.');
            string fix =
                cause.Contains("undeclared entity", StringComparison.Ordinal)
                    ? "entities are never expanded, so write the text itself"
                : cause.Contains("end of file", StringComparison.Ordinal) ? "close its tags, or copy the file again"
                : "check the tags and quotes there, and write & as &amp;";
            throw text.Error(failure.LineNumber > 0 ? failure.LineNumber : Line, $"invalid XML: {cause}; {fix}");
        }
    }

    public InputException Error(string causeAndFix) => text.Error(Line, causeAndFix);

    public void Dispose()
    {
        reader?.Dispose();
        metered.Dispose();
    }

    /// <summary>Stops the parser from buffering a node without end.</summary>
    private sealed class MeteredText(XmlNodes owner) : TextReader
    {
        public int Count { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            int read = owner.text.Read(buffer, index, count);
            Count += read;
            return Count <= MaxNodeLength
                ? read
                : throw owner.Error($"a tag or text here has more than {MaxNodeLength:N0} characters; shorten it");
        }
    }
}
