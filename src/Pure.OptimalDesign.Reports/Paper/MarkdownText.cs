using Pure.OptimalDesign.Reports.Documents;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>
/// The paper's tables as Markdown. They hold no user's text, so only the marks in the paper's symbols are escaped.
/// </summary>
internal static class MarkdownText
{
    public static string Render(Document document) => $"# {Escape(document.Title)}\n\n{Render(document.Blocks)}";

    public static string Render(IEnumerable<Block> blocks) =>
        string.Join(
            '\n',
            blocks
                .Select(block =>
                    block switch
                    {
                        Heading heading => $"## {Escape(heading.Text)}\n",
                        Paragraph paragraph => $"{Escape(paragraph.Text)}\n",
                        Table table => Rows(table),
                        _ => null,
                    }
                )
                .OfType<string>()
        );

    private static string Rows(Table table) =>
        Row(table.Headers.Select(Escape))
        + Row(table.Headers.Select((_, c) => table.IsNumeric(c) ? "---:" : "---"))
        + string.Concat(table.Rows.Select(row => Row(row.Select(cell => Escape(cell.Text)))));

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    private static string Escape(string text) =>
        text.Replace("*_", @"*\_", StringComparison.Ordinal).Replace("*", @"\*", StringComparison.Ordinal);
}
