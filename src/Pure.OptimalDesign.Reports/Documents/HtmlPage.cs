using System.Text;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Reports.Documents.Markup;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>A document as one self-contained page, with no script and nothing to load.</summary>
internal static class HtmlPage
{
    private const string Style = """
        body { max-width: 54rem; margin: 0 auto; padding: 1rem; }
        body { font: 16px/1.5 system-ui, sans-serif; color: #111; background: #fff; }
        h1, h2, p, figcaption { overflow-wrap: anywhere; }
        h1 { font-size: 1.5rem; line-height: 1.25; }
        h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #bbb; break-after: avoid; }
        .divide { font-size: 1.4rem; margin-top: 3rem; border-bottom: 3px solid #444; }
        details { margin-top: 2rem; }
        summary { cursor: pointer; color: #444; }
        .answer, .warning { padding: .6rem .9rem; break-inside: avoid; }
        .answer { font-size: 1.1rem; border-left: 5px solid #0072b2; background: #eef5fa; }
        .warning { border: 1px dashed #d55e00; background: #fff6ee; }
        .table { overflow-x: auto; margin: 1rem 0; }
        table { border-collapse: collapse; font-size: .92rem; }
        th, td { padding: .25rem .6rem; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd; }
        th { vertical-align: bottom; border-bottom: 2px solid #444; }
        tr, figure { break-inside: avoid; }
        .long { overflow-wrap: anywhere; min-width: 9rem; max-width: 9rem; }
        .prose { min-width: 8rem; }
        .number { text-align: right; font-variant-numeric: tabular-nums; }
        td.number { white-space: nowrap; }
        td.number::after { content: ""; display: inline-block; width: var(--pad, 0); }
        .save { font-size: .8rem; color: #555; }
        figure { margin: 1.5rem 0; }
        svg { display: block; width: 100%; max-width: 40rem; height: auto; }
        figcaption, footer { font-size: .9rem; color: #444; }
        pre { font-size: .78rem; line-height: 1.35; white-space: pre-wrap; overflow-wrap: anywhere; columns: 22rem; }
        footer { margin-top: 2rem; padding-top: .5rem; border-top: 1px solid #bbb; }
        @media (max-width: 30rem) { table { font-size: .82rem; } th, td { padding: .2rem .35rem; } .answer { font-size: 1rem; } }
        @page { size: A4; margin: 16mm 18mm; }
        @media print {
          body { max-width: none; padding: 0; font-size: 10.5pt; }
          .save, details:not([open]) { display: none; }
          h2 { margin-top: 1.2rem; }
          figure, .table { margin: .6rem 0; }
          .divide { break-before: page; margin-top: 0; }
          .table { overflow: visible; }
          table { font-size: 9pt; }
          th, td { padding: 2pt 4pt; }
          .prose, .long { min-width: 5rem; }
          svg { max-width: 11cm; }
        }
        """;

    public static string Render(Document document) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(document.Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <main>
            <h1>{Escape(document.Title)}</h1>
            {Elements(document.Whole)}
            {(document.Study is null ? "" : Listing(document.Study))}</main>
            <footer>Made by Pure.OptimalDesign {Escape(Product.Version)}.</footer>
            </body>
            </html>

            """.ReplaceLineEndings("\n");

    private static string Listing(Study study) =>
        "<details><summary>The study, as a JSON file that the command accepts</summary>\n"
        + $"<pre>{string.Join('\n', StudyFile.ToJson(study).TrimEnd().Split('\n').Select(Escape))}</pre>\n</details>\n";

    /// <summary>Some blocks, for a place within a page.</summary>
    public static string Elements(IEnumerable<Block> blocks) => string.Concat(blocks.Select(block => Element(block)));

    private static string Element(Block block) =>
        block switch
        {
            Heading heading => $"<h2>{Escape(heading.Text)}</h2>\n",
            Paragraph { Tone: Tone.Answer } answer => $"<p class=\"answer\">{Escape(answer.Text)}</p>\n",
            Paragraph { Tone: Tone.Warning } warning => $"<p class=\"warning\"><b>Warning:</b> {Escape(warning.Text)}</p>\n",
            Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>\n",
            Divide => "<h2 class=\"divide\">For the statistician</h2>\n",
            Table table => Element(table),
            KeyFigures key => $"<dl class=\"key\">{string.Concat(key.All.Select(Element))}</dl>\n",
            Figure figure => $"<figure>\n{figure.Svg}\n<figcaption>{Escape(figure.Caption)}</figcaption>\n</figure>\n",
            _ => Elements(((OnPage)block).Draw()),
        };

    private static string Element(KeyFigure key) => $"<div><dt>{Escape(key.Meaning)}</dt><dd>{Escape(key.Value)}</dd></div>";

    private static string Element(Table table)
    {
        string[] align =
        [
            .. table.Headers.Select(
                (_, c) =>
                    table.IsNumeric(c) ? " class=\"number\""
                    : table.Rows.Any(row => row[c].Text.Split(' ').Any(word => word.Length > 24)) ? " class=\"long\""
                    : table.Rows.Any(row => row[c].Text.Length > 30) ? " class=\"prose\""
                    : ""
            ),
        ];
        var html = new StringBuilder($"<div class=\"table\"><table aria-label=\"{Escape(table.Title)}\">\n<thead><tr>")
            .AppendJoin("", table.Headers.Select((header, c) => $"<th scope=\"col\"{align[c]}>{Escape(header)}</th>"))
            .Append("</tr></thead>\n<tbody>\n");
        int[][] padding = [.. table.Headers.Select((_, c) => table.Padding(c))];
        foreach (var (r, row) in table.Rows.Index())
        {
            // A decimal point is half as wide as a digit.
            double Blanks(int c) => padding[c][r] - (row[c].Text.Contains('.', StringComparison.Ordinal) ? 0 : 0.5);
            string Shift(int c) => Blanks(c) > 0 ? $" style=\"--pad:{Words.Number(Blanks(c))}ch\"" : "";
            var cells = row.Select((cell, c) => $"<td{align[c]}{Shift(c)}>{(cell.IsMissing ? "–" : Escape(cell.Text))}</td>");
            html.Append("<tr>").AppendJoin("", cells).Append("</tr>\n");
        }

        var file = string.Concat(
            table.Title.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-')
        );
        var csv = Convert.ToBase64String(Encoding.UTF8.GetBytes("\uFEFF" + CsvText.Render(table)));
        return $"{html}</tbody></table>\n<a class=\"save\" download=\"{file}.csv\" "
            + $"href=\"data:text/csv;base64,{csv}\">Save as CSV</a></div>\n";
    }
}
