namespace Pure.OptimalDesign.Files.Data;

/// <summary>One way to read a file: a sheet of a workbook, or a text split at one separator.</summary>
/// <param name="Open">Starts at its first row. A workbook has one cursor, so this ends any that was opened before.</param>
/// <param name="Name">The sheet's name; empty for a text.</param>
/// <param name="IsHidden">Whether a spreadsheet would not show the sheet.</param>
internal sealed record Reading(Func<Sheet> Open, string Name = "", bool IsHidden = false)
{
    /// <summary>Whether an error, or a formula without a value, cannot be told from a missing value. That is so in xls.</summary>
    public bool HidesErrors { get; init; }

    /// <summary>About how many rows there are, so that room can be made for them at once; 0 if that is not known.</summary>
    public int ExpectedRows { get; init; }
}

/// <summary>A cursor over rows of cells, from a text file or from one sheet of a workbook.</summary>
internal abstract class Sheet
{
    /// <summary>The current row, counted from 1 as an editor or a spreadsheet shows it.</summary>
    public int Row { get; protected set; }

    /// <summary>The number of cells in the current row.</summary>
    public int Width { get; protected set; }

    /// <summary>Why the rows ended early, if they did.</summary>
    public string? Fault { get; protected set; }

    /// <summary>Whether a spreadsheet would not show the current row.</summary>
    public virtual bool IsRowHidden => false;

    /// <summary>The character between cells; none in a workbook.</summary>
    public virtual char? Separator => null;

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next()
    {
        while (Advance())
        {
            if (!IsBlankFrom(0))
                return true;
        }

        return false;
    }

    public bool IsBlankFrom(int column)
    {
        while (column < Width && Text(column).IsEmpty)
            column++;
        return column >= Width;
    }

    /// <summary>A cell without its quotes and padding; empty beyond the end of the row.</summary>
    public abstract ReadOnlySpan<char> Text(int column);

    /// <summary>The cell's value, if the file stores it as a number and not as text.</summary>
    public virtual double? Stored(int column) => null;

    /// <summary>What the cell is, if the file says that it is neither a number nor text. It continues the cell's text.</summary>
    public virtual string? Defect(int column) => null;

    /// <summary>Whether the file has no value at all for the cell, though the cell is not empty.</summary>
    public virtual bool IsUnknown(int column) => false;

    public virtual bool IsQuoted(int column) => false;

    public string[] Texts(int most) => [.. Enumerable.Range(0, Math.Min(Width, most)).Select(i => Text(i).ToString())];

    protected abstract bool Advance();

    /// <summary>
    /// Padding includes what editors leave unseen: byte-order marks, zero-width spaces and the end-of-file mark of DOS.
    /// </summary>
    public static ReadOnlySpan<char> Unpadded(ReadOnlySpan<char> text)
    {
        static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u001A';
        while (!text.IsEmpty && IsPadding(text[0]))
            text = text[1..];
        while (!text.IsEmpty && IsPadding(text[^1]))
            text = text[..^1];
        return text;
    }
}
