using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Data.Layouts;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Files.Data;

/// <summary>The top of a data file as text, from which a user can choose its sheet and its columns.</summary>
internal sealed record DataPreview(string[] Sheets, string[] Columns, string[][] Rows)
{
    /// <summary>Enough to recognise a table by.</summary>
    private const int MostRows = 6;

    private const int MostColumns = 500;

    /// <summary>The header is the row that a fit would take. If there is none yet, it is the row with the most words.</summary>
    public static Either<Error, DataPreview> Of(Input file, DataSelection selection, Family? family)
    {
        var wanted = family is null ? null : new WantedColumns(family, selection);
        int Score(string[] names) =>
            ((wanted?.Score(names) ?? 0) * (MostColumns + 1)) + Math.Min(MostColumns, names.Count(IsWord));
        Either<Error, Header> In(string? sheet) => HeaderSearch.Find(file.Bytes, file.Path, sheet, Score, _ => "its columns");

        return SheetsOf(file)
            .Bind(sheets =>
            {
                var chosen = In(selection.Sheet);
                var isOpen = chosen.IsLeft && selection.Sheet is null && sheets.Length > 0;
                return (isOpen ? In(sheets[0]) : chosen).Map(header => Under(header, sheets));
            });
    }

    private static bool IsWord(string cell) => cell.Any(char.IsLetter);

    private static Either<Error, string[]> SheetsOf(Input file)
    {
        var readings = HeaderSearch.SheetsOf(file.Bytes, file.Path) ?? Either<Error, Reading[]>.Right([]);
        return readings.Map(all => Array.ConvertAll(all, reading => reading.Name));
    }

    private static DataPreview Under(Header header, string[] sheets)
    {
        int[] columns = [.. Enumerable.Range(0, Math.Min(header.Names.Length, MostColumns))];
        var body = header.Body();
        var rows = new List<string[]>();
        while (rows.Count < MostRows && body.Next())
            rows.Add(Array.ConvertAll(columns, column => body.Text(column + header.Shift).ToString()));
        return new(sheets, Array.ConvertAll(columns, header.Label), [.. rows]);
    }
}
