namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>A column to adjust for.</summary>
/// <param name="Column">Its position.</param>
/// <param name="Name">Its name.</param>
/// <param name="Place">Its file and column, for a message.</param>
/// <param name="IsFactor">Whether it holds levels, and not measurements.</param>
internal sealed record CovariateColumn(int Column, string Name, string Place, bool IsFactor)
{
    /// <summary>More different whole numbers than this are measurements; fewer may be the codes of levels.</summary>
    private const int MostCodes = 10;

    /// <summary>Whether the user has said that its numbers are the codes of levels.</summary>
    public bool IsCoded { get; init; }

    /// <summary>
    /// Decides on each column's kind. Text makes a factor, unless it stands among measurements: there it is a slip, such as
    /// "&lt;5", which must be refused and must not turn every number into a level.
    /// </summary>
    public static CovariateColumn[] Survey(Header header, Basis basis, RowFilter filter, int[] columns, int[] categorical)
    {
        var contents = Array.ConvertAll(columns, _ => new Content());
        var table = new Table(header, filter, DataFile.MostRows);
        while (table.Next())
        {
            if (Array.TrueForAll(basis.Values, column => Table.IsMissing(table.Text(column))))
                continue;
            for (var j = 0; j < columns.Length; j++)
                contents[j].See(table, columns[j]);
        }

        return
        [
            .. columns.Select(
                (column, j) =>
                    new CovariateColumn(
                        column,
                        header.Label(column),
                        $"{header.Place}, {header.Position(column)}",
                        contents[j].IsFactor || categorical.Contains(column)
                    )
                    {
                        IsCoded = categorical.Contains(column),
                    }
            ),
        ];
    }

    /// <summary>What programs write for a missing value would otherwise be a level.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        Table.IsMissing(text) || Vocabulary.IsAmong(text, ["nan", "null", "<na>"]);

    private sealed class Content
    {
        private readonly System.Collections.Generic.HashSet<double> codes = [];
        private int numbers;
        private int texts;
        private bool hasMeasurements;

        public bool IsFactor => texts > 0 && (!hasMeasurements || texts > numbers);

        public void See(Table table, int column)
        {
            var number = table.Peek(column);
            if (double.IsNaN(number))
            {
                texts += IsMissing(table.Text(column)) ? 0 : 1;
                return;
            }

            numbers++;
            if (!hasMeasurements)
                codes.Add(number);
            hasMeasurements |= !double.IsInteger(number) || codes.Count > MostCodes;
        }
    }
}
