using Pure.OptimalDesign.Files.Data.Layouts;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>A row directly below the header that holds the columns' units.</summary>
internal sealed record UnitsRow(int Row, string[] Cells)
{
    /// <summary>The header with its row of units, if the first row has a unit where its dose or its response would be.</summary>
    public static Header Taken(Header header, Basis basis)
    {
        var table = new Table(header, RowFilter.None, DataFile.MostRows);
        if (!table.Next() || !Array.TrueForAll(basis.Columns, table.IsSound))
            return header;
        string[] cells = [.. Enumerable.Range(0, header.Names.Length).Select(column => table.Text(column).ToString())];
        string[] filled = [.. basis.Columns.Select(column => cells[column]).Where(cell => cell.Length > 0)];
        return filled.Length > 0 && Array.TrueForAll(filled, IsUnit) ? header with { Units = new(table.Row, cells) } : header;
    }

    public string Of(int column) => Cells[column].Trim('(', ')', '[', ']', ' ', '-');

    /// <summary>A unit starts with a letter or a bracket, or is a ratio such as 1/min; dashes stand for none.</summary>
    private static bool IsUnit(string cell)
    {
        if (Table.IsMissing(cell) || DoseText.IsControl(cell) || Vocabulary.IsAmong(cell, ["true", "false", "nan", "inf"]))
            return false;
        var isRatio = cell.StartsWith("1/", StringComparison.Ordinal) || cell.StartsWith("10^", StringComparison.Ordinal);
        return !cell.AsSpan().ContainsAnyExcept('-')
            || char.IsLetter(cell[0])
            || cell[0] is '(' or '[' or '%' or '°'
            || (isRatio && char.IsLetter(cell[^1]));
    }
}
