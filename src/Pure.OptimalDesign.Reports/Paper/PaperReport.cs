using System.Text.Json.Nodes;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>The paper's regenerated designs, tables and figure, beside the printed ones.</summary>
internal static class PaperReport
{
    private const string Title = "The paper's results, regenerated";

    /// <summary>The names of <see cref="Files"/>, which can so be checked before the long work.</summary>
    public static string[] FileNames =>
        [
            "paper-results.md",
            .. Enumerable
                .Range(1, 8)
                .Select(number => $"table-{number}")
                .Prepend("designs")
                .SelectMany(IEnumerable<string> (name) => [$"{name}.md", $"{name}.csv", $"{name}.tex"]),
            "figure-1.svg",
        ];

    /// <summary>The designs and Tables 1 to 8 as Markdown, CSV and LaTeX; Figure 1; and a page with all but the figure.</summary>
    public static IReadOnlyList<(string Name, string Content)> Files(PaperResults results)
    {
        var tables = ErrorTable.All(results);
        return
        [
            ("paper-results.md", Markdown(results)),
            .. Formats("designs", DesignTables.Blocks(results), DesignTables.Points(results)),
            .. tables.SelectMany(table =>
                Formats($"table-{table.Number}", [.. table.Blocks, .. Findings.Key(results)], table.Tidy)
            ),
            ("figure-1.svg", PaperFigure.Of(results).Svg),
        ];
    }

    /// <summary>For a terminal, which is spared the long tables of the appendix.</summary>
    public static string Text(PaperResults results) =>
        PlainText.Render(new(Title, null, Blocks(results, ErrorTable.Short(results))));

    public static string Html(PaperResults results) =>
        HtmlPage.Render(new(Title, null, Blocks(results, ErrorTable.All(results))));

    public static string Markdown(PaperResults results) =>
        MarkdownText.Render(new Document(Title, null, Blocks(results, ErrorTable.All(results))));

    public static JsonObject Json(PaperResults results) => PaperJson.Of(results);

    private static Block[] Blocks(PaperResults results, ErrorTable[] tables) =>
        [
            Findings.Introduction(results),
            .. DesignTables.Blocks(results),
            new OnPage(() => [PaperFigure.Of(results)]),
            .. Findings.Agreement(results),
            .. tables.SelectMany(table => table.Blocks),
            .. Findings.Errata,
        ];

    private static (string Name, string Content)[] Formats(string name, Block[] blocks, Table data) =>
        [
            ($"{name}.md", MarkdownText.Render(blocks)),
            ($"{name}.csv", CsvText.Render(data)),
            ($"{name}.tex", LatexText.Render(blocks)),
        ];
}
