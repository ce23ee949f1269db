namespace Pure.OptimalDesign.Files.Data;

/// <summary>The rows below a header, read as numbers. The first fault is kept, and ends the rows.</summary>
internal sealed class Table : IDisposable
{
    private static readonly string[] MissingMarks = ["", "NA", "N/A", "#N/A", "."];
    private static readonly string[] TotalMarks = ["total", "totals", "grand total", "sum", "mean", "average", "overall"];
    private readonly Sheet sheet;
    private readonly string[] names;
    private readonly string place;
    private readonly int mostRows;
    private readonly DecimalMarks marks = new();

    /// <summary>1 if each row starts with a name for which the header has no cell, as R's write.table has it.</summary>
    private int shift;
    private int rows;

    /// <summary>The rows that begin with a word such as "Total", and the current one's word if it does.</summary>
    private int totals;
    private Cell? total;

    public Table(Header header, string file, int mostRows)
    {
        (sheet, names, place, this.mostRows) = (header.Open(), header.Names, Header.Place(file, header.SheetName), mostRows);
        while (sheet.Row < header.Row && sheet.Next())
            continue;
    }

    public Problem? Fault { get; private set; }

    public bool Next()
    {
        while (Fault is null && sheet.Next())
        {
            // A comment, as samplers write them. A subject called "#2" is none.
            if (
                sheet.Width != names.Length + shift
                && sheet.Text(0) is ['#', .. var rest]
                && (sheet.Width == 1 || rest is [' ', ..])
            )
                continue;
            total =
                IsAmong(sheet.Text(0), TotalMarks) && Enumerable.Range(1, sheet.Width).Count(IsFilled) > 1
                    ? new(sheet.Row, 0, sheet.Text(0).ToString())
                    : null;
            totals += total is null ? 0 : 1;
            if (++rows > mostRows)
                Fault = new("", $"there are more than the limit of {Words.Count(mostRows)} rows", place);
            else if (sheet.Separator is not null)
                CheckWidth();
            return Fault is null;
        }

        if (sheet.Fault is not null)
            RefuseRow(sheet.Fault);
        if (marks.Doubt(sheet.Separator) is var (cell, cause))
            Refuse(cell, cause);
        if (total is not null && totals == 1 && rows > 1)
            Refuse(total, "seems to begin a row of totals, which would count as data; remove that row");
        if (rows == 0)
            Fault ??= new("", "there are no rows below the header", place);
        return false;
    }

    /// <summary>The number in a column of this row; NaN if it is missing, or at fault.</summary>
    public double Number(int column)
    {
        if (sheet.Stored(column) is { } stored)
            return stored;
        var text = sheet.Text(column + shift);
        var value = marks.Read(text, sheet.Row, column);
        if (double.IsNaN(value) && !IsAmong(text, MissingMarks))
            Refuse(
                column,
                text.ContainsAnyInRange('0', '9')
                    ? "is not a number; write it without units, signs such as < or thousands separators"
                    : "is not a number"
            );
        return value;
    }

    /// <summary>A number that may not be missing.</summary>
    public double Required(int column)
    {
        var value = Number(column);
        if (double.IsNaN(value))
            Refuse(column, "is a missing value, but a number is needed here");
        return value;
    }

    public bool Holds(int column, string word) => sheet.Text(column + shift).Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reports a cell of this row. The cause continues a sentence that starts with the cell's text.</summary>
    public void Refuse(int column, string cause) =>
        Refuse(new Cell(sheet.Row, column, sheet.Text(column + shift).ToString()), cause);

    public void Dispose() => sheet.Dispose();

    private static bool IsAmong(ReadOnlySpan<char> text, string[] words)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    private bool IsFilled(int column) => !sheet.Text(column).IsEmpty;

    private void Refuse(Cell cell, string cause) =>
        Fault ??= new(
            "",
            $"{Words.Quote(cell.Text)} {cause}",
            $"{place}, row {cell.Row}, column {cell.Column + shift + 1} ({Words.Printable(names[cell.Column])})"
        );

    private void RefuseRow(string cause) => Fault ??= new("", cause, $"{place}, row {sheet.Row}");

    /// <summary>A cell too many is most often a decimal comma among commas, which would shift the columns.</summary>
    private void CheckWidth()
    {
        if (rows == 1 && !sheet.IsBlankFrom(names.Length) && HasRowName())
            shift = 1;
        if (shift == 1 && !HasRowName())
        {
            RefuseRow(
                "the first row has a cell more than the header, as if it began with a row name, but this row does not; "
                    + "give every column a name"
            );
        }
        else if (!sheet.IsBlankFrom(names.Length + shift))
        {
            var cells = Enumerable.Range(0, Math.Min(sheet.Width, 60)).Select(i => sheet.Text(i).ToString());
            RefuseRow(
                $"{Words.Quote(string.Join(sheet.Separator!.Value, cells))} has {sheet.Width} cells, "
                    + $"but the header has {Words.Count(names.Length, "column")}; "
                    + (sheet.Separator == ',' ? "write decimals with a point, and " : "")
                    + "give every column a name"
            );
        }
    }

    /// <summary>
    /// R quotes row names and not numbers. Unquoted names must count the rows, and cannot be told from decimal commas.
    /// </summary>
    private bool HasRowName()
    {
        if (sheet.Width != names.Length + 1)
            return false;
        if (!sheet.IsQuoted(0))
            return sheet.Separator != ','
                && int.TryParse(sheet.Text(0), System.Globalization.CultureInfo.InvariantCulture, out var name)
                && name == rows;
        return rows > 1 || Enumerable.Range(1, names.Length).Any(column => !sheet.IsQuoted(column));
    }
}
