namespace Pure.OptimalDesign.Files.Data;

/// <summary>The row that names a table's columns, and the reading of the file in which it was found.</summary>
internal sealed record Header(Func<Sheet> Open, string SheetName, int Row, string[] Names)
{
    /// <summary>Titles and comments above the header may take so many rows.</summary>
    public const int MostRowsAbove = 200;
    private const int MostColumns = 100_000;

    /// <summary>
    /// The first row with the highest score, over every separator or every sheet. So neither a title nor the file's
    /// extension has a say in how the file is split.
    /// </summary>
    /// <param name="bytes">The file.</param>
    /// <param name="file">Its name.</param>
    /// <param name="score">How many of the wanted columns a row names; 0 if it cannot be the header.</param>
    /// <param name="wanted">Those columns in words.</param>
    public static Either<Error, Header> Find(byte[] bytes, string file, Func<string[], int> score, string wanted) =>
        Readings(bytes, file)
            .Bind(readings =>
            {
                var (found, faults) = (new List<(Header Header, int Score)>(), new List<Problem>());
                foreach (var open in readings)
                {
                    using var sheet = open();
                    found.AddRange(
                        TopRows(sheet, open)
                            .Select(row => (Header: row, Score: score(row.Names)))
                            .OrderByDescending(one => one.Score)
                            .ThenByDescending(one => one.Score > 0 ? 0 : one.Header.Names.Count(name => name.Length > 0))
                            .Take(1)
                    );
                    if (sheet.Fault is not null)
                        faults.Add(new("", sheet.Fault, $"{Place(file, sheet.Name)}, row {sheet.Row}"));
                }

                Header[] usable =
                [
                    .. found.Where(one => one.Score > 0).OrderByDescending(one => one.Score).Select(one => one.Header),
                ];
                if (usable is [{ SheetName.Length: > 0 } first, var second, ..])
                    return new Problem(
                        "",
                        $"the sheets {Words.Quote(first.SheetName)} and {Words.Quote(second.SheetName)} both "
                            + "hold such data; keep one",
                        file
                    );
                return usable.Length > 0 ? Either<Error, Header>.Right(usable[0])
                    : faults.Count == readings.Length && faults.Count > 0 ? faults[^1]
                    : NotFound(found.Select(one => one.Header).MaxBy(row => row.Names.Length), file, wanted);
            });

    public static string Place(string file, string sheet) => sheet.Length == 0 ? file : $"{file}, sheet {Words.Quote(sheet)}";

    /// <summary>The columns of this name, in any letter case.</summary>
    public static int[] Matches(string[] names, string name) =>
        [.. Enumerable.Range(0, names.Length).Where(i => names[i].Equals(name, StringComparison.OrdinalIgnoreCase))];

    private static Either<Error, Func<Sheet>[]> Readings(byte[] bytes, string file) =>
        bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => WorkbookSheet.Readings(bytes, file),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => new Problem(
                "",
                "this is an xls workbook, or one with a password; save it as plain xlsx or as CSV",
                file
            ),
            _ when InputFile
                    .EncodingOf(bytes)
                    .GetString(bytes, 0, Math.Min(bytes.Length, 4_096))
                    .Contains('\0', StringComparison.Ordinal) => new Problem(
                "",
                "the file holds NUL characters, so it is neither text nor an xlsx workbook; save the data as CSV, "
                    + "TSV or xlsx",
                file
            ),
            _ => TextSheet.Readings(bytes),
        };

    private static IEnumerable<Header> TopRows(Sheet sheet, Func<Sheet> open)
    {
        for (var rows = 0; rows <= MostRowsAbove && sheet.Next(); rows++)
            yield return new(
                open,
                sheet.Name,
                sheet.Row,
                [.. Enumerable.Range(0, Math.Min(sheet.Width, MostColumns)).Select(i => sheet.Text(i).ToString())]
            );
    }

    private static Problem NotFound(Header? likeliest, string file, string wanted) =>
        likeliest is null
            ? new("", "the file is empty", file)
            : new(
                "",
                "found the columns "
                    + Words.List(likeliest.Names.Where(name => name.Length > 0).Take(12).Select(Words.Quote))
                    + $", but the header must name {wanted}",
                $"{Place(file, likeliest.SheetName)}, row {likeliest.Row}"
            );
}
