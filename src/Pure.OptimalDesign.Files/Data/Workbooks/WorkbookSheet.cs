using System.Globalization;
using ExcelDataReader;

namespace Pure.OptimalDesign.Files.Data.Workbooks;

/// <summary>The rows of one sheet of a workbook.</summary>
internal sealed class WorkbookSheet(IExcelDataReader reader, int index, bool isXls) : Sheet
{
    /// <summary>Empty cells are visited too, so a tiny file with two cells far apart would take hours.</summary>
    public const int MostCells = 20_000_000;

    /// <summary>As many as a sheet of xls has.</summary>
    public const int MostColumns = 256;

    private const string IsDate = "is not a number: the cell is formatted as a date or a time";

    public override bool IsRowHidden => reader.RowHeight == 0;

    public override ReadOnlySpan<char> Text(int column) =>
        Unpadded(
            Value(column) switch
            {
                null => "",

                // So xls stores a formula that was never calculated. A row of them must not pass for a blank one.
                "" when isXls => "NA",
                string text => text.AsSpan().TrimStart(PlainCell.NoStoredValue),
                DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture),
            }
        );

    public override double? Stored(int column) =>
        Value(column) switch
        {
            double value when double.IsFinite(value) && !HasLocalDateFormat(column) => value,
            int value when !HasLocalDateFormat(column) => value,
            _ => null,
        };

    public override string? Defect(int column) =>
        Value(column) switch
        {
            _ when IsUnknown(column) =>
                "is a formula with no stored value; open the workbook in a spreadsheet program, recalculate it and save it",
            DateTime or TimeSpan => IsDate,
            double or int when HasLocalDateFormat(column) => IsDate,
            _ => null,
        };

    public override bool IsUnknown(int column) => Value(column) is string and [PlainCell.NoStoredValue, ..];

    protected override bool Advance()
    {
        try
        {
            if (Row == 0)
                MoveToSheet();
            if (Fault is not null || !reader.Read())
                return false;
        }
        catch (Exception failure) when (Workbook.IsDamage(failure))
        {
            Fault = "the sheet is damaged; save it again as xlsx or CSV";
        }

        Row++;
        Width = reader.FieldCount;
        if (Width > MostColumns)
            Fault = $"the sheet has more than the limit of {MostColumns} columns; save the data as CSV";
        else if ((long)reader.RowCount * Math.Max(Width, 1) > MostCells)
            Fault =
                $"the sheet spans more than the limit of {Words.Count(MostCells)} cells, empty ones included; "
                + "save the data as CSV";
        return Fault is null;
    }

    private void MoveToSheet()
    {
        reader.Reset();
        for (var i = 0; i < index; i++)
            reader.NextResult();
    }

    private object? Value(int column) => column < Width ? reader.GetValue(column) : null;

    /// <summary>The East Asian and Thai built-in formats of ECMA-376, part 1, 18.8.30, which the library does not know.</summary>
    private bool HasLocalDateFormat(int column) =>
        reader.GetNumberFormatIndex(column) is (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81)
        && reader.GetNumberFormatString(column, provider: null) is null;
}
