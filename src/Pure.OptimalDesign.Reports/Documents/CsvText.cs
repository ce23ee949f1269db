using System.Globalization;

namespace Pure.OptimalDesign.Reports.Documents;

/// <summary>Tables as CSV (RFC 4180), with every number in full and shares as fractions.</summary>
internal static class CsvText
{
    /// <summary>The main table; then each other one, after an empty row and its title. All rows have the same length.</summary>
    public static string Render(Document document) => Render([.. document.Whole.OfType<Table>().OrderBy(table => !table.IsMain)]);

    public static string Render(params Table[] tables)
    {
        var rows = new List<Cell[]>();
        foreach (var table in tables)
        {
            if (rows.Count > 0)
                rows.AddRange([
                    [],
                    [table.Title],
                ]);
            rows.AddRange([
                [.. table.Headers.Select(header => new Cell(header))],
                .. table.Rows,
            ]);
        }

        var length = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        return string.Concat(
            rows.Select(row => string.Join(',', row.Select(Field).Concat(Enumerable.Repeat("", length - row.Length))) + "\n")
        );
    }

    private static string Field(Cell cell)
    {
        if (cell.Value is { } value)
            return value.ToString("R", CultureInfo.InvariantCulture);

        // Where the list separator is a semicolon, a spreadsheet starts a new cell at one even inside these quotes.
        var text = string.Join(';', Words.Printable(cell.Text).Split(';').Select(Inert));
        return text.AsSpan().IndexOfAny(",;\"") < 0 ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>A leading apostrophe makes a spreadsheet read as text what would be a formula.</summary>
    private static string Inert(string text) =>
        text.FirstOrDefault(letter => !char.IsWhiteSpace(letter) && letter is not ('"' or '\uFEFF'))
            is '='
                or '+'
                or '-'
                or '@'
                or '＝'
                or '＋'
                or '－'
                or '＠'
            ? "'" + text
            : text;
}
