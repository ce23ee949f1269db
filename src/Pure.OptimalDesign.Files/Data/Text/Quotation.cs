namespace Pure.OptimalDesign.Files.Data.Text;

/// <summary>Where a cell's content lies in a text.</summary>
/// <param name="Start">Its first character.</param>
/// <param name="End">The character after its last.</param>
/// <param name="Escape">What stands before a quotation mark within it; null if the cell is not quoted.</param>
internal readonly record struct Extent(int Start, int End, char? Escape);

/// <summary>What the quotation marks of a text may mean. Only a mark at the start of a cell can open one.</summary>
internal readonly struct Quotation(string text, char separator)
{
    /// <summary>Twice what a cell of Excel holds. It keeps the search for a closing mark short.</summary>
    private const int LongestCell = 65_536;

    /// <summary>A row of data has a dose and a response.</summary>
    private const int NumbersInRow = 2;

    public bool EndsLine(int at) => at >= text.Length || text[at] == '\n';

    public int SkipPadding(int at)
    {
        while (!EndsLine(at) && char.IsWhiteSpace(text[at]) && (separator == ' ' || text[at] != separator))
            at++;
        return at;
    }

    /// <summary>The next separator or end of a line, whatever marks lie before it.</summary>
    public int EndOfCell(int at)
    {
        var length = text.AsSpan(at).IndexOfAny(separator, '\n', separator == ' ' ? '\t' : '\n');
        return length < 0 ? text.Length : at + length;
    }

    /// <summary>The cell that this mark opens, with inner marks doubled (RFC 4180) or after a backslash (R); or null.</summary>
    public Extent? Cell(int open)
    {
        var doubled = Closed(open, '"');
        if (doubled is { } plain && !Content(plain).Contains('\\'))
            return doubled;

        // A path may end in a backslash, and then the next mark is most often in another row.
        var escaped = Closed(open, '\\');
        return escaped is { } cell && (doubled is null || !SpansLines(cell)) ? escaped : doubled;
    }

    public bool SpansLines(Extent cell) => Content(cell).Contains('\n');

    /// <summary>Whether a mark is a whole cell by itself, as a ditto mark is.</summary>
    public bool IsAlone(int mark)
    {
        var before = separator == ' ' ? text.AsSpan(0, mark) : text.AsSpan(0, mark).TrimEnd(' ');
        return EndsCell(mark) && (before.IsEmpty || before[^1] == separator || before[^1] == '\n');
    }

    public bool AreBothAlone(Extent cell) => IsAlone(cell.Start - 1) && IsAlone(cell.End) && Content(cell).Contains(separator);

    /// <summary>Whether a later line of a cell has values in the same columns as the line on which it starts.</summary>
    public bool HoldsRows(Extent cell)
    {
        var lineStart = text.AsSpan(0, cell.Start).LastIndexOf('\n') + 1;
        var lineEnd = text.IndexOf('\n', cell.End);
        var lines = text[lineStart..(lineEnd < 0 ? text.Length : lineEnd)].Split('\n');
        var first = ColumnsOfValues(lines[0]);
        foreach (var line in lines.Skip(1))
        {
            if (first.Length > 0 && ColumnsOfValues(line).Intersect(first).Count() >= Math.Min(NumbersInRow, first.Length))
                return true;
        }

        return false;
    }

    /// <summary>Whether a line within a cell could be a row of data.</summary>
    public bool HoldsNumbers(Extent cell)
    {
        foreach (var line in Content(cell).ToString().Split('\n').Skip(1))
        {
            if (ColumnsOfValues(line).Length >= NumbersInRow)
                return true;
        }

        return false;
    }

    private ReadOnlySpan<char> Content(Extent cell) => text.AsSpan(cell.Start, cell.End - cell.Start);

    private bool EndsCell(int mark) => Sheet.Unpadded(text.AsSpan(mark + 1, EndOfCell(mark + 1) - mark - 1)).IsEmpty;

    private Extent? Closed(int open, char escape)
    {
        var limit = Math.Min(text.Length, open + LongestCell);
        for (var at = open + 1; at < limit; at++)
        {
            if (text[at] == escape && at + 1 < text.Length && text[at + 1] == '"')
                at++;
            else if (text[at] == '"')
                return EndsCell(at) ? new(open + 1, at, escape) : null;
        }

        return null;
    }

    private int[] ColumnsOfValues(string line)
    {
        var options = separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.TrimEntries;
        var cells = line.Split(separator, options);
        return [.. Enumerable.Range(0, cells.Length).Where(i => DoseText.IsDose(cells[i]) || cells[i] == "NA")];
    }
}
