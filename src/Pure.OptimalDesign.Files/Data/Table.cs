using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The selected rows below a header, read as numbers. The first fault is kept, and ends the rows.</summary>
internal sealed class Table(Header header, RowFilter filter, int mostRows)
{
    private const int CellsQuoted = 60;
    private static readonly string[] MissingMarks = ["", "NA", "N/A", "#N/A", "."];
    private readonly Sheet sheet = header.Body();
    private readonly DecimalMarks marks = new();
    private readonly TotalRows totals = new();
    private int hidden;

    public Problem? Fault { get; private set; }

    /// <summary>The current row, as an editor numbers it.</summary>
    public int Row => sheet.Row;

    /// <summary>The rows so far that the filter kept.</summary>
    public int Selected { get; private set; }

    public int NotSelected { get; private set; }

    public int Comments { get; private set; }

    /// <summary>Once all rows are read: what a reader should know of them.</summary>
    public IEnumerable<Notice> Notices => totals.Notices(Selected).Concat(hidden == 0 ? [] : [DataNotices.HiddenRows(hidden)]);

    public static bool IsMissing(ReadOnlySpan<char> text) => Vocabulary.IsAmong(text, MissingMarks);

    public bool Next()
    {
        while (Fault is null && sheet.Next())
        {
            if (header.IsComment(sheet))
                Comments++;
            else if (Selected + NotSelected >= mostRows)
                Fault = new("", $"there are more than the limit of {Words.Count(mostRows)} rows", header.Place);
            else if (WidthFault() is { } cause)
                RefuseRow(cause);
            else if (filter.Keeps(this))
                return Select();
            else
                NotSelected++;
        }

        CheckWhole();
        return false;
    }

    public ReadOnlySpan<char> Text(int column) => sheet.Text(column + header.Shift);

    public Cell Cell(int column) => new(Row, column, Text(column).ToString());

    /// <summary>The cell's value, if the file stores it as a number and not as text.</summary>
    public double? Stored(int column) => sheet.Stored(column);

    /// <summary>The number in a cell, without any effect on the reading; NaN if there is none.</summary>
    public double Peek(int column) => Stored(column) ?? DecimalMarks.Parse(Text(column));

    /// <summary>Whether the file stores the cell as a number or as text. Anything else is refused.</summary>
    public bool IsSound(int column)
    {
        if (sheet.Defect(column) is not { } defect)
            return true;
        Refuse(column, defect);
        return false;
    }

    /// <summary>Whether the file has a value of any kind for the cell, or leaves it empty. Anything else is refused.</summary>
    public bool IsKnown(int column) => !sheet.IsUnknown(column) || IsSound(column);

    /// <summary>The number in a column of this row; NaN if it is missing, or at fault.</summary>
    public double Number(int column) => Stored(column) ?? (IsSound(column) ? Number(column, Text(column)) : double.NaN);

    /// <summary>The number that a part of a cell spells.</summary>
    public double Number(int column, ReadOnlySpan<char> text)
    {
        var value = marks.Read(text, Row, column);
        if (double.IsNaN(value) && !IsMissing(text))
            Refuse(
                column,
                text.ContainsAnyInRange('0', '9')
                    ? "is not a number; write it without units, signs such as < or thousands separators"
                    : "is not a number"
            );
        return value;
    }

    /// <summary>A number that may not be missing.</summary>
    public double Required(int column) => Required(column, Number(column));

    public double Required(int column, double value)
    {
        if (double.IsNaN(value))
            Refuse(column, "is a missing value, but a number is needed here");
        return value;
    }

    /// <summary>Reports a cell of this row. The cause continues a sentence that starts with the cell's text.</summary>
    public void Refuse(int column, Wording cause) => Refuse(Cell(column), cause);

    public void Refuse(Cell cell, Wording cause)
    {
        var place = $"{header.Place}, row {cell.Row}, {header.Position(cell.Column)}";
        Fault ??= new("", to => $"{Words.Quote(cell.Text)} {cause.For(to)}", place);
    }

    private void RefuseRow(string cause) => Fault ??= new("", cause, $"{header.Place}, row {Row}");

    private bool Select()
    {
        Selected++;
        hidden += sheet.IsRowHidden ? 1 : 0;
        totals.See(sheet, header.Shift);
        return Fault is null;
    }

    /// <summary>The faults that only show once every row is read.</summary>
    private void CheckWhole()
    {
        if (sheet.Fault is not null)
            RefuseRow(sheet.Fault);
        if (marks.Doubt(sheet.Separator) is var (cell, cause))
            Refuse(cell, cause);
        if (totals.Closing is { } total && Selected > 1)
            Refuse(total, "seems to begin a row of totals, which would count as data; remove that row");
        if (Selected == 0)
            Fault ??= new(
                "",
                to => NotSelected == 0 ? "there are no rows below the header" : $"no row meets every {to.Where}",
                header.Place
            );
    }

    /// <summary>A cell too many is most often a decimal comma among commas, which would shift the columns.</summary>
    private string? WidthFault()
    {
        var width = header.Names.Length + header.Shift;
        if (sheet.Separator is not { } separator || sheet.Width == width)
            return null;
        if (header.Shift == 1)
            return "the first row has a cell more than the header, as if it began with a row name, but this row does not; "
                + "give every column a name, and every row a cell for each";
        var isShort = separator == ' ' && sheet.Width < width;
        if (!isShort && sheet.IsBlankFrom(width))
            return null;
        var remedy =
            isShort ? "between spaces, write NA for a missing value"
            : separator == ',' ? $"write decimals with a point, and give column {width + 1} a name"
            : $"give column {width + 1} a name";
        return $"{Words.Quote(string.Join(separator, sheet.Texts(CellsQuoted)))} has {Words.Count(sheet.Width, "cell")}, "
            + $"but the header has {Words.Count(width, "column")}; {remedy}";
    }
}
