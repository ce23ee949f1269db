using System.Text;
using static Pure.OptimalDesign.Reports.Documents.Markup;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>A document as one self-contained page, with no script and nothing to load.</summary>
internal static class HtmlPage
{
    public static string Render(Document document, RunOptions options) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <title>{Escape(document.Title)}</title>
        </head>
        <body>
        <h1>{Escape(document.Title)}</h1>
        {Elements(document.Blocks, options)}
        </body>
        </html>

        """;

    private static string Elements(IEnumerable<Block> blocks, RunOptions options) => string.Concat(blocks.Select(block => block switch
    {
        Heading heading => $"<h2>{Escape(heading.Text)}</h2>\n",
        Paragraph { Tone: Tone.Answer } answer => $"<p class=\"answer\">{Escape(answer.Text)}</p>\n",
        Paragraph { Tone: Tone.Warning } warning => $"<p class=\"warning\"><b>Warning:</b> {Escape(warning.Text)}</p>\n",
        Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>\n",
        Table table => Element(table),
        Figure figure => $"<figure>\n{figure.Svg}\n<figcaption>{Escape(figure.Caption)}</figcaption>\n</figure>\n",
        _ => Elements(((OnPage)block).Compute(options), options),
    }));

    private static string Element(Table table)
    {
        string[] align = [.. table.Headers.Select((_, c) => table.IsNumeric(c) ? " class=\"number\"" : "")];
        var html = new StringBuilder($"<div class=\"table\"><table aria-label=\"{Escape(table.Title)}\">\n<thead><tr>")
            .AppendJoin("", table.Headers.Select((header, c) => $"<th scope=\"col\"{align[c]}>{Escape(header)}</th>"))
            .Append("</tr></thead>\n<tbody>\n");
        foreach (var row in table.Rows)
        {
            var cells = row.Select((cell, c) => $"<td{align[c]}>{(cell.IsMissing ? "–" : Escape(cell.Text))}</td>");
            html.Append("<tr>").AppendJoin("", cells).Append("</tr>\n");
        }

        return html.Append("</tbody></table></div>\n").ToString();
    }
}
