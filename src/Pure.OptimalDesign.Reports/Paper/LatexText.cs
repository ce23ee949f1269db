using System.Text;
using Pure.OptimalDesign.Reports.Documents;

namespace Pure.OptimalDesign.Reports.Paper;

/// <summary>The paper's tables as LaTeX to <c>\input</c>: plain ASCII that needs no package. They hold no user's text.</summary>
internal static class LatexText
{
    public static string Render(IEnumerable<Block> blocks) =>
        string.Join(
            '\n',
            blocks
                .Select(block =>
                    block switch
                    {
                        Heading heading => $"\\subsection*{{{Escape(heading.Text)}}}\n",
                        Paragraph paragraph => $"\\noindent {Escape(paragraph.Text)}\n",
                        Table table => Tabular(table),
                        _ => null,
                    }
                )
                .OfType<string>()
        );

    private static string Tabular(Table table) =>
        $$"""
            \begin{center}
            \scriptsize\setlength{\tabcolsep}{3pt}
            \begin{tabular}{{{string.Concat(table.Headers.Select((_, c) => table.IsNumeric(c) ? 'r' : 'l'))}}}
            \hline
            {{Row(table.Headers.Select(Escape))}}
            \hline
            {{string.Join('\n', table.Rows.Select(row => Row(row.Select(Entry))))}}
            \hline
            \end{tabular}
            \end{center}

            """;

    private static string Row(IEnumerable<string> cells) => $@"{string.Join(" & ", cells)} \\";

    /// <summary>A number is set as mathematics, where its sign is a minus and not a hyphen.</summary>
    private static string Entry(Cell cell) => cell.Value is null ? Escape(cell.Text) : $"${cell.Text}$";

    private static string Escape(string text)
    {
        var latex = new StringBuilder(text).Replace("_", @"\_");
        foreach (var letter in "ABCD")
            latex.Replace($@"ξ*\_{letter}", $@"$\xi^*_{letter}$");
        return latex
            .Replace("ξ₁", @"$\xi_1$")
            .Replace("ξ₂", @"$\xi_2$")
            .Replace("Φ", @"$\Phi$")
            .Replace("ℓ", @"$\ell$")
            .Replace("−", "$-$")
            .Replace("(-", "($-$")
            .ToString();
    }
}
