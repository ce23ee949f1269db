namespace Pure.OptimalDesign.Files.Data.Text;

/// <summary>
/// The rows of a text, split at one separator. CSV libraries keep to one rule of quoting, under which an inch mark, a ditto
/// mark or R's \" swallows the rows that follow; so cells are split here, and <see cref="Quotation"/> judges each mark.
/// </summary>
/// <param name="text">Its lines end in line feeds.</param>
/// <param name="separator">A space stands for any run of spaces and tabs.</param>
internal sealed class TextSheet(string text, char separator) : Sheet
{
    private const int MostLines = 10_000_000;

    /// <summary>It leaves 40 characters each for the most columns that a header may have.</summary>
    private const int LongestRow = 4_000_000;
    private readonly List<Extent> cells = [];
    private int position;
    private int nextRow = 1;

    /// <summary>The width of the last row that had more than one cell.</summary>
    private int usualWidth;

    public override char? Separator => separator;

    /// <summary>One reading for each separator in use. The comma may be a decimal mark, and a space is in any title.</summary>
    public static Reading[] Readings(string text)
    {
        var rows = Math.Min(text.AsSpan().Count('\n'), DataFile.MostRows);
        return [.. "\t;|, ".Select(separator => new Reading(() => new TextSheet(text, separator)) { ExpectedRows = rows })];
    }

    public override ReadOnlySpan<char> Text(int column)
    {
        if (column >= Width)
            return [];
        var cell = cells[column];
        var content = Unpadded(text.AsSpan(cell.Start, cell.End - cell.Start));
        return cell.Escape is { } escape && content.Contains('"')
            ? content.ToString().Replace($"{escape}\"", "\"", StringComparison.Ordinal)
            : content;
    }

    public override bool IsQuoted(int column) => column < Width && cells[column].Escape is not null;

    protected override bool Advance()
    {
        if (position >= text.Length || Fault is not null)
            return false;
        Row = nextRow;
        var end = Split(allowsDittos: false);

        // Two ditto marks in one row look like the ends of one cell, but leave the row short.
        if (cells.Count < usualWidth && text.AsSpan(position, end - position).Contains('"'))
        {
            end = Split(allowsDittos: true);
            end = cells.Count == usualWidth ? end : Split(allowsDittos: false);
        }

        Width = cells.Count;
        usualWidth = Width > 1 ? Width : usualWidth;
        nextRow += 1 + text.AsSpan(position, end - position).Count('\n');
        if (Row > MostLines)
            Fault = $"the file has more than the limit of {Words.Count(MostLines)} lines";
        if (end - position > LongestRow)
            Fault = $"the row is longer than the limit of {Words.Count(LongestRow)} characters";
        position = end + 1;
        return Fault is null;
    }

    /// <summary>Finds the cells of the row that starts at the position, and returns where it ends.</summary>
    private int Split(bool allowsDittos)
    {
        cells.Clear();
        var marks = new Quotation(text, separator);
        var start = marks.SkipPadding(position);
        while (true)
        {
            var quoted = start < text.Length && text[start] == '"' ? Quoted(marks, start, allowsDittos) : null;
            var cell = quoted ?? new(start, marks.EndOfCell(start), null);
            cells.Add(cell);
            var end = quoted is null ? cell.End : marks.EndOfCell(cell.End + 1);
            var after = separator == ' ' ? marks.SkipPadding(end) : end;
            if (marks.EndsLine(after) || after - position > LongestRow)
                return after;
            start = marks.SkipPadding(separator == ' ' ? after : after + 1);
        }
    }

    /// <summary>The cell that a mark opens; null if the mark is just a character.</summary>
    private Extent? Quoted(Quotation marks, int open, bool allowsDittos)
    {
        if (marks.Cell(open) is not { } cell)
            return null;
        if (!marks.SpansLines(cell))
            return allowsDittos && marks.AreBothAlone(cell) ? null : cell;
        var holdsRows = marks.HoldsRows(cell);
        var isInTitle = usualWidth == 0 && marks.HoldsNumbers(cell);
        if (isInTitle || marks.AreBothAlone(cell) || (holdsRows && marks.IsAlone(open)))
            return null;
        if (holdsRows)
        {
            var lastRow = Row + text.AsSpan(position, cell.End - position).Count('\n');
            Fault =
                $"the quotation mark in column {cells.Count + 1} is closed only in row {lastRow}, "
                + "which would hide rows of data in one cell; remove the mark, or close it in its own row";
        }

        return cell;
    }
}
