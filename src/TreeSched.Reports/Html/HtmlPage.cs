using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TreeSched.Reports;

/// <summary>
/// The shell of a report: one file with its theme, styles, scripts and data. Its policy allows those alone, by hash.
/// </summary>
/// <param name="Title">The page's title, as text.</param>
/// <param name="Body">The content.</param>
internal sealed record HtmlPage(string Title, Markup Body)
{
    /// <summary>The files of Assets that follow page.css and page.js. The scripts share one scope, in this order.</summary>
    public IReadOnlyList<string> Assets { get; init; } = [];

    /// <summary>Writes one JSON value, which scripts know as <c>data</c>.</summary>
    public Action<Utf8JsonWriter> Data { get; init; } = json => json.WriteNullValue();

    public void WriteTo(Stream output)
    {
        (string style, string script) = (Bundle(".css"), Bundle(".js"));
        Markup title = new();
        title.Add($"<title>{Title}</title>");
        Markup links = new();
        Body.Sections.ForEach(section => links.Add($"<a href=\"#{section.Id}\">{section.Title}</a>"));
        output.Write(
            Encoding.UTF8.GetBytes(
                $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '{Hash(
                    style
                )}'; script-src '{Hash(script)}'; base-uri 'none'; form-action 'none'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                {title}<style>{style}</style>
                </head>
                <body>
                <nav><b>TreeSched</b><div>{links}</div><button id="theme" type="button" hidden></button></nav>
                <main>
                {Body}</main>
                <script id="data" type="application/json">
                """
            )
        );

        // The default encoder escapes '<', so no text can end the element.
        using (Utf8JsonWriter json = new(output))
        {
            Data(json);
        }

        output.Write(
            Encoding.UTF8.GetBytes($"</script>\n<script type=\"module\">{script}</script>\n</body>\n</html>\n")
        );
    }

    private static string Hash(string text) =>
        $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}";

    private static string Read(string name)
    {
        using StreamReader reader = new(
            typeof(HtmlPage).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(null, name)
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private string Bundle(string extension) =>
        string.Join(
            '\n',
            Assets
                .Where(name => name.EndsWith(extension, StringComparison.Ordinal))
                .Prepend($"page{extension}")
                .Select(Read)
        );
}
