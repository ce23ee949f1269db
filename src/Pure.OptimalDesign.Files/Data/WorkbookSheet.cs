using System.Globalization;
using System.IO.Compression;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The rows of one sheet of an xlsx workbook.</summary>
internal sealed class WorkbookSheet(byte[] bytes, string name) : Sheet
{
    public const int UnpackedLimitInMegabytes = 200;
    public const int MostSheets = 100;

    /// <summary>MiniExcel visits the empty cells too, so a tiny file that claims a vast sheet would take hours.</summary>
    public const int MostCells = 20_000_000;

    /// <summary>Its time for a row grows as the square of the columns, and formatting a whole row makes 16,384 of them.</summary>
    public const int MostColumns = 256;

    private readonly List<object?> cells = [];
    private IEnumerator<object>? rows;
    private long visited;

    public override string Name => name;

    /// <summary>The disk cache would write the workbook's text to a temporary folder.</summary>
    private static OpenXmlConfiguration Configuration =>
        new() { EnableSharedStringCache = false, MaxSynthesizedCells = MostCells / 4 };

    public static Either<Error, Func<Sheet>[]> Readings(byte[] bytes, string file)
    {
        try
        {
            // An entry is never unpacked beyond the length that it declares.
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > UnpackedLimitInMegabytes * 1e6)
                return new Problem(
                    "",
                    $"the workbook unpacks to more than the limit of {UnpackedLimitInMegabytes} MB; " + "save the data as CSV",
                    file
                );
            var names = new MemoryStream(bytes).GetSheetNames(Configuration);
            return names.Count > MostSheets
                ? new Problem("", $"the workbook has more than the limit of {MostSheets} sheets", file)
                : names.Select(sheet => (Func<Sheet>)(() => new WorkbookSheet(bytes, sheet))).ToArray();
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            return new Problem("", "this is not an xlsx workbook, or it is damaged; save it again as xlsx or CSV", file);
        }
    }

    public override ReadOnlySpan<char> Text(int column) =>
        Unpadded(
            (column < Width ? cells[column] : null) switch
            {
                DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                var cell => Convert.ToString(cell, CultureInfo.InvariantCulture),
            }
        );

    public override double? Stored(int column) =>
        column < Width && cells[column] is double value && double.IsFinite(value) ? value : null;

    public override void Dispose() => rows?.Dispose();

    protected override bool Advance()
    {
        try
        {
            rows ??= RowsAfter(0, lastColumn: null);
            if (!rows.MoveNext())
                return false;
            cells.Clear();
            foreach (var (letters, cell) in (IDictionary<string, object?>)rows.Current)
            {
                var column = letters.Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1;
                while (cells.Count <= column)
                    cells.Add(null);
                cells[column] = cell;
            }

            (Row, Width) = (Row + 1, cells.Count);
            if (Width > MostColumns)
            {
                Fault = IsBlankFrom(MostColumns)
                    ? null
                    : $"the sheet has more than the limit of {MostColumns} columns; save the data as CSV";
                rows.Dispose();
                (rows, Width) = (RowsAfter(Row, MostColumns), MostColumns);
            }

            if ((visited += Math.Max(Width, 1)) > MostCells)
                Fault =
                    $"the sheet spans more than the limit of {Words.Count(MostCells)} cells, empty ones included; "
                    + "save the data as CSV";
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            (Row, Fault) = (Row + 1, "the sheet is damaged, or spans millions of empty cells; save the data as CSV");
        }

        return Fault is null;
    }

    /// <summary>MiniExcel has no exception of its own for a malformed part: it fails with whatever the fault leads to.</summary>
    private static bool IsDamage(Exception failure) => failure is not OutOfMemoryException;

    private IEnumerator<object> RowsAfter(int row, int? lastColumn) =>
        new MemoryStream(bytes)
            .QueryRange(
                useHeaderRow: false,
                name,
                ExcelType.XLSX,
                startRowIndex: row + 1,
                startColumnIndex: 1,
                endRowIndex: null,
                lastColumn,
                Configuration
            )
            .GetEnumerator();
}
